// From values to leaves. Ethereum's libraries hand bytes over as `0x…` strings, and to us a string is text.
import { type Input, keccak256, MerkleError, type Values } from '@x/hash';
import { compareAt, isBytes } from '@x/hash/internal';
import { hashLeaves } from '@x/hash/merkle';
import { NODE_SIZE, SCHEME } from './scheme.js';

/** The caller's mistake and not the prover's, so a verifier throws it too. */
export class HexTextError extends MerkleError {
  constructor() {
    super(
      'invalid-value',
      'A value is a 0x… string, which would be hashed as text, and no contract would accept its proof. Pass bytes: fromHex(value) from @x/hash, hexToBytes in viem, or getBytes in ethers.',
    );
  }
}

export function checkNotHex(value: Input): void {
  if (typeof value === 'string' && /^0x[0-9a-f]*$/i.test(value.trim())) throw new HexTextError();
}

function* eachChecked(values: Iterable<Input>): Generator<Input> {
  for (const value of values) {
    checkNotHex(value);
    yield value;
  }
}

/** A flat list holds no strings, and what is no list at all is for the hash to refuse. */
function withoutHex(values: Values): Values {
  const isIterable = typeof values === 'object' && values !== null && Symbol.iterator in values;
  return isIterable && !ArrayBuffer.isView(values) ? eachChecked(values) : values;
}

export function simpleLeaves(leaves: Values): Uint8Array {
  return hashLeaves(SCHEME, withoutHex(leaves));
}

/** `simpleLeaves` for one who only reads them, word by word: leaves that already stand end to end are not copied. */
export function borrowedLeaves(leaves: Values): Uint8Array {
  const { data, valueSize } = (leaves ?? {}) as { data?: unknown; valueSize?: number };
  return valueSize === NODE_SIZE && isBytes(data) && data.byteOffset % 4 === 0 ? data : simpleLeaves(leaves);
}

/** Hashing twice keeps a leaf apart from a node, whose preimage has 64 bytes. */
export function standardLeaves(abiEncodedValues: Values): Uint8Array {
  return keccak256.digestMany({ data: keccak256.digestMany(withoutHex(abiEncodedValues)), valueSize: NODE_SIZE });
}

// The order in which the leaves stand in a tree.

const MOST_LEAVES = 2 ** 26;

export function checkCount(size: number): number {
  if (size <= MOST_LEAVES) return size;
  throw new MerkleError('too-large', `The limit is 2^26 leaves, but there are ${size}.`, {
    details: { size, limit: 2 ** 26 },
  });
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
      throw new MerkleError('invalid-option', `The order must name each index from 0 to ${size - 1} once.`, {
        details: { option: 'order', size },
      });
    }
    places[index] = place;
  }
  return places;
}
