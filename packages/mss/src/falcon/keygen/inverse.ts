// The inverse of one long integer modulo another.
import { bitLength } from './polynomial.js';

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
export function invert(value: bigint, modulus: bigint): bigint | undefined {
  let [larger, smaller, inverse, next] = [modulus, value % modulus, 0n, 1n];
  while (smaller !== 0n) {
    const [a, b, c, d] = leadingSteps(larger, smaller) ?? [0n, 1n, 1n, -(larger / smaller)];
    [larger, smaller] = [a * larger + b * smaller, c * larger + d * smaller];
    [inverse, next] = [a * inverse + b * next, c * inverse + d * next];
  }
  return larger === 1n ? inverse : undefined;
}
