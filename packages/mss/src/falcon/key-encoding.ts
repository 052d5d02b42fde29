// The bytes of Falcon keys: a header, then coefficients of a fixed number of bits, high bit first.
import { concatBytes, MerkleError } from '@x/hash';
import { hasSize } from '@x/hash/internal';
import { SECRET_KEY_SIZE } from '../constants.js';
import { N } from './mod-q.js';

const PUBLIC_HEADER = 0x0a;
const SECRET_HEADER = 0x5a;
/** The bits in a coefficient of f, of g and of F. */
const SECRET_WIDTHS = [5, 5, 8];

function packBits(coefficients: Int8Array | Uint16Array, width: number): Uint8Array {
  const bytes = new Uint8Array((N * width) / 8);
  let [pending, held, at] = [0, 0, 0];
  for (const coefficient of coefficients) {
    pending = (pending << width) | (coefficient & ((1 << width) - 1));
    for (held += width; held >= 8; held -= 8) bytes[at++] = pending >> (held - 8);
  }
  return bytes;
}

export function encodePublicKey(h: Uint16Array): Uint8Array {
  return concatBytes(Uint8Array.of(PUBLIC_HEADER), packBits(h, 14));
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
    );
  }
  let [pending, held, at] = [0, 0, 1];
  const polynomials = SECRET_WIDTHS.map((width) =>
    new Int8Array(N).map(() => {
      for (; held < width; held += 8) pending = (pending << 8) | key[at++];
      held -= width;
      return (pending << (32 - width - held)) >> (32 - width);
    }),
  );
  if (polynomials.some((polynomial, which) => polynomial.includes(-(1 << (SECRET_WIDTHS[which] - 1))))) {
    for (const polynomial of polynomials) polynomial.fill(0);
    throw new MerkleError('invalid-key', 'The Falcon secret key is damaged: a coefficient is out of range.');
  }
  return polynomials;
}
