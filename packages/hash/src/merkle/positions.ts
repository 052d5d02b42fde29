// Which nodes a tree has and a proof needs. Nothing here hashes. Sizes go up to 2^53, so there are no shifts.
import { describeValue, ifNumber, MerkleError } from '../errors.js';
import type { Scheme } from './scheme.js';

/** The number of levels below the root. */
export function depthOf(size: number): number {
  let depth = 0;
  for (let width = 1; width < size; width *= 2) depth++;
  return depth;
}

export function reverseBits(value: number, bits: number): number {
  let reversed = 0;
  for (let bit = 0, rest = value; bit < bits; bit++, rest = Math.floor(rest / 2)) reversed = reversed * 2 + (rest % 2);
  return reversed;
}

/** Where the value at `index` sits among the leaves. */
export function positionOf(scheme: Scheme, size: number, index: number): number {
  return scheme.bitReversed ? reverseBits(index, depthOf(size)) : index;
}

/** How many leaves are stored. Padding that is all at the end is not. */
export function widthOf(scheme: Scheme, size: number): number {
  return scheme.bitReversed ? 2 ** depthOf(size) : size;
}

export function isIndex(index: unknown, size: number): index is number {
  return Number.isSafeInteger(index) && (index as number) >= 0 && (index as number) < size;
}

export function checkIndex(index: number, size: number): void {
  if (isIndex(index, size)) return;
  const valid = size === 0 ? 'the tree is empty' : `use a whole number from 0 to ${size - 1}`;
  throw new MerkleError('invalid-index', `There is no value at index ${describeValue(index)}: ${valid}.`, {
    details: { index: ifNumber(index), size },
  });
}

/** The leaves' positions in rising order. Throws for an index that is out of range or repeated. */
export function sortedPositions(scheme: Scheme, size: number, indices: readonly number[]): number[] {
  const positions: number[] = [];
  for (const index of indices) {
    checkIndex(index, size);
    positions.push(positionOf(scheme, size, index));
  }
  if (positions.length > 1) positions.sort((left, right) => left - right);
  for (let at = 1; at < positions.length; at++) {
    if (positions[at] !== positions[at - 1]) continue;
    const index = positionOf(scheme, size, positions[at]);
    throw new MerkleError('repeated-index', `Index ${index} is given twice. Name each index once.`, {
      details: { index },
    });
  }
  return positions;
}

/**
 * What stands beside a known node: the next `known` node, a `stored` one that a proof must bring, `padding`, or
 * nothing (`absent`).
 */
export type Beside = 'known' | 'stored' | 'padding' | 'absent';

/** `from` is the node's place among its level's known nodes, and `to` is its parent's. */
export type Step = (level: number, position: number, beside: Beside, from: number, to: number) => void;

/** 0 for a left child, 1 for a right one. */
export const sideOf = (position: number): number => position & 1;

export const siblingOf = (position: number): number => position + 1 - 2 * sideOf(position);

/** What stands at a position that is not known, in a level of `width` nodes. */
function standingAt(scheme: Scheme, size: number, level: number, width: number, position: number): Beside {
  if (position >= width) return scheme.odd === 'pad' ? 'padding' : 'absent';
  // Reversal puts padding only beside values, so no node above the leaves is all padding.
  return level === 0 && scheme.bitReversed && positionOf(scheme, size, position) >= size ? 'padding' : 'stored';
}

/** What stands beside a known node. `nextKnown` is the position of the next one in its level, or -1. */
export function besideOf(
  scheme: Scheme,
  size: number,
  level: number,
  width: number,
  position: number,
  nextKnown: number,
): Beside {
  const sibling = siblingOf(position);
  return sibling === nextKnown ? 'known' : standingAt(scheme, size, level, width, sibling);
}

/** Goes from the leaves at `positions`, which it overwrites, to the root: one step for each parent, in proof order. */
export function climb(scheme: Scheme, size: number, positions: number[], step: Step): void {
  let known = positions.length;
  for (let level = 0, width = widthOf(scheme, size); width > 1; level++, width = Math.ceil(width / 2)) {
    let to = 0;
    for (let from = 0; from < known; from++, to++) {
      const position = positions[from];
      const beside = besideOf(scheme, size, level, width, position, from + 1 < known ? positions[from + 1] : -1);
      step(level, position, beside, from, to);
      positions[to] = Math.floor(position / 2);
      if (beside === 'known') from++;
    }
    known = to;
  }
}

/** Whether a proof has an element for what stands beside a node. */
export function isInPath(scheme: Scheme, beside: Beside): boolean {
  return beside !== 'known' && (beside !== 'absent' || scheme.odd !== 'promote');
}

/** The nodes that prove the values at `indices`, in the order of the path: by level, then by position. */
export function batchSiblings(
  scheme: Scheme,
  size: number,
  indices: readonly number[],
): { level: number; position: number }[] {
  const siblings: { level: number; position: number }[] = [];
  climb(scheme, size, sortedPositions(scheme, size, indices), (level, position, beside) => {
    if (isInPath(scheme, beside)) siblings.push({ level, position: siblingOf(position) });
  });
  return siblings;
}
