// A tree's levels. Each is one flat buffer, with no object for each node.
import { MerkleError } from '../errors.js';
import { digestInto, implementationsOf } from '../hashes/hash.js';
import { climb, isInPath, siblingOf, sortedPositions, widthOf } from './positions.js';
import { flagsOf, hashNode, leafSizeOf, NO_PREFIX, type Scheme, sortPairs } from './scheme.js';

export interface Levels {
  readonly scheme: Scheme;
  /** The number of values, without padding. */
  readonly size: number;
  /** The leaves first, by position, and the root last. A level that is not stored is empty, and `nodeAt` computes it. */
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
      { details: { size, least: fewest } },
    );
  }
  checkRoom(scheme, size);
}

export function checkRoom(scheme: Scheme, size: number): void {
  if (widthOf(scheme, size) * leafSizeOf(scheme) <= MOST_LEAF_BYTES) return;
  throw new MerkleError(
    'too-large',
    `The leaves of ${size} values take over 4 GiB. A CompactRange gives the root of a list of any length.`,
    { details: { size } },
  );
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

/**
 * Writes the nodes that stand `height` above these, which must be digests in size, in one call of native code. False
 * if that is left to the caller, as it is unless the hash has such code and they make whole subtrees.
 */
export function hashSubtrees(scheme: Scheme, nodes: Uint8Array, height: number, roots: Uint8Array): boolean {
  const native = scheme.numbering ? undefined : implementationsOf(scheme.hash)?.native?.();
  return native?.subtrees(scheme.nodePrefix ?? NO_PREFIX, flagsOf(scheme), nodes, height, roots) ?? false;
}

function hashPairs(scheme: Scheme, pairs: Uint8Array, valueSize: number, into: Uint8Array): void {
  const { hash, nodePrefix } = scheme;
  if (valueSize === 2 * hash.size && hashSubtrees(scheme, pairs, 1, into)) return;
  const batch = { data: scheme.sortsPairs ? sortPairs(new Uint8Array(pairs), valueSize / 2) : pairs, valueSize };
  if (!scheme.hashesTwice) digestInto(hash, batch, nodePrefix, into);
  else digestInto(hash, { data: hash.digestMany(batch, nodePrefix), valueSize: hash.size }, undefined, into);
}

/** No two of these parents share a prefix, so they are hashed one by one. */
function hashNumberedPairs(scheme: Scheme, level: number, pairs: Uint8Array, into: Uint8Array, first: number): void {
  const size = nodeSizeAt(scheme, level);
  const child = (at: number): Uint8Array => pairs.subarray(at * size, (at + 1) * size);
  for (let at = 0; at * size < pairs.length; at += 2) {
    into.set(hashNode(scheme, child(at), child(at + 1), level + 1, (first + at) / 2), (at / 2) * scheme.hash.size);
  }
}

/** Writes the parents of a run of nodes that starts at an even position, and ends at one or at the level's end. */
export function hashLevel(scheme: Scheme, level: number, nodes: Uint8Array, parents: Uint8Array): void;
/** A scheme with `numbering` also needs the position of the run's first node. */
export function hashLevel(scheme: Scheme, level: number, nodes: Uint8Array, parents: Uint8Array, first: number): void;
export function hashLevel(scheme: Scheme, level: number, nodes: Uint8Array, parents: Uint8Array, first = 0): void {
  const valueSize = 2 * nodeSizeAt(scheme, level);
  const odd = nodes.length % valueSize;
  const pairs = odd === 0 ? nodes : nodes.subarray(0, -odd);
  const into = odd === 0 ? parents : parents.subarray(0, -scheme.hash.size);
  if (scheme.numbering) hashNumberedPairs(scheme, level, pairs, into, first);
  else hashPairs(scheme, pairs, valueSize, into);
  if (odd !== 0) parents.set(parentOfOdd(scheme, level, nodes.subarray(-odd)), into.length);
}

/** A copy of a node or of padding; `undefined` where the tree has neither. */
export function nodeAt(tree: Levels, level: number, position: number): Uint8Array | undefined {
  const { scheme, levels } = tree;
  if (!Number.isInteger(level) || !levels[level] || !Number.isInteger(position) || position < 0) return undefined;
  if (level > 0 && levels[level].length === 0) {
    const [left, right] = [nodeAt(tree, level - 1, 2 * position), nodeAt(tree, level - 1, 2 * position + 1)];
    return left && (right ? hashNode(scheme, left, right, level, position) : parentOfOdd(scheme, level - 1, left));
  }
  const size = nodeSizeAt(scheme, level);
  if (position * size < levels[level].length) return levels[level].slice(position * size, (position + 1) * size);
  const isPadding = scheme.odd === 'pad' && position < 2 ** (levels.length - 1 - level);
  return isPadding ? new Uint8Array(paddingAt(scheme, level)) : undefined;
}

export function rootOf(tree: Levels): Uint8Array {
  return nodeAt(tree, tree.levels.length - 1, 0) ?? new Uint8Array(tree.scheme.emptyRoot ?? []);
}

/** The siblings that prove the values at `indices`: by level from the leaves up, then by position. */
export function batchPath(tree: Levels, indices: readonly number[]): Uint8Array[] {
  const { scheme, size } = tree;
  const path: Uint8Array[] = [];
  climb(scheme, size, sortedPositions(scheme, size, indices), (level, position, beside) => {
    if (!isInPath(scheme, beside)) return;
    const isOwnSibling = beside === 'absent' && scheme.odd === 'duplicate';
    // A missing sibling keeps its place, as no bytes.
    path.push(nodeAt(tree, level, isOwnSibling ? position : siblingOf(position)) ?? new Uint8Array(0));
  });
  return path;
}

/** The siblings of one value, leaf end first. */
export function auditPath(tree: Levels, index: number): Uint8Array[] {
  return batchPath(tree, [index]);
}
