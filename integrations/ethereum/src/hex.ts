// Bytes as Ethereum's tools write them.
import { toHex } from '@x/hash';
import { isBytes } from '@x/hash/internal';

export type Hex = `0x${string}`;
export type BytesLike = readonly number[] | Uint8Array | string;

/** The size of an ABI word, and of a node. */
export const WORD_BYTES = 32;

export function hexOf(bytes: Uint8Array): Hex {
  return `0x${toHex(bytes)}`;
}

export function hasHexPrefix(value: unknown): value is string {
  return typeof value === 'string' && value.charCodeAt(0) === 48 && (value.charCodeAt(1) | 32) === 120;
}

/** Negative for a character that is no hex digit. */
function digitOf(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const letter = code | 32;
  return letter >= 97 && letter <= 102 ? letter - 87 : -1;
}

/** Writes the digits from `first` on so that they end before `end`, and tells whether all of them are hex. */
export function writeDigits(text: string, first: number, target: Uint8Array, end: number): boolean {
  let seen = 0;
  for (let at = text.length - 1, to = end - 1; at >= first; at -= 2, to--) {
    const byte = digitOf(text.charCodeAt(at)) | (at > first ? digitOf(text.charCodeAt(at - 1)) << 4 : 0);
    seen |= byte;
    target[to] = byte;
  }
  return seen >= 0;
}

export function isByteList(value: unknown): value is number[] {
  // Unlike `every`, this does not pass over holes.
  return Array.isArray(value) && value.findIndex((byte) => typeof byte !== 'number' || byte !== (byte & 255)) < 0;
}

/** A root or a node of a proof, whose `0x` may be left out; `undefined` unless it has 32 bytes. */
export function readNode(value: unknown): Uint8Array | undefined {
  if (typeof value === 'string') {
    const first = hasHexPrefix(value) ? 2 : 0;
    const node = new Uint8Array(WORD_BYTES);
    return value.length - first === 2 * WORD_BYTES && writeDigits(value, first, node, WORD_BYTES) ? node : undefined;
  }
  return (isBytes(value) || isByteList(value)) && value.length === WORD_BYTES ? new Uint8Array(value) : undefined;
}
