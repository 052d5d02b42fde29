// Trees of one-time keys. Their layers stay flat bytes, and become trytes only when read.
import { equalBytes, MerkleError, type Progress } from '@x/hash';
import { memoryLimit } from '@x/hash/internal';
import { auditPath, buildLevels, buildLevelsAsync, type Levels, rootOf } from '@x/hash/merkle';
import { type Job, runTasks } from '@x/hash/threads';
import {
  BLOCK_BYTES,
  checkDepth,
  checkLeafIndex,
  checkSecurityLevel,
  readNode,
  splitToTrytes,
  toTrytes,
} from './blocks.js';
import { checkKerlOnly, kerlHasher, schemeOf } from './hasher.js';
import { treeSeed } from './seed.js';
import { startInBrowser } from './start-in-browser.js';
import type { IotaTree } from './types.js';
import { type LeafRange, leavesOf } from './winternitz.js';

export interface IotaTreeOptions extends Job {
  seed: string;
  securityLevel: number;
  depth: number;
}

/** The file of a deeper tree is longer than the longest typed array of Node 20. */
const MOST_DEPTH_IN_MEMORY = 25;
/** While a tree is built: the leaf, its copy in the tree, and one node above. */
const BYTES_PER_LEAF = 3 * BLOCK_BYTES;

const levelsOfTrees = /* @__PURE__ */ new WeakMap<IotaTree, Levels>();

export function checkDepthFits(depth: number): void {
  checkDepth(depth);
  const most = Math.min(MOST_DEPTH_IN_MEMORY, Math.floor(Math.log2(memoryLimit() / BYTES_PER_LEAF)));
  if (depth <= most) return;
  throw new MerkleError(
    'too-large',
    `A tree of depth ${depth} does not fit in memory: use a depth of ${most} or less.`,
    { details: { depth, limit: most } },
  );
}

/** Some milliseconds of work: worth a message to a thread, and short enough for a turn without one. */
const BATCH_LEAVES = 8;
const LEAVES_PER_THREAD = 256;

function* batchesIn(range: LeafRange): Generator<LeafRange> {
  for (let at = 0; at < range.count; at += BATCH_LEAVES) {
    yield { ...range, first: range.first + at, count: Math.min(BATCH_LEAVES, range.count - at) };
  }
}

/** `leavesOf` as a job on the pool's threads, in the phase `leaves`. */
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

/** The tree over these nodes. It keeps their buffer. */
export function levelsOver(nodes: Uint8Array): Levels {
  return buildLevels(schemeOf(kerlHasher), nodes);
}

/** `levelsOver` as a job, in the phase `nodes`. */
export function levelsOverAsync(nodes: Uint8Array, job: Job): Promise<Levels> {
  function onProgress(progress: Progress): void {
    // The kernel's own phase of leaves only copies them.
    if (progress.phase === 'nodes') job.onProgress?.(progress);
  }
  const values = { data: nodes, valueSize: BLOCK_BYTES };
  return buildLevelsAsync(schemeOf(kerlHasher), values, { threads: 1, signal: job.signal, onProgress });
}

export function treeOf(levels: Levels): IotaTree {
  const depth = levels.levels.length - 1;
  const layers: (readonly string[])[] = [];
  for (let layer = 0; layer <= depth; layer++) {
    let nodes: readonly string[] | undefined;
    const get = (): readonly string[] => (nodes ??= Object.freeze(splitToTrytes(levels.levels[depth - layer])));
    Object.defineProperty(layers, layer, { enumerable: true, get });
  }
  const tree = Object.freeze({
    depth,
    root: toTrytes(rootOf(levels)),
    layers: Object.freeze(layers),
    auditPath(leafIndex: number): string[] {
      checkLeafIndex(leafIndex, depth);
      return auditPath(levels, leafIndex).map(toTrytes);
    },
  });
  levelsOfTrees.set(tree, levels);
  return tree;
}

/** Hashes the leaves again, and throws `code` unless that gives every layer. `layerAt` counts from the root. */
export function checkedLevels(depth: number, layerAt: (layer: number) => Uint8Array, code: string): Levels {
  const tree = levelsOver(layerAt(depth));
  for (let layer = depth - 1; layer >= 0; layer--) {
    if (equalBytes(layerAt(layer), tree.levels[depth - layer])) continue;
    throw new MerkleError(
      code,
      `A node in layer ${layer} is not the hash of its children. Create the tree again from its seed.`,
      { details: { layer } },
    );
  }
  return tree;
}

/** The bytes behind a tree. One that was not made here, such as a copy through JSON, is checked in full. */
export function levelsOf(tree: IotaTree): Levels {
  const known = levelsOfTrees.get(tree);
  if (known) return known;
  const isFull = (nodes: unknown, layer: number): boolean => Array.isArray(nodes) && nodes.length === 2 ** layer;
  const layers = Array.isArray(tree?.layers) ? Array.from(tree.layers) : [];
  if (layers.length < 2 || layers.length - 1 !== tree.depth || !layers.every(isFull) || layers[0][0] !== tree.root) {
    throw new MerkleError('invalid-tree', 'Expected a whole tree, as createMerkleTree and decodeTree give.');
  }
  function layerAt(layer: number): Uint8Array {
    const nodes = new Uint8Array(2 ** layer * BLOCK_BYTES);
    for (let at = 0; at < 2 ** layer; at++) {
      nodes.set(readNode(layers[layer][at], `Node ${at} of layer ${layer}`), at * BLOCK_BYTES);
    }
    return nodes;
  }
  return checkedLevels(tree.depth, layerAt, 'invalid-tree');
}

/** Builds the tree of a seed's first 2^depth keys, in the phases `leaves` and `nodes`. */
export function createMerkleTree({ seed, securityLevel, depth, ...job }: IotaTreeOptions): Promise<IotaTree>;
export async function createMerkleTree(options: IotaTreeOptions): Promise<IotaTree> {
  checkKerlOnly(options);
  const { seed, securityLevel, depth, ...job } = { ...options };
  checkDepthFits(depth);
  checkSecurityLevel(securityLevel);
  const range = { seed: treeSeed(seed, depth), securityLevel, first: 0, count: 2 ** depth };
  const leaves = await leavesOfAsync(range, job).finally(() => range.seed.fill(0));
  return treeOf(await levelsOverAsync(leaves, job));
}
