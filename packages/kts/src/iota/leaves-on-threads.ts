// Makes leaves on the pool's threads.
import { type Job, runTasks } from '@x/hash/threads';
import { BLOCK_BYTES } from './blocks.js';
import { type LeafRange, leavesOf } from './leaves.js';
import { startInBrowser } from './start-in-browser.js';

/** Some milliseconds of work: worth a message to a thread, and short enough for a turn without one. */
const BATCH_LEAVES = 8;
const LEAVES_PER_THREAD = 256;

function* batchesIn(range: LeafRange): Generator<LeafRange> {
  for (let at = 0; at < range.count; at += BATCH_LEAVES) {
    yield { ...range, first: range.first + at, count: Math.min(BATCH_LEAVES, range.count - at) };
  }
}

/** `leavesOf` as a job, in the phase `leaves`. */
export async function leavesOfAsync(range: LeafRange, job: Job): Promise<Uint8Array> {
  const leaves = new Uint8Array(range.count * BLOCK_BYTES);
  let done = 0;
  function keep(batch: Uint8Array, index: number): void {
    leaves.set(batch, index * BATCH_LEAVES * BLOCK_BYTES);
    done += batch.length / BLOCK_BYTES;
    job.onProgress?.({ phase: 'leaves', done, total: range.count });
  }
  const worker = { from: import.meta.url, file: 'iota-worker.js', name: 'leaves', startInBrowser };
  await runTasks(
    { worker, queued: 8, worthThreads: range.count / LEAVES_PER_THREAD, run: leavesOf },
    batchesIn(range),
    keep,
    job,
  );
  return leaves;
}
