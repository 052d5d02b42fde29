// Shortens a solution (F, G) by the multiple k of (f, g) that is nearest to it: k = (F f* + G g*) / (f f* + g g*).
import { fft, inverseFft, squaredMagnitudes } from '../fft.js';
import {
  add,
  adjoint,
  coefficientBits,
  fieldNorm,
  lift,
  multiply,
  type Polynomial,
  takeRounded,
} from './polynomial.js';

export type Pair = [Polynomial, Polynomial];

/** How many leading bits of k one step takes off. */
const STEP_BITS = 44;
/** Enough that a coefficient far below the largest is still rounded correctly. */
const KEPT_BITS = 160;

export function subtractMultiple([F, G]: Pair, [f, g]: Pair, k: Polynomial, shift: bigint): Pair {
  const subtract = (from: Polynomial, factor: Polynomial): Polynomial =>
    multiply(k, factor).map((product, at) => from[at] - (shift === 0n ? product : product << shift));
  return [subtract(F, f), subtract(G, g)];
}

/** A polynomial and an integer whose quotient is 1/f. */
function reciprocal(f: Polynomial): [Polynomial, bigint] {
  if (f.length === 1) return [[1n], f[0]];
  const [numerator, denominator] = reciprocal(fieldNorm(f));
  return [lift(numerator, f), denominator];
}

function reduceExactly(solution: Pair, basis: Pair): Pair {
  const [fStar, gStar] = basis.map(adjoint);
  const project = ([first, second]: Pair): Polynomial => add(multiply(first, fStar), multiply(second, gStar));
  const [numerator, denominator] = reciprocal(project(basis));
  const round = (value: bigint): bigint =>
    (2n * value + (value < 0n ? -denominator : denominator)) / (2n * denominator);
  return subtractMultiple(solution, basis, multiply(project(solution), numerator).map(round), 0n);
}

/** The transforms of a pair, over 2^exponent. */
function approximate(pair: Pair): { spectra: Float64Array[]; exponent: number } {
  const exponent = Math.max(0, ...pair.map((polynomial) => coefficientBits(polynomial) - KEPT_BITS));
  const shift = BigInt(exponent);
  const spectra = pair.map((polynomial) => {
    const values = new Float64Array(polynomial.length);
    for (let at = 0; at < values.length; at++) values[at] = Number(exponent ? polynomial[at] >> shift : polynomial[at]);
    return fft(values);
  });
  return { spectra, exponent };
}

/** Projects onto (f, g) in doubles. The order of operations is the reference's: see `reduceAsReference`. */
export class Projector {
  readonly #spectra: Float64Array[];
  readonly #exponent: number;
  readonly #weights: Float64Array;

  constructor(readonly basis: Pair) {
    ({ spectra: this.#spectra, exponent: this.#exponent } = approximate(basis));
    this.#weights = squaredMagnitudes(this.#spectra[0], this.#spectra[1]);
    for (let at = 0; at < this.#weights.length; at++) this.#weights[at] = 1 / this.#weights[at];
  }

  /** How many bits lie between the basis at its largest root and at its least. Doubles lose that many. */
  get spread(): number {
    return Math.log2(Math.max(...this.#weights) / Math.min(...this.#weights)) / 2;
  }

  /** The coefficients of k over 2^exponent, and the bits of the largest with that exponent. */
  project(solution: Pair): { k: Float64Array; exponent: number; bits: number } {
    const large = approximate(solution);
    const [[F, G], [f, g]] = [large.spectra, this.#spectra];
    const weights = this.#weights;
    for (let re = 0, im = weights.length; re < weights.length; re++, im++) {
      const real = F[re] * f[re] + F[im] * f[im] + (G[re] * g[re] + G[im] * g[im]);
      const imaginary = F[im] * f[re] - F[re] * f[im] + (G[im] * g[re] - G[re] * g[im]);
      F[re] = real * weights[re];
      F[im] = imaginary * weights[re];
    }
    G.fill(0);
    const k = inverseFft(F);
    const exponent = large.exponent - this.#exponent;
    return { k, exponent, bits: Math.log2(k.reduce((most, value) => Math.max(most, Math.abs(value)), 0)) + exponent };
  }

  destroy(): void {
    for (const secret of [...this.#spectra, this.#weights]) secret.fill(0);
  }
}

/** Doubles give only the leading bits of k, so it is taken off in steps. */
export function reduce(projector: Projector, start: Pair): Pair {
  const { basis } = projector;
  for (let solution = start, lastBits = Number.POSITIVE_INFINITY; ; ) {
    const { k, exponent, bits } = projector.project(solution);
    const isDone = bits < -1;
    // A step that gains under a bit has run out of precision, which is rare.
    if (isDone || !(bits < lastBits - 1)) {
      k.fill(0);
      return isDone ? solution : reduceExactly(solution, basis);
    }
    lastBits = bits;
    const shift = Math.max(0, Math.ceil(bits) - STEP_BITS);
    solution = subtractMultiple(solution, basis, takeRounded(k, exponent - shift), BigInt(shift));
  }
}
