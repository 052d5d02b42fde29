// EIP-55: the letter case of an address is a checksum.
import { keccak256 } from '@x/hash';
import type { Hex } from '../hex.js';
import { refuseValue } from '../refusal.js';

export const ADDRESS_BYTES = 20;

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
  return (
    /[a-f]/.test(address) && /[A-F]/.test(address) && !(right ?? checksummed(address)).endsWith(address.slice(-40))
  );
}

export function checkChecksum(address: string, right?: Hex): void {
  if (hasWrongChecksum(address, right))
    refuseValue(address, 'has a wrong checksum: copy the address again from its source');
}
