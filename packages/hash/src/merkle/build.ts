// Builds a tree's levels, a subtree at a time, so that each is finished while it is in cache.
import { equalBytes, joinBytes } from '../bytes.js';
import { MerkleError } from '../errors.js';
import { checkOptions, isFlag } from '../options.js';
import { checkSize, hashLevel, hashSubtrees, type Levels, nodeAt, nodeSizeAt, paddingAt } from './levels.js';
import { depthOf, reverseBits, widthOf } from './positions.js';
import { leafSizeOf, type Scheme } from './scheme.js';

/** These two levels are three quarters of the inner nodes, and cost a proof only four hashes to compute again. */
const UNSTORED_LEVELS = 2;
const MOST_LEAVES_STORED_WHOLE = 2 ** 16;
const SHARD_HEIGHT = 12;
const BUILD_OPTIONS = [{ name: 'savesMemory', fits: isFlag }];

export interface BuildOption {
  /** Lets a large tree leave its lowest inner levels out. */
  savesMemory?: boolean;
}

/** The nodes `first` to `end` of the lowest of some levels, and all that stands above them. */
export interface NodeShard {
  /** The height in the tree of `levels[0]`. */
  level: number;
  levels: Uint8Array[];
  first: number;
  end: number;
}

/** Shards of 2^height nodes, in bands. Each band needs all of the one before. */
export function* bandsOf({ scheme, size, levels }: Levels, height: number): Generator<NodeShard[]> {
  for (let level = 0; level < levels.length - 1; level += height) {
    const width = Math.ceil(widthOf(scheme, size) / 2 ** level);
    const band = levels.slice(level, level + height + 1);
    const shards: NodeShard[] = [];
    for (let first = 0; first < width; first += 2 ** height) {
      shards.push({ level, levels: band, first, end: Math.min(first + 2 ** height, width) });
    }
    yield shards;
  }
}

/** By height, where a shard's nodes go if their level is not stored. */
const scratch: Uint8Array[] = [];

export function hashNodeShard(scheme: Scheme, { level, levels, first, end }: NodeShard): void {
  function part(height: number): Uint8Array {
    const size = nodeSizeAt(scheme, level + height);
    const [from, to] = [(first / 2 ** height) * size, Math.ceil(end / 2 ** height) * size];
    if (levels[height].length > 0)
      return to - from === levels[height].length ? levels[height] : levels[height].subarray(from, to);
    if (!(scratch[height]?.length >= to - from)) scratch[height] = new Uint8Array(to - from);
    return scratch[height].subarray(0, to - from);
  }
  // Levels that are not stored need not be written at all.
  const stored = levels.findIndex((nodes, height) => height > 0 && nodes.length > 0);
  const areDigests = nodeSizeAt(scheme, level) === scheme.hash.size;
  const done = stored > 1 && areDigests && hashSubtrees(scheme, part(0), stored, part(stored)) ? stored : 0;
  for (let height = done + 1; height < levels.length; height++) {
    hashLevel(scheme, level + height - 1, part(height - 1), part(height), first / 2 ** (height - 1));
  }
}

/** Levels of zeros, above the leaves. */
export function allocateLevels(
  scheme: Scheme,
  size: number,
  allocate: (bytes: number) => Uint8Array,
  options: BuildOption,
): Uint8Array[] {
  checkOptions(options, BUILD_OPTIONS);
  const unstored = options.savesMemory && size > MOST_LEAVES_STORED_WHOLE ? UNSTORED_LEVELS : 0;
  const levels: Uint8Array[] = [];
  for (let width = widthOf(scheme, size); width > 1; ) {
    width = Math.ceil(width / 2);
    levels.push(allocate(levels.length < unstored ? 0 : width * scheme.hash.size));
  }
  return levels;
}

/** Copies the leaves of the values from index `first` on to their positions. */
function placeLeaves(scheme: Scheme, size: number, level: Uint8Array, leaves: Uint8Array, first: number): void {
  const leafSize = leafSizeOf(scheme);
  if (!scheme.bitReversed) return void level.set(leaves, first * leafSize);
  const depth = depthOf(size);
  for (let at = 0, index = first; at < leaves.length; at += leafSize, index++) {
    level.set(leaves.subarray(at, at + leafSize), reverseBits(index, depth) * leafSize);
  }
}

/** The padding that is stored among the leaves, in runs of bounded length. */
function* storedPadding(scheme: Scheme, size: number): Generator<Uint8Array> {
  for (let left = widthOf(scheme, size) - size; left > 0; left -= 2 ** 14) {
    yield joinBytes(Array(Math.min(left, 2 ** 14)).fill(paddingAt(scheme, 0)));
  }
}

/** Copies runs of leaves and then padding into the tree, as far as it is asked to. */
export function leafFiller({ scheme, size, levels }: Levels, runs: Uint8Array[]): (end: number) => void {
  const padding = storedPadding(scheme, size);
  let filled = 0;
  return (end: number): void => {
    while (filled < end) {
      const run = runs.shift() ?? (padding.next().value as Uint8Array);
      placeLeaves(scheme, size, levels[0], run, filled);
      filled += run.length / leafSizeOf(scheme);
    }
  };
}

/** Where an odd node is paired with itself, a list that repeats its tail has the root of a shorter one. */
export function checkTail(tree: Levels): void {
  const { scheme, size } = tree;
  if (scheme.odd !== 'duplicate') return;
  for (let level = 0, width = size; width > 1; level++, width = Math.ceil(width / 2)) {
    const last = (back: number): Uint8Array => nodeAt(tree, level, width - back) as Uint8Array;
    if (width % 2 === 0 && equalBytes(last(2), last(1))) {
      throw new MerkleError(
        'repeated-tail',
        `This list repeats its tail, which a ${scheme.name} tree cannot tell from its own padding. Remove the repeats.`,
      );
    }
  }
}

/** Builds the tree over `leaves`, which are in the order of their values. It keeps that buffer. */
export function buildLevels(scheme: Scheme, leaves: Uint8Array, options: BuildOption = {}): Levels {
  const leafSize = leafSizeOf(scheme);
  const size = leaves.length / leafSize;
  if (!Number.isInteger(size)) {
    throw new MerkleError(
      'invalid-values',
      `${leaves.length} bytes are not a whole number of ${leafSize}-byte leaves.`,
      { details: { size: leaves.length, valueSize: leafSize } },
    );
  }
  checkSize(scheme, size);
  const levels = [leaves, ...allocateLevels(scheme, size, (bytes) => new Uint8Array(bytes), options)];
  const tree = { scheme, size, levels };
  if (scheme.bitReversed) {
    const width = widthOf(scheme, size);
    levels[0] = new Uint8Array(width * leafSize);
    leafFiller(tree, [leaves])(width);
  }
  for (const band of bandsOf(tree, SHARD_HEIGHT)) for (const shard of band) hashNodeShard(scheme, shard);
  checkTail(tree);
  return tree;
}
