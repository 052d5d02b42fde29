// Builds a tree's levels. Each is one flat buffer, with no object for each node.
import { equalBytes, joinBytes } from './bytes.js';
import { MerkleError } from './errors.js';
import { depthOf, reverseBits, widthOf } from './positions.js';
import { hashNode, leafSizeOf, type Scheme, sortPairs } from './scheme.js';
import { type Batch, batchesOf, countOf, isBatch, type Values, valueAt } from './values.js';

export interface Levels {
  readonly scheme: Scheme;
  /** The number of values, without padding. */
  readonly size: number;
  /** The leaves first, by position, and the root last. */
  readonly levels: readonly Uint8Array[];
}

/** The longest typed array of Node 20. */
const MOST_LEAF_BYTES = 2 ** 32;

export function checkSize(scheme: Scheme, size: number): void {
  const fewest = scheme.fewestValues ?? (scheme.emptyRoot ? 0 : 1);
  if (size < fewest) {
    throw new MerkleError(
      'too-few-values',
      `The scheme ${scheme.name} needs at least ${fewest === 1 ? '1 value' : `${fewest} values`}, but there are ${size}. An rfc6962 tree takes any number.`,
    );
  }
  checkRoom(scheme, size);
}

export function checkRoom(scheme: Scheme, size: number): void {
  if (widthOf(scheme, size) * leafSizeOf(scheme) <= MOST_LEAF_BYTES) return;
  throw new MerkleError(
    'too-large',
    `The leaves of ${size} values take over 4 GiB. A CompactRange gives the root of a list of any length.`,
  );
}

/** The leaves of one batch. Where values are leaves as they are, this may be a view of the batch. */
export function leavesOfBatch({ name, hash, leafPrefix, valueSize }: Scheme, batch: Batch): Uint8Array {
  if (valueSize === undefined) return hash.digestMany(batch, leafPrefix);
  if (!('spans' in batch) && batch.valueSize === valueSize) return batch.data;
  const leaves = new Uint8Array(countOf(batch) * valueSize);
  for (let index = 0; index < countOf(batch); index++) {
    const value = valueAt(batch, index);
    if (value.length !== valueSize) {
      throw new MerkleError(
        'invalid-value',
        `The values of this ${name} tree must have ${valueSize} bytes each, but one has ${value.length}. Give bytes, not hex text, or hash the values first.`,
      );
    }
    leaves.set(value, index * valueSize);
  }
  return leaves;
}

/** The values' leaves, end to end, in a new buffer. */
export function hashLeaves(scheme: Scheme, values: Values): Uint8Array {
  if (isBatch(values)) {
    checkRoom(scheme, countOf(values));
    const leaves = leavesOfBatch(scheme, values);
    return leaves === values.data ? new Uint8Array(leaves) : leaves;
  }
  const parts: Uint8Array[] = [];
  let size = 0;
  for (const batch of batchesOf(values)) {
    size += countOf(batch);
    checkRoom(scheme, size);
    parts.push(leavesOfBatch(scheme, batch));
  }
  return parts.length === 1 ? parts[0] : joinBytes(parts);
}

export function nodeSizeAt(scheme: Scheme, level: number): number {
  return level === 0 ? leafSizeOf(scheme) : scheme.hash.size;
}

const paddings = /* @__PURE__ */ new WeakMap<Scheme, Uint8Array[]>();

/** The node at `level` that has only padding below it. */
export function paddingAt(scheme: Scheme, level: number): Uint8Array {
  const nodes = paddings.get(scheme) ?? [scheme.padding ?? new Uint8Array(leafSizeOf(scheme))];
  paddings.set(scheme, nodes);
  for (let top = nodes.length - 1; top < level; top++) nodes.push(hashNode(scheme, nodes[top], nodes[top]));
  return nodes[level];
}

/** The parent of the last node of a level with an odd number of them. */
export function parentOfOdd(scheme: Scheme, level: number, node: Uint8Array): Uint8Array {
  if (scheme.odd === 'promote') return node;
  if (scheme.odd === 'duplicate') return hashNode(scheme, node, node);
  return hashNode(scheme, node, scheme.odd === 'pad' ? paddingAt(scheme, level) : new Uint8Array(scheme.hash.size));
}

function hashPairs(scheme: Scheme, pairs: Uint8Array, valueSize: number, into: Uint8Array): Uint8Array {
  const { hash, nodePrefix } = scheme;
  const batch = { data: scheme.sortsPairs ? sortPairs(new Uint8Array(pairs), valueSize / 2) : pairs, valueSize };
  if (!scheme.hashesTwice) return hash.digestMany(batch, nodePrefix, into);
  return hash.digestMany({ data: hash.digestMany(batch, nodePrefix), valueSize: hash.size }, undefined, into);
}

/** Writes the parents of a run of nodes that starts at an even position, and ends at one or at the level's end. */
export function hashLevel(scheme: Scheme, level: number, nodes: Uint8Array, parents: Uint8Array): void {
  const valueSize = 2 * nodeSizeAt(scheme, level);
  const odd = nodes.length % valueSize;
  const pairs = odd === 0 ? nodes : nodes.subarray(0, -odd);
  const into = odd === 0 ? parents : parents.subarray(0, -scheme.hash.size);
  const digests = hashPairs(scheme, pairs, valueSize, into);
  // A user's own Hash may not know of `into`.
  if (digests !== into) into.set(digests);
  if (odd !== 0) parents.set(parentOfOdd(scheme, level, nodes.subarray(-odd)), into.length);
}

/** Empty levels above the leaves. */
export function allocateLevels(scheme: Scheme, size: number, allocate: (bytes: number) => Uint8Array): Uint8Array[] {
  const levels: Uint8Array[] = [];
  for (let width = widthOf(scheme, size); width > 1; ) {
    width = Math.ceil(width / 2);
    levels.push(allocate(width * scheme.hash.size));
  }
  return levels;
}

/** Copies the leaves of the values from index `first` on to their positions. */
export function placeLeaves(scheme: Scheme, size: number, level: Uint8Array, leaves: Uint8Array, first: number): void {
  const leafSize = leafSizeOf(scheme);
  if (!scheme.bitReversed) return void level.set(leaves, first * leafSize);
  const depth = depthOf(size);
  for (let at = 0, index = first; at < leaves.length; at += leafSize, index++) {
    level.set(leaves.subarray(at, at + leafSize), reverseBits(index, depth) * leafSize);
  }
}

/** The padding that is stored among the leaves, in runs of bounded length. */
export function* storedPadding(scheme: Scheme, size: number): Generator<Uint8Array> {
  for (let left = widthOf(scheme, size) - size; left > 0; left -= 2 ** 14) {
    yield joinBytes(Array(Math.min(left, 2 ** 14)).fill(paddingAt(scheme, 0)));
  }
}

/** Where an odd node is paired with itself, a list that repeats its tail has the root of a shorter one. */
export function checkTail({ scheme, levels }: Levels): void {
  if (scheme.odd !== 'duplicate') return;
  for (const [level, nodes] of levels.entries()) {
    const size = nodeSizeAt(scheme, level);
    if (nodes.length % (2 * size) === 0 && equalBytes(nodes.subarray(-2 * size, -size), nodes.subarray(-size))) {
      throw new MerkleError(
        'repeated-tail',
        `This list repeats its tail, which a ${scheme.name} tree cannot tell from its own padding. Remove the repeats.`,
      );
    }
  }
}

/** Builds the tree over `leaves`, which are in the order of their values. It keeps that buffer. */
export function buildLevels(scheme: Scheme, leaves: Uint8Array): Levels {
  const leafSize = leafSizeOf(scheme);
  const size = leaves.length / leafSize;
  if (!Number.isInteger(size)) {
    throw new MerkleError(
      'invalid-values',
      `${leaves.length} bytes are not a whole number of ${leafSize}-byte leaves.`,
    );
  }
  checkSize(scheme, size);
  const levels = [leaves, ...allocateLevels(scheme, size, (bytes) => new Uint8Array(bytes))];
  if (scheme.bitReversed) {
    levels[0] = new Uint8Array(widthOf(scheme, size) * leafSize);
    let first = 0;
    for (const run of [leaves, ...storedPadding(scheme, size)]) {
      placeLeaves(scheme, size, levels[0], run, first);
      first += run.length / leafSize;
    }
  }
  for (let level = 1; level < levels.length; level++) hashLevel(scheme, level - 1, levels[level - 1], levels[level]);
  const tree = { scheme, size, levels };
  checkTail(tree);
  return tree;
}

/** A copy of a stored node or of padding; `undefined` where the tree has neither. */
export function nodeAt({ scheme, levels }: Levels, level: number, position: number): Uint8Array | undefined {
  if (!Number.isInteger(level) || !levels[level] || !Number.isInteger(position) || position < 0) return undefined;
  const size = nodeSizeAt(scheme, level);
  if (position * size < levels[level].length) return levels[level].slice(position * size, (position + 1) * size);
  const isPadding = scheme.odd === 'pad' && position < 2 ** (levels.length - 1 - level);
  return isPadding ? new Uint8Array(paddingAt(scheme, level)) : undefined;
}

export function rootOf(tree: Levels): Uint8Array {
  return nodeAt(tree, tree.levels.length - 1, 0) ?? new Uint8Array(tree.scheme.emptyRoot ?? []);
}
