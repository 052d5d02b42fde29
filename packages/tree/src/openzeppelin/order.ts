// The order in which the leaves stand in a tree.
import { MerkleError } from '@x/hash';
import { compareAt, isBytes } from '@x/hash/internal';
import { NODE_SIZE } from './scheme.js';

const MOST_LEAVES = 2 ** 26;

export function checkCount(size: number): number {
  if (size <= MOST_LEAVES) return size;
  throw new MerkleError('too-large', `The limit is 2^26 leaves, but there are ${size}.`);
}

export function countLeaves(leaves: Uint8Array): number {
  if (!isBytes(leaves) || leaves.length % NODE_SIZE !== 0) {
    throw new MerkleError('invalid-values', 'Expected leaves of 32 bytes each, end to end in one Uint8Array.');
  }
  return checkCount(leaves.length / NODE_SIZE);
}

/** For 32-byte leaves end to end: their indices by rising leaf. Equal leaves keep their order. */
export function sortedOrder(leaves: Uint8Array): Uint32Array {
  const size = countLeaves(leaves);
  // A leaf's first bytes and its index fit one number, and numbers sort natively. Few leaves share those bytes.
  const keys = new Float64Array(size);
  for (let index = 0, at = 0; index < size; index++, at += NODE_SIZE) {
    keys[index] = ((leaves[at] << 16) | (leaves[at + 1] << 8) | leaves[at + 2]) * MOST_LEAVES + index;
  }
  keys.sort();
  const order = new Uint32Array(size);
  for (let at = 0; at < size; at++) order[at] = keys[at] & (MOST_LEAVES - 1);
  const byLeaf = (left: number, right: number): number =>
    compareAt(leaves, left * NODE_SIZE, right * NODE_SIZE, NODE_SIZE) || left - right;
  for (let first = 0, end = 1; first < size; first = end++) {
    while (end < size && keys[end] - order[end] === keys[first] - order[first]) end++;
    if (end - first > 1) order.subarray(first, end).sort(byLeaf);
  }
  return order;
}

/** By index, the place that `order` gives it. With no order, that is the index. */
export function placesOf(order: ArrayLike<number> | undefined, size: number): Uint32Array {
  const places = new Uint32Array(size).fill(size);
  for (let place = 0; place < size; place++) {
    const index = order ? order[place] : place;
    if (typeof index === 'object' || places[index] !== size || (order && order.length !== size)) {
      throw new MerkleError('invalid-option', `The order must name each index from 0 to ${size - 1} once.`);
    }
    places[index] = place;
  }
  return places;
}
