// EIP-55: the letter case of an address is a checksum.
import { keccak256 } from '@x/hash';
import type { Hex } from '../hex.js';
import { refuseValue } from '../refusal.js';

export const ADDRESS_BYTES = 20;

const isMixed = (address: string): boolean =>
  typeof address === 'string' && /[A-F]/.test(address) && /[a-f]/.test(address);

function lowerDigits(address: string): string {
  if (typeof address === 'string' && /^(0x)?[0-9a-f]{40}$/i.test(address)) return address.slice(-40).toLowerCase();
  return refuseValue(address, 'is not an address of 40 hex digits');
}

function marked(digits: string, hashes: Uint8Array, start: number): Hex {
  const codes: number[] = Array(42);
  codes[0] = 48;
  codes[1] = 120;
  for (let at = 0; at < 40; at++) {
    const code = digits.charCodeAt(at);
    const isCapital = code >= 97 && hashes[start + (at >> 1)] & (at & 1 ? 8 : 128);
    codes[at + 2] = isCapital ? code - 32 : code;
  }
  return String.fromCharCode(...codes) as Hex;
}

/** The address in its checksummed form, whatever letter case it came in. */
export function checksummed(address: string): Hex {
  const digits = lowerDigits(address);
  return marked(digits, keccak256.digest(digits), 0);
}

/** `checksummed` for a list, hashed in one go. */
export function checksummedAll(addresses: readonly string[]): Hex[] {
  const digits = addresses.map(lowerDigits);
  const hashes = keccak256.digestMany(digits);
  return digits.map((text, at) => marked(text, hashes, at * keccak256.size));
}

/** An address in one letter case carries no checksum, and so no wrong one. Pass its checksummed form if it is at hand. */
export function hasWrongChecksum(address: string, right?: Hex): boolean {
  return isMixed(address) && !(right ?? checksummed(address)).endsWith(address.slice(-40));
}

/** `hasWrongChecksum` for a list, hashed in one go. Each address must be `0x` and 40 hex digits. */
export function anyWrongChecksum(addresses: readonly string[]): boolean {
  if (!Array.isArray(addresses)) refuseValue(addresses, 'is not an array');
  const mixed = addresses.filter(isMixed);
  const text = new TextEncoder().encode(mixed.join(''));
  const lower = new Uint8Array(40 * mixed.length);
  for (let index = 0; index < mixed.length; index++) {
    for (let at = 0; at < 40; at++) lower[40 * index + at] = text[42 * index + 2 + at] | 32;
  }
  const hashes = keccak256.digestMany({ data: lower, valueSize: 40 });
  let wrong = 0;
  for (let index = 0; index < mixed.length; index++) {
    for (let at = 0; at < 40; at++) {
      const code = text[42 * index + 2 + at];
      const mark = hashes[index * keccak256.size + (at >> 1)] >> (at & 1 ? 3 : 7);
      // Bit 6 is set in a letter, and bit 5 in a small one.
      wrong |= (code >> 6) & ~((code >> 5) ^ mark);
    }
  }
  return wrong !== 0;
}

export function checkChecksum(address: string, right?: Hex): void {
  if (hasWrongChecksum(address, right))
    refuseValue(address, 'has a wrong checksum: copy the address again from its source');
}
