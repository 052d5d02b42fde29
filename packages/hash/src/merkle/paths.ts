// Audit paths, and the root that a path leads to.
import { equalBytes, hasSize, isBytes } from '../bytes.js';
import { MerkleError } from '../errors.js';
import { type Levels, nodeAt, nodeSizeAt, paddingAt, parentOfOdd } from './levels.js';
import { climb, isIndex, isInPath, positionOf, siblingOf, sortedPositions } from './positions.js';
import { hashNode, type Scheme } from './scheme.js';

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

function refuse(reason: string): never {
  throw new MerkleError('invalid-proof', `The proof is not valid: ${reason}.`);
}

/** Whether `given` is what a path must hold beside the last node of an odd level. */
function standsForAbsent(scheme: Scheme, node: Uint8Array, given: Uint8Array): boolean {
  if (scheme.odd === 'duplicate') return equalBytes(given, node);
  // Algorand writes it as no bytes in msgpack, and as zeros in its fixed-length forms.
  return given.length === 0 || equalBytes(given, new Uint8Array(scheme.hash.size));
}

/** Overwrites `positions` and `nodes`. The size alone decides how long the path is, and what each element may be. */
function climbToRoot(
  scheme: Scheme,
  size: number,
  positions: number[],
  nodes: Uint8Array[],
  path: readonly Uint8Array[],
): Uint8Array {
  if (!Array.isArray(path)) refuse('its path is not a list');
  for (const leaf of nodes) {
    if (!hasSize(leaf, nodeSizeAt(scheme, 0))) refuse(`a leaf must have ${nodeSizeAt(scheme, 0)} bytes`);
  }
  let used = 0;
  climb(scheme, size, positions, (level, position, beside, from, to) => {
    const node = nodes[from];
    let sibling = node;
    if (beside === 'known') {
      sibling = nodes[from + 1];
    } else if (isInPath(scheme, beside)) {
      if (used === path.length) refuse('its path is too short');
      sibling = path[used++];
      if (!isBytes(sibling)) refuse(`sibling ${used - 1} is not bytes`);
      if (beside === 'absent' && !standsForAbsent(scheme, node, sibling)) refuse(`there is no sibling ${used - 1}`);
      if (beside === 'padding' && !equalBytes(sibling, paddingAt(scheme, level)))
        refuse(`sibling ${used - 1} is not padding`);
      // A short or long sibling would shift the bytes of the node being proved.
      if (beside === 'stored' && sibling.length !== node.length) refuse(`sibling ${used - 1} has the wrong length`);
    }
    if (beside === 'absent') {
      nodes[to] = parentOfOdd(scheme, level, node);
      return;
    }
    // With an overstated size, the duplicate of a last node would pass as a node of its own.
    const endsLevel = scheme.odd === 'duplicate' && (Math.floor(position / 2) + 1) * 2 ** (level + 1) >= size;
    if (endsLevel && equalBytes(node, sibling)) refuse('the list repeats its tail');
    const isRight = position % 2;
    nodes[to] = hashNode(
      scheme,
      isRight ? sibling : node,
      isRight ? node : sibling,
      level + 1,
      (position - isRight) / 2,
    );
  });
  if (used !== path.length) refuse('its path is too long');
  return new Uint8Array(nodes[0]);
}

function checkClaim(scheme: Scheme, size: number, index: number): void {
  if (!Number.isSafeInteger(size) || size < (scheme.fewestValues ?? 1))
    refuse(`no ${scheme.name} tree of its size has a value`);
  if (!isIndex(index, size)) refuse(`an index is not a whole number below ${size}`);
}

/** The root of a tree of `size` values with `leaf` at `index`. Throws `invalid-proof` unless the path fits that tree. */
export function rootFromPath(
  scheme: Scheme,
  size: number,
  index: number,
  leaf: Uint8Array,
  path: readonly Uint8Array[],
): Uint8Array {
  checkClaim(scheme, size, index);
  return climbToRoot(scheme, size, [positionOf(scheme, size, index)], [leaf], path);
}

/** `rootFromPath` for several leaves, in any order: `leaves[i]` is at `indices[i]`. */
export function rootFromBatchPath(
  scheme: Scheme,
  size: number,
  indices: readonly number[],
  leaves: readonly Uint8Array[],
  path: readonly Uint8Array[],
): Uint8Array {
  if (!Array.isArray(indices) || indices.length === 0) refuse('it names no index');
  if (indices.length !== leaves.length) refuse(`it has ${indices.length} indices for ${leaves.length} values`);
  const claims = Array.from(indices, (index, at) => {
    checkClaim(scheme, size, index);
    return { position: positionOf(scheme, size, index), leaf: leaves[at] };
  }).sort((left, right) => left.position - right.position);
  const positions = claims.map(({ position }) => position);
  if (positions.some((position, at) => position === positions[at + 1])) refuse('it names an index twice');
  const nodes = claims.map(({ leaf }) => leaf);
  return climbToRoot(scheme, size, positions, nodes, path);
}
