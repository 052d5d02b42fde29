// Solves the equation on the deep floors of the tower, where f and g have hundreds or thousands of bits.
//
// There, G/g and F/f differ by q/fg, which is next to nothing. So the one quotient G/g stands for the whole solution,
// and Babai's rounding just drops its whole part. Lifting a solution multiplies that quotient by f(−x) g(−x).
import { Q } from '../constants.js';
import type { Pair } from './babai.js';
import { invert } from './inverse.js';
import { coefficientBits, lift, multiply, type Polynomial } from './polynomial.js';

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
