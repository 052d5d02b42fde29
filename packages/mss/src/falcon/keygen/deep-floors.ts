// Solves the equation on the deep floors of the tower, where f and g have hundreds or thousands of bits.
//
// There, G/g and F/f differ by q/fg, which is next to nothing. So the one quotient G/g stands for the whole solution,
// and Babai's rounding just drops its whole part. Lifting a solution multiplies that quotient by f(−x) g(−x).
import { Q } from '../constants.js';
import type { Pair } from './babai.js';
import { bitLength, coefficientBits, lift, multiply, type Polynomial } from './polynomial.js';

/** Sums of two products of numbers this long stay exact in a double. */
const LEADING_BITS = 48;

/** The steps of Euclid's algorithm that the leading bits settle, as a matrix (Lehmer's method). */
function leadingSteps(larger: bigint, smaller: bigint): bigint[] | undefined {
  const shift = BigInt(Math.max(0, bitLength(larger) - LEADING_BITS));
  let [x, y] = [Number(larger >> shift), Number(smaller >> shift)];
  let [a, b, c, d] = [1, 0, 0, 1];
  while (y + c > 0 && y + d > 0) {
    const quotient = Math.floor((x + a) / (y + c));
    if (quotient !== Math.floor((x + b) / (y + d))) break;
    [a, b, c, d, x, y] = [c, d, a - quotient * c, b - quotient * d, y, x - quotient * y];
  }
  return b === 0 ? undefined : [a, b, c, d].map(BigInt);
}

/** The inverse of `value`, or `undefined` if it shares a factor with the modulus. Both are positive. */
function invert(value: bigint, modulus: bigint): bigint | undefined {
  let [larger, smaller, inverse, next] = [modulus, value % modulus, 0n, 1n];
  while (smaller !== 0n) {
    const [a, b, c, d] = leadingSteps(larger, smaller) ?? [0n, 1n, 1n, -(larger / smaller)];
    [larger, smaller] = [a * larger + b * smaller, c * larger + d * smaller];
    [inverse, next] = [a * inverse + b * next, c * inverse + d * next];
  }
  return larger === 1n ? inverse : undefined;
}

/** Up to this length, a value of g at a root has some 100 bits or more, so q/g rounds to nothing. */
export const LONGEST_DEEP = 64;
/** Every rounding is sure but for a chance of 2^-64. */
const GUARD_BITS = 64;

/** A product with `factor` makes an error at most this many bits larger. */
const bitsLostTo = (factor: Polynomial): number => coefficientBits(factor) + Math.log2(factor.length);

function rounded(polynomial: Polynomial, fractionBits: number): Polynomial {
  const shift = BigInt(fractionBits - 1);
  return polynomial.map((coefficient) => ((coefficient >> shift) + 1n) >> 1n);
}

/** The shortened solution on the last of these floors, of which the first holds two integers. */
export function solveDeepFloors([[[f], [g]], ...floors]: Pair[]): Pair | undefined {
  const inverse = invert(f, g);
  if (inverse === undefined) return undefined;
  const top = floors[floors.length - 1];
  const factors = floors.map((basis) => multiply(...basis));
  const losses = factors.map(bitsLostTo);
  let fractionBits = losses.reduce((sum, loss) => sum + loss, Math.max(...top.map(bitsLostTo)) + GUARD_BITS);
  let quotient = [(((BigInt(Q) * inverse) % g) << BigInt(fractionBits)) / g];
  for (const [at, factor] of factors.entries()) {
    const lost = BigInt(losses[at]);
    fractionBits -= losses[at];
    quotient = lift(quotient, factor).map((coefficient) => BigInt.asIntN(fractionBits, coefficient >> lost));
  }
  return top.map((polynomial) => rounded(multiply(quotient, polynomial), fractionBits)) as Pair;
}
