// Solves fG − gF = q: down the tower of field norms to two integers, then back up, shortening at each floor.
import type { Steps } from '@x/hash/threads';
import { Q } from '../constants.js';
import { type Pair, Projector, reduce } from './babai.js';
import { bitLength, fieldNorm, lift, type Polynomial } from './polynomial.js';
import { mayGiveUp, mayRoundWrongly, reduceAsReference } from './reference-reduction.js';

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

function solveIntegers([[f], [g]]: Pair): Pair | undefined {
  const inverse = invert(f, g);
  return inverse === undefined ? undefined : [[(BigInt(Q) * (inverse * f - 1n)) / g], [BigInt(Q) * inverse]];
}

function* solveFloor(basis: Pair, isRiskAbove: boolean): Steps<Pair | undefined> {
  const [f, g] = basis;
  if (f.length === 1) return solveIntegers(basis);
  const projector = new Projector(basis);
  try {
    const isAtRisk = isRiskAbove || mayGiveUp(projector);
    yield;
    const below = yield* solveFloor([fieldNorm(f), fieldNorm(g)], isAtRisk);
    if (!below) return undefined;
    yield;
    const lifted: Pair = [lift(below[0], g), lift(below[1], f)];
    return isAtRisk && mayRoundWrongly(projector) ? reduceAsReference(projector, lifted) : reduce(projector, lifted);
  } finally {
    projector.destroy();
  }
}

/** The F and G that Babai's rounding leaves, or `undefined` if there are none or the reference would not find them. */
export function solveNtru(f: Polynomial, g: Polynomial): Steps<Pair | undefined> {
  return solveFloor([f, g], false);
}
