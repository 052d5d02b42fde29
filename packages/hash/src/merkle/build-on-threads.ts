// Builds a tree on the pool's threads, which write its levels in shared memory.
import { isBuiltIn } from '../hashes/hash.js';
import { type Job, nextTurn, pacer, threadsFor } from '../threads/job.js';
import { hasSharedMemoryThreads } from '../threads/pool.js';
import { runTasks } from '../threads/tasks.js';
import { batchesOf, countOf, isBatch, knownCountOf, type Values } from '../values.js';
import {
  allocateLevels,
  type BuildOption,
  bandsOf,
  checkTail,
  hashNodeShard,
  leafFiller,
  type NodeShard,
} from './build.js';
import { hashLeafShard, type LeafShard } from './leaves.js';
import { checkRoom, checkSize, type Levels } from './levels.js';
import { widthOf } from './positions.js';
import { leafSizeOf, type Scheme } from './scheme.js';

/** A shard has 2^height nodes: enough to be worth a message, or few enough for a turn with the slowest hash. */
const THREAD_SHARD_HEIGHT = 15;
const TURN_SHARD_HEIGHT = 10;
/** Even a few values are worth threads, if they are this long in all. */
const LARGE_BYTES = 2 ** 20;
/** Hashing this much takes about as long as starting a thread. */
const BYTES_PER_THREAD = 2 ** 23;
/** The one thread that reads an iterable cannot keep more than these busy. */
const READER_THREADS = 4;

function shardHeight(threads: number): number {
  return threads > 1 ? THREAD_SHARD_HEIGHT : TURN_SHARD_HEIGHT;
}

// V8 does not count shared memory, so dropped trees would pile up without ever starting a collection. Each level gets
// an ordinary buffer of its size, which is counted, and takes no memory since it is never touched.
const ballast = /* @__PURE__ */ new WeakMap<Uint8Array, ArrayBuffer>();

function allocateShared(bytes: number): Uint8Array {
  const level = new Uint8Array(new SharedArrayBuffer(bytes));
  ballast.set(level, new ArrayBuffer(bytes));
  return level;
}

function runShards<Shard extends object, Out>(
  scheme: Scheme,
  name: string,
  run: (scheme: Scheme, shard: Shard) => Out,
  shards: Iterable<Shard>,
  onOutput: (output: Out, index: number) => void,
  job: Job,
): Promise<void> {
  function* withScheme(): Generator<Shard> {
    for (const shard of shards) yield { ...shard, scheme: { ...scheme, hash: scheme.hash.name } };
  }
  const worker = { from: import.meta.url, file: 'merkle-worker.js', name };
  return runTasks({ worker, queued: 8, run: (shard: Shard) => run(scheme, shard) }, withScheme(), onOutput, job);
}

/** `bytes` is how much there is to hash, or 0 where that is not known yet. */
function threadsOf(scheme: Scheme, job: Job, bytes: number): number {
  const worth = bytes === 0 ? READER_THREADS : Math.max(2, Math.ceil(bytes / BYTES_PER_THREAD));
  const available = Math.min(threadsFor(job), job.threads ?? worth);
  // A user's own hash cannot be sent to a thread.
  return available > 1 && isBuiltIn(scheme.hash) && hasSharedMemoryThreads() ? available : 1;
}

/** The values' leaves in runs, in the phase `leaves`. A run may be a view: of `level`, or of values that are leaves. */
export async function hashLeavesAsync(
  scheme: Scheme,
  values: Values,
  job: Job = {},
  level?: Uint8Array,
): Promise<Uint8Array[]> {
  const threads = threadsOf(scheme, job, isBatch(values) ? values.data.length + countOf(values) * scheme.hash.size : 0);
  const known = knownCountOf(values);
  const runs: Uint8Array[] = [];
  let read = 0;
  let done = 0;
  checkRoom(scheme, known);
  function* shards(): Generator<LeafShard> {
    for (const batch of batchesOf(values, 2 ** shardHeight(threads))) {
      const first = read;
      read += countOf(batch);
      checkRoom(scheme, read);
      yield { batch, into: level?.subarray(first * scheme.hash.size, read * scheme.hash.size) };
    }
  }
  function keep(run: Uint8Array, index: number): void {
    runs[index] = run;
    done += run.length / leafSizeOf(scheme);
    job.onProgress?.({ phase: 'leaves', done, total: Math.max(known, read) });
  }
  // Leaves that are not hashed leave a thread nothing to do.
  await runShards(scheme, 'leaves', hashLeafShard, shards(), keep, { ...job, threads: scheme.valueSize ? 1 : threads });
  return runs;
}

/** `fillTo` is called before the leaves up to a position are needed. */
async function hashNodes(
  { scheme, size, levels }: Levels,
  fillTo: (end: number) => void,
  job: Job & { threads: number },
): Promise<void> {
  const parentsOf = ({ levels, first, end }: NodeShard): number =>
    levels.slice(1).reduce((sum, _, above) => sum + Math.ceil((end - first) / 2 ** (above + 1)), 0);
  const total = parentsOf({ level: 0, levels: [...levels], first: 0, end: widthOf(scheme, size) });
  let done = 0;
  for (const shards of bandsOf({ scheme, size, levels }, shardHeight(job.threads))) {
    function report(_: unknown, index: number): void {
      done += parentsOf(shards[index]);
      job.onProgress?.({ phase: 'nodes', done, total });
    }
    function* filled(): Generator<NodeShard> {
      for (const shard of shards) {
        fillTo(shard.end);
        yield shard;
      }
    }
    await runShards(scheme, 'nodes', hashNodeShard, filled(), report, job);
  }
}

/** Hashes the values and builds their tree, in the phases `leaves` and `nodes`. */
export async function buildLevelsAsync(scheme: Scheme, values: Values, job: Job & BuildOption = {}): Promise<Levels> {
  threadsFor(job);
  const leafSize = leafSizeOf(scheme);
  // Touching new memory can cost as much as hashing. So leaves are hashed in their place if that is known, and are
  // otherwise copied there while the threads are at work on earlier ones.
  const isPlaceKnown = isBatch(values) && !scheme.valueSize && !scheme.bitReversed;
  const runs = isPlaceKnown ? [] : await hashLeavesAsync(scheme, values, job);
  const size = isPlaceKnown ? countOf(values) : runs.reduce((count, run) => count + run.length / leafSize, 0);
  checkSize(scheme, size);

  const isLarge = size > 2 ** THREAD_SHARD_HEIGHT || (isPlaceKnown && values.data.length > LARGE_BYTES);
  const threads = isLarge ? threadsOf(scheme, job, 2 * size * leafSize + (isPlaceKnown ? values.data.length : 0)) : 1;
  const allocate = threads > 1 ? allocateShared : (bytes: number): Uint8Array => new Uint8Array(bytes);
  const width = widthOf(scheme, size);
  const tree = { scheme, size, levels: [allocate(width * leafSize), ...allocateLevels(scheme, size, allocate, job)] };
  const fillTo = isPlaceKnown ? (): void => {} : leafFiller(tree, runs);
  if (isPlaceKnown) await hashLeavesAsync(scheme, values, { ...job, threads }, tree.levels[0]);
  // Reversed positions are scattered, so no shard is whole before the last leaf is in. A lone leaf is in no shard.
  const pause = pacer(job.signal);
  for (let left = scheme.bitReversed || width === 1 ? width : 0; left > 0; await pause()) {
    left = Math.max(0, left - 2 ** TURN_SHARD_HEIGHT);
    fillTo(width - left);
  }
  // Each phase keeps its own time, so two short ones would otherwise run as one long turn.
  if (size > 2 ** TURN_SHARD_HEIGHT) await nextTurn();
  await hashNodes(tree, fillTo, { ...job, threads });
  checkTail(tree);
  return tree;
}
