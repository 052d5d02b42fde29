// Draws a point of the key's lattice near a given point. The order of operations is binding: see `expanded-key.ts`.
import { type Spectra, wipe } from '../basis.js';
import { N } from '../constants.js';
import { fft, inverseFft } from '../fft.js';
import type { ExpandedKey } from './expanded-key.js';
import { merge, split } from './halves.js';

const INVERSE_Q = 0.00008137358613394092;

/** Two polynomials, or their transforms. */
export type Pair = [Float64Array, Float64Array];

function scaledProduct(c: Float64Array, b: Float64Array, scale: number): Float64Array {
  const product = new Float64Array(N);
  for (let re = 0, im = N / 2; im < N; re++, im++) {
    product[re] = (c[re] * b[re] - c[im] * b[im]) * scale;
    product[im] = (c[re] * b[im] + c[im] * b[re]) * scale;
  }
  return product;
}

/** The transforms of the point's coordinates in the secret basis. */
export function targetOf([, b01, , b11]: Spectra, point: Int32Array): Pair {
  const c = fft(new Float64Array(point));
  return [scaledProduct(c, b11, INVERSE_Q), scaledProduct(c, b01, -INVERSE_Q)];
}

/** Passed along, since V8 compiles a closure's loops again after each full collection. */
interface Walk {
  work: Float64Array;
  multipliers: Float64Array;
  widths: Float64Array;
  draw(centre: number, width: number): number;
  /** The places of the next of each. */
  multiplier: number;
  leaf: number;
}

function node(state: Walk, length: number, t0: number): void {
  const { work, multipliers } = state;
  const t1 = t0 + 2 * length;
  const z1 = t1 + 2 * length;
  const free = z1 + 2 * length;
  const multiplier = state.multiplier;
  state.multiplier += 2 * length;
  side(state, length, t1, z1, free);
  for (let re = 0, im = length; re < length; re++, im++) {
    const real = work[t1 + re] - work[z1 + re];
    const imaginary = work[t1 + im] - work[z1 + im];
    work[t0 + re] += multipliers[multiplier + re] * real - multipliers[multiplier + im] * imaginary;
    work[t0 + im] += multipliers[multiplier + re] * imaginary + multipliers[multiplier + im] * real;
  }
  side(state, length, t0, t0, free);
}

function side(state: Walk, length: number, from: number, to: number, free: number): void {
  const { work, draw } = state;
  if (length === 1) {
    const width = state.widths[state.leaf++];
    work[to] = draw(work[from], width);
    work[to + 1] = draw(work[from + 1], width);
    return;
  }
  split(work, length, from, free, free + length);
  node(state, length >> 1, free);
  merge(work, length, to, free, free + 2 * length);
}

/** Fast Fourier sampling: the transforms of whole coordinates near the target. */
export function walk(key: ExpandedKey, target: Pair, draw: Walk['draw']): Pair {
  const { multipliers, widths } = key;
  // Each level holds t0, which becomes z0; then t1; then z1.
  const work = new Float64Array(6 * N);
  work.set(target[0]);
  work.set(target[1], N);
  node({ work, multipliers, widths, draw, multiplier: 0, leaf: 0 }, N / 2, 0);
  const coordinates: Pair = [work.slice(0, N), work.slice(2 * N, 3 * N)];
  wipe(work);
  return coordinates;
}

function combine([z0, z1]: Pair, upper: Float64Array, lower: Float64Array): Float64Array {
  const sum = new Float64Array(N);
  for (let re = 0, im = N / 2; im < N; re++, im++) {
    sum[re] = z0[re] * upper[re] - z0[im] * upper[im] + (z1[re] * lower[re] - z1[im] * lower[im]);
    sum[im] = z0[re] * upper[im] + z0[im] * upper[re] + (z1[re] * lower[im] + z1[im] * lower[re]);
  }
  return inverseFft(sum);
}

/** The lattice point with these coordinates. Its coefficients are whole but for rounding. */
export function latticePoint([b00, b01, b10, b11]: Spectra, z: Pair): Pair {
  return [combine(z, b00, b10), combine(z, b01, b11)];
}
