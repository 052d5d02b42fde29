// Makes nodes from the seed. Their leaves are nearly all the work of a key, and go to the pool's threads.
import { buildLevels, rootOf } from '@x/hash/merkle';
import { type Job, runTasks } from '@x/hash/threads';
import { type LeafRange, leavesOf, type SecretTree, schemeOver } from './one-time.js';
import { startInBrowser } from './start-in-browser.js';

export interface NodeJob extends Pick<Job, 'threads' | 'signal'> {
  onLeaves?(count: number): void;
}

/** Some milliseconds of work: worth a message to a thread, and short enough for a turn without one. */
const BATCH_HASHES = 70_000;
/** Less than this is done before a thread has started. */
const HASHES_PER_THREAD = 500_000;
/** A tall tree's leaves would not fit in memory at once. */
const MOST_LEAVES_HELD = 2 ** 13;

async function leavesOfAsync(range: LeafRange, { threads, signal, onLeaves }: NodeJob): Promise<Uint8Array> {
  const { size, chains, width } = range.tree.type;
  const leafHashes = chains * 2 ** width;
  const step = Math.floor(BATCH_HASHES / leafHashes);
  const leaves = new Uint8Array(range.count * size);
  function* batches(): Generator<LeafRange> {
    for (let at = 0; at < range.count; at += step) {
      yield { ...range, first: range.first + at, count: Math.min(step, range.count - at) };
    }
  }
  function keep(batch: Uint8Array, index: number): void {
    leaves.set(batch, index * step * size);
    onLeaves?.(batch.length / size);
  }
  const worthThreads = (range.count * leafHashes) / HASHES_PER_THREAD;
  const worker =
    worthThreads > 1 ? { from: import.meta.url, file: 'lms-worker.js', name: 'leaves', startInBrowser } : undefined;
  await runTasks({ worker, queued: 4, worthThreads, run: leavesOf }, batches(), keep, { threads, signal });
  return leaves;
}

/** `count` nodes from `first` on, of those that stand `level` above the leaves. */
export async function nodesOf(
  tree: SecretTree,
  level: number,
  first: number,
  count: number,
  job: NodeJob,
): Promise<Uint8Array> {
  const { size } = tree.type;
  const span = 2 ** level;
  if (level === 0) return leavesOfAsync({ tree, first, count }, job);
  const nodes = new Uint8Array(count * size);
  const step = Math.ceil(MOST_LEAVES_HELD / span);
  for (let done = 0; done < count; done += step) {
    const part = Math.min(step, count - done);
    const leaves = await leavesOfAsync({ tree, first: (first + done) * span, count: part * span }, job);
    for (let at = 0; at < part; at++) {
      const scheme = schemeOver(tree, 0, (first + done + at) * span);
      const below = leaves.subarray(at * span * size, (at + 1) * span * size);
      nodes.set(rootOf(buildLevels(scheme, below)), (done + at) * size);
    }
  }
  return nodes;
}
