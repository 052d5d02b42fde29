// A compressed signature: a header, the salt version, then each coefficient of s2 as a sign bit, the low 7 bits of its
// magnitude, a zero for each further 128, and a one.
import { MAX_SIGNATURE_SIZE, N, SALT_VERSION } from './constants.js';

const HEADER = 0xba;
export const HEADER_SIZE = 2;
const MAX_MAGNITUDE = 2047;

/** `undefined` if a coefficient or the whole is too large. */
export function encodeSignature(s2: Int32Array): Uint8Array | undefined {
  const bytes = new Uint8Array(MAX_SIGNATURE_SIZE);
  bytes.set([HEADER, SALT_VERSION]);
  let [pending, held, at] = [0, 0, HEADER_SIZE];
  for (let degree = 0; degree < N; degree++) {
    const coefficient = s2[degree];
    const magnitude = Math.abs(coefficient);
    if (magnitude > MAX_MAGNITUDE) return undefined;
    const tail = (magnitude >> 7) + 1;
    pending = (((pending << 8) | (coefficient < 0 ? 0x80 : 0) | (magnitude & 0x7f)) << tail) | 1;
    for (held += 8 + tail; held >= 8; held -= 8) bytes[at++] = pending >> (held - 8);
  }
  if (held > 0) bytes[at++] = pending << (8 - held);
  return at <= MAX_SIGNATURE_SIZE ? bytes.slice(0, at) : undefined;
}

/** Holds a signature and the zeros after it, so that four bytes can be read from any place in it. */
let padded: { bytes: Uint8Array; words: DataView } | undefined;

/** Fills `s2`. False unless the bytes are the one encoding of it. */
export function decodeSignature(signature: Uint8Array, s2: Int32Array): boolean {
  const { length } = signature;
  if (length > MAX_SIGNATURE_SIZE || signature[0] !== HEADER) return false;
  if (!padded) {
    const bytes = new Uint8Array(MAX_SIGNATURE_SIZE + 4);
    padded = { bytes, words: new DataView(bytes.buffer) };
  }
  const { bytes, words } = padded;
  bytes.fill(0, length).set(signature);

  let bit = 8 * HEADER_SIZE;
  for (let at = 0, size = N; at < size; at++) {
    // At least 25 bits, and a coefficient has up to 24. One that runs past the end finds only zeros, and is too large.
    const window = words.getInt32(bit >> 3) << (bit & 7);
    const zeros = Math.clz32(window << 8);
    const magnitude = (zeros << 7) | ((window >> 24) & 0x7f);
    const sign = window >> 31;
    if (magnitude > MAX_MAGNITUDE || (magnitude === 0 && sign !== 0)) return false;
    s2[at] = (magnitude ^ sign) - sign;
    bit += 9 + zeros;
  }
  return (bit + 7) >> 3 === length && words.getInt32(bit >> 3) << (bit & 7) === 0;
}
