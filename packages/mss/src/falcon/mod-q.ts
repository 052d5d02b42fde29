// Polynomials mod x^N + 1 and mod q, through the number-theoretic transform.
import { reverseBits } from '@x/hash/merkle';
import { N, Q } from './constants.js';

/** Its order mod q is 2N. */
export const ROOT = 7;
/** 1/q mod 2^32. */
const Q_INVERSE = 150_982_657;
/** −2^32 mod q, which `times` divides by. */
const RADIX = 1337;
/** 1/N mod q. */
const N_INVERSE = 12_277;

const { imul } = Math;

/**
 * Plantard's reduction: for `factor = factorOf(c)`, this is `value · c` mod q, centred in ±6144. It is exact while
 * `value` is within ±21q, so sums need no reduction of their own. With q as a literal and a bare `imul`, it is short
 * enough that V8 always inlines it.
 */
function times(value: number, factor: number): number {
  return (((imul(value, factor) >> 16) + 3) * 12289) >> 16;
}

/** For a residue from 0. */
function factorOf(residue: number): number {
  const scaled = (residue * RADIX) % Q;
  return imul(scaled > Q / 2 ? scaled - Q : scaled, Q_INVERSE);
}

function power(base: number, exponent: number): number {
  let result = 1;
  for (let square = base, rest = exponent; rest > 0; square = (square * square) % Q, rest >>= 1) {
    if (rest & 1) result = (result * square) % Q;
  }
  return result;
}

let roots: { forward: Int32Array; backward: Int32Array } | undefined;

function twiddles(): { forward: Int32Array; backward: Int32Array } {
  if (!roots) {
    roots = { forward: new Int32Array(N), backward: new Int32Array(N) };
    const inverseRoot = power(ROOT, Q - 2);
    for (let exponent = 0, up = 1, down = 1; exponent < N; exponent++) {
      const at = reverseBits(exponent, 10);
      roots.forward[at] = factorOf(up);
      roots.backward[at] = factorOf(down);
      up = (up * ROOT) % Q;
      down = (down * inverseRoot) % Q;
    }
  }
  return roots;
}

/** In place, two of the ten layers in each pass. Coefficients within ±q give values within ±6q. */
function transform(values: Int32Array): void {
  const { forward } = twiddles();
  for (let blocks = 1, span = N >> 2; span >= 1; blocks <<= 2, span >>= 2) {
    for (let root = blocks, at = 0; root < 2 * blocks; root++, at += 3 * span) {
      const outer = forward[root];
      const left = forward[2 * root];
      const right = forward[2 * root + 1];
      for (const end = at + span; at < end; at++) {
        const second = (at + span) | 0;
        const third = (second + span) | 0;
        const fourth = (third + span) | 0;
        const a = values[at];
        const b = values[second];
        const c = times(values[third], outer);
        const d = times(values[fourth], outer);
        const sum = times(b + d, left);
        const difference = times(b - d, right);
        values[at] = a + c + sum;
        values[second] = a + c - sum;
        values[third] = a - c + difference;
        values[fourth] = a - c - difference;
      }
    }
  }
}

/** Leaves each coefficient N times too large mod q. Values within ±q stay so. */
function transformBack(values: Int32Array): void {
  const { backward } = twiddles();
  const one = backward[0];
  for (let blocks = N >> 2, span = 1; blocks >= 1; blocks >>= 2, span <<= 2) {
    for (let root = blocks, at = 0; root < 2 * blocks; root++, at += 3 * span) {
      const outer = backward[root];
      const left = backward[2 * root];
      const right = backward[2 * root + 1];
      for (const end = at + span; at < end; at++) {
        const second = (at + span) | 0;
        const third = (second + span) | 0;
        const fourth = (third + span) | 0;
        const a = values[at];
        const b = values[second];
        const c = values[third];
        const d = values[fourth];
        const early = times(a - b, left);
        const late = times(c - d, right);
        values[at] = times(a + b + c + d, one);
        values[second] = early + late;
        values[third] = times(a + b - c - d, outer);
        values[fourth] = times(early - late, outer);
      }
    }
  }
}

/** Writes the centred coefficients of the product of two transforms over the first. */
function productOf(values: Int32Array, others: Int32Array): Int32Array {
  const [size, inverse] = [N, Q_INVERSE];
  // Makes up for the second `times`, whose factor is not scaled, and for `transformBack`.
  const scale = factorOf((RADIX * N_INVERSE) % Q);
  for (let at = 0; at < size; at++) values[at] = times(values[at], imul(times(others[at], scale), inverse));
  transformBack(values);
  const one = twiddles().forward[0];
  for (let at = 0; at < size; at++) values[at] = times(values[at], one);
  return values;
}

/** Writes the product, centred in ±6144, over `left`, and spoils `right`. Their coefficients must be within ±q. */
export function multiplyModQ(left: Int32Array, right: Int32Array): Int32Array {
  transform(left);
  transform(right);
  return productOf(left, right);
}

/** Inverts each value in place, at the cost of one inversion. False if any is 0 mod q. */
function invertEach(values: Int32Array): boolean {
  const productsBefore = new Int32Array(N);
  let product = 1;
  for (let at = 0; at < N; at++) {
    productsBefore[at] = product;
    product = (product * values[at]) % Q;
  }
  for (let at = N - 1, inverse = power(product, Q - 2); at >= 0; at--) {
    const value = values[at];
    values[at] = (inverse * productsBefore[at]) % Q;
    inverse = (inverse * value) % Q;
  }
  productsBefore.fill(0);
  return product !== 0;
}

/** The quotient, with coefficients from 0; `undefined` if the divisor has no inverse. */
export function divideModQ(dividend: Int8Array, divisor: Int8Array): Int32Array | undefined {
  const [quotient, inverse] = [new Int32Array(dividend), new Int32Array(divisor)];
  transform(quotient);
  transform(inverse);
  const isInvertible = invertEach(inverse);
  productOf(quotient, inverse);
  inverse.fill(0);
  for (let at = 0; at < N; at++) quotient[at] += Q & (quotient[at] >> 31);
  return isInvertible ? quotient : undefined;
}
