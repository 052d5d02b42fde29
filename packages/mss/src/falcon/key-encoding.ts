// The bytes of Falcon keys: a header, then coefficients of a fixed number of bits, high bit first.
import { concatBytes, MerkleError } from '@x/hash';
import { hasSize } from '@x/hash/internal';
import { N, PUBLIC_KEY_SIZE, Q, SECRET_KEY_SIZE } from './constants.js';

const PUBLIC_HEADER = 0x0a;
const SECRET_HEADER = 0x5a;
/** The bits in a coefficient of f, of g and of F. */
const SECRET_WIDTHS = [5, 5, 8];

function packBits(coefficients: Int8Array | Int32Array, width: number): Uint8Array {
  const bytes = new Uint8Array((N * width) / 8);
  let [pending, held, at] = [0, 0, 0];
  for (let degree = 0; degree < N; degree++) {
    pending = (pending << width) | (coefficients[degree] & ((1 << width) - 1));
    for (held += width; held >= 8; held -= 8) bytes[at++] = pending >> (held - 8);
  }
  return bytes;
}

export function encodePublicKey(h: Int32Array): Uint8Array {
  return concatBytes(Uint8Array.of(PUBLIC_HEADER), packBits(h, 14));
}

/** Fills `h`. False unless the key has its size and its header, and each coefficient is below q. */
export function decodePublicKey(key: Uint8Array, h: Int32Array): boolean {
  if (!hasSize(key, PUBLIC_KEY_SIZE) || key[0] !== PUBLIC_HEADER) return false;
  const largest = Q - 1;
  // Negative once a coefficient is too large.
  let margins = 0;
  // Seven bytes hold four coefficients.
  for (let at = 0, byte = 1; at < h.length; at += 4, byte += 7) {
    const front = (key[byte] << 20) | (key[byte + 1] << 12) | (key[byte + 2] << 4) | (key[byte + 3] >> 4);
    const back = ((key[byte + 3] & 15) << 24) | (key[byte + 4] << 16) | (key[byte + 5] << 8) | key[byte + 6];
    h[at] = front >> 14;
    h[at + 1] = front & 0x3fff;
    h[at + 2] = back >> 14;
    h[at + 3] = back & 0x3fff;
    margins |= (largest - h[at]) | (largest - h[at + 1]) | (largest - h[at + 2]) | (largest - h[at + 3]);
  }
  return margins >= 0;
}

export function encodeSecretKey(...polynomials: [f: Int8Array, g: Int8Array, F: Int8Array]): Uint8Array {
  const parts = polynomials.map((polynomial, at) => packBits(polynomial, SECRET_WIDTHS[at]));
  const key = concatBytes(Uint8Array.of(SECRET_HEADER), ...parts);
  for (const part of parts) part.fill(0);
  return key;
}

/** Gives f, g and F. */
export function decodeSecretKey(key: Uint8Array): Int8Array[] {
  if (!hasSize(key, SECRET_KEY_SIZE) || key[0] !== SECRET_HEADER) {
    throw new MerkleError(
      'invalid-key',
      `A Falcon-1024 secret key has ${SECRET_KEY_SIZE} bytes, and the first is 0x5a.`,
      { details: { expected: SECRET_KEY_SIZE } },
    );
  }
  let [pending, held, at] = [0, 0, 1];
  const polynomials = SECRET_WIDTHS.map(() => new Int8Array(N));
  for (const [which, polynomial] of polynomials.entries()) {
    const width = SECRET_WIDTHS[which];
    for (let degree = 0; degree < N; degree++) {
      for (; held < width; held += 8) pending = (pending << 8) | key[at++];
      held -= width;
      polynomial[degree] = (pending << (32 - width - held)) >> (32 - width);
    }
  }
  if (polynomials.some((polynomial, which) => polynomial.includes(-(1 << (SECRET_WIDTHS[which] - 1))))) {
    for (const polynomial of polynomials) polynomial.fill(0);
    throw new MerkleError('invalid-key', 'The Falcon secret key is damaged: a coefficient is out of range.');
  }
  return polynomials;
}
