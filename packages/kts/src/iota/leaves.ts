// Makes leaves, which is nearly all the work of a tree, on the pool's threads.
import { type Job, runTasks } from '@x/hash/threads';
import { BLOCK_BYTES } from './blocks.js';
import { kerlHasher } from './hasher.js';
import { offsetSeed } from './seed.js';
import { addressOfKey, privateKey } from './winternitz.js';

export interface LeafRange {
  seed: Uint8Array;
  securityLevel: number;
  first: number;
  count: number;
}

/** Some milliseconds of work: worth a message to a thread, and short enough for a turn without one. */
const BATCH_LEAVES = 8;
const LEAVES_PER_THREAD = 256;

export function leavesOf({ seed, securityLevel, first, count }: LeafRange): Uint8Array {
  const leaves = new Uint8Array(count * BLOCK_BYTES);
  for (let at = 0; at < count; at++) {
    const key = privateKey(kerlHasher, offsetSeed(seed, first + at), securityLevel);
    leaves.set(addressOfKey(kerlHasher, key), at * BLOCK_BYTES);
  }
  return leaves;
}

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
  const worker = { from: import.meta.url, file: 'iota-worker.js', name: 'leaves' };
  await runTasks(
    { worker, queued: 8, worthThreads: range.count / LEAVES_PER_THREAD, run: leavesOf },
    batchesIn(range),
    keep,
    job,
  );
  return leaves;
}
