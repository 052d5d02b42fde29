// The secret basis of a key's lattice: four short polynomials with fG − gF = q.
import { MerkleError } from '@x/hash';
import { N, Q } from './constants.js';
import { fft } from './fft.js';
import { decodeSecretKey, encodePublicKey } from './key-encoding.js';
import { divideModQ, multiplyModQ } from './mod-q.js';

export interface Basis {
  f: Int8Array;
  g: Int8Array;
  F: Int8Array;
  G: Int8Array;
}

/** The transforms of the basis's rows, (g, −f) and (G, −F). */
export type Spectra = [b00: Float64Array, b01: Float64Array, b10: Float64Array, b11: Float64Array];

export function wipe(...secrets: (Int8Array | Uint8Array | Int32Array | Float64Array | undefined)[]): void {
  for (const secret of secrets) secret?.fill(0);
}

export function damagedKeyError(): MerkleError {
  return new MerkleError(
    'invalid-key',
    'The Falcon secret key is damaged: its parts do not fit together. Use an undamaged copy.',
  );
}

export function spectraOf({ f, g, F, G }: Basis): Spectra {
  const values = new Float64Array(4 * N);
  for (let at = 0; at < N; at++) {
    values[at] = g[at];
    values[N + at] = -f[at];
    values[2 * N + at] = G[at];
    values[3 * N + at] = -F[at];
  }
  return [0, 1, 2, 3].map((entry) => fft(values.subarray(entry * N, (entry + 1) * N))) as Spectra;
}

/**
 * Whether the determinant, fG − gF, is q over the integers. Doubles decide it exactly: they are off by under 2^-10 here,
 * and by Parseval's identity an integer polynomial other than 0 has a magnitude of at least 1 at some root.
 */
export function solvesNtru([b00, b01, b10, b11]: Spectra): boolean {
  let holds = true;
  for (let re = 0, im = N / 2; im < N; re++, im++) {
    const real = b00[re] * b11[re] - b00[im] * b11[im] - (b01[re] * b10[re] - b01[im] * b10[im]);
    const imaginary = b00[re] * b11[im] + b00[im] * b11[re] - (b01[re] * b10[im] + b01[im] * b10[re]);
    holds &&= Math.abs(real - Q) < 0.5 && Math.abs(imaginary) < 0.5;
  }
  return holds;
}

/** G is not stored, but is h·F mod q. A coefficient that does not fit is cut short here, and then fails the equation. */
function recoverG(h: Int32Array, F: Int8Array): Int8Array {
  const [product, factor] = [new Int32Array(h), new Int32Array(F)];
  const G = new Int8Array(multiplyModQ(product, factor));
  wipe(product, factor);
  return G;
}

/** What follows from the bytes of a secret key. */
export interface OpenedKey extends Basis {
  spectra: Spectra;
  publicKey: Uint8Array;
}

/** Lends the basis to `use`, and then zeroes it. Throws `invalid-key` unless it solves the equation. */
export function withBasis<Result>(secretKey: Uint8Array, use: (key: OpenedKey) => Result): Result {
  const [f, g, F] = decodeSecretKey(secretKey);
  const h = divideModQ(g, f);
  const G = h ? recoverG(h, F) : new Int8Array(N);
  const spectra = spectraOf({ f, g, F, G });
  try {
    if (!h || G.includes(-128) || !solvesNtru(spectra)) throw damagedKeyError();
    return use({ f, g, F, G, spectra, publicKey: encodePublicKey(h) });
  } finally {
    wipe(f, g, F, G, h, ...spectra);
  }
}
