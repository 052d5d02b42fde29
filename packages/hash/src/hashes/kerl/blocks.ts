// A block of 243 trits as 48 bytes: its first 242 as one big-endian integer. No BigInt, which could not be zeroed.
import { isBytes } from '../../bytes.js';
import { MerkleError } from '../../errors.js';
import { checkTrits } from './trits.js';

export const BLOCK_TRITS = 243;
export const BLOCK_BYTES = 48;
/** 242 trits are 22 digits of this many. */
const DIGIT_TRITS = 11;
const DIGIT_BASE = 177147;

export function tritsToBytes(trits: ArrayLike<number>): Uint8Array {
  checkTrits(trits, BLOCK_TRITS);
  const bytes = new Uint8Array((trits.length / BLOCK_TRITS) * BLOCK_BYTES);
  for (let first = 0, start = 0; first < trits.length; first += BLOCK_TRITS, start += BLOCK_BYTES) {
    for (let next = first + BLOCK_TRITS - 2; next >= first; ) {
      let carry = 0;
      for (let taken = 0; taken < DIGIT_TRITS; taken++) carry = 3 * carry + trits[next--];
      for (let at = start + BLOCK_BYTES - 1; at >= start; at--, carry >>= 8) {
        carry += bytes[at] * DIGIT_BASE;
        bytes[at] = carry;
      }
    }
  }
  return bytes;
}

let largest: Uint8Array | undefined;

/** H, the largest block. The least is -H, and there are T = 2H + 1 in all. */
function largestBlock(): Uint8Array {
  largest ??= tritsToBytes(new Int8Array(BLOCK_TRITS).fill(1));
  return largest;
}

/** Adds `times` H, and `carry`. */
function addLargest(bytes: Uint8Array, start: number, times: number, carry: number): void {
  const half = largestBlock();
  for (let at = BLOCK_BYTES - 1, sum = carry; at >= 0; at--, sum >>= 8) {
    sum += bytes[start + at] + times * half[at];
    bytes[start + at] = sum;
  }
}

function checkBlocks(bytes: Uint8Array): Uint8Array {
  if (isBytes(bytes) && bytes.length % BLOCK_BYTES === 0) return bytes;
  throw new MerkleError('invalid-input', `Expected a Uint8Array of whole ${BLOCK_BYTES}-byte blocks.`);
}

/** Adds or subtracts T, in place, wherever 48 bytes stand for more than 242 trits can. */
export function correctBlocks(bytes: Uint8Array): Uint8Array {
  const half = largestBlock();
  for (let start = 0, end = checkBlocks(bytes).length; start < end; start += BLOCK_BYTES) {
    // Inverting a negative x gives -x - 1, so x < -H when that is H or more.
    const inverter = bytes[start] < 0x80 ? 0 : 0xff;
    let excess = 0;
    for (let at = 0; at < BLOCK_BYTES && excess === 0; at++) excess = (bytes[start + at] ^ inverter) - half[at];
    if (inverter === 0 && excess > 0) addLargest(bytes, start, -2, -1);
    if (inverter !== 0 && excess >= 0) addLargest(bytes, start, 2, 1);
  }
  return bytes;
}

/** Corrects each block first. The last trit of each is 0. */
export function bytesToTrits(bytes: Uint8Array): Int8Array {
  const rest = correctBlocks(new Uint8Array(checkBlocks(bytes)));
  const trits = new Int8Array((rest.length / BLOCK_BYTES) * BLOCK_TRITS);
  for (let first = 0, start = 0; first < trits.length; first += BLOCK_TRITS, start += BLOCK_BYTES) {
    // With H added, each trit is one more: an ordinary base-3 digit. Dividing them out leaves zeros behind.
    addLargest(rest, start, 1, 0);
    for (let next = first; next < first + BLOCK_TRITS - 1; ) {
      let digit = 0;
      for (let at = start; at < start + BLOCK_BYTES; at++) {
        digit = (digit << 8) | rest[at];
        rest[at] = digit / DIGIT_BASE;
        digit %= DIGIT_BASE;
      }
      for (let given = 0; given < DIGIT_TRITS; given++, digit = (digit / 3) | 0) trits[next++] = (digit % 3) - 1;
    }
  }
  return trits;
}
