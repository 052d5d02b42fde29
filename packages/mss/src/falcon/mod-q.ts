// Polynomials mod x^N + 1 and mod q, through the number-theoretic transform.
import { reverseBits } from '@x/hash/merkle';

export const N = 1024;
export const Q = 12289;

/** Its order mod q is 2N. */
export const ROOT = 7;

function power(base: number, exponent: number): number {
  let result = 1;
  for (let square = base, rest = exponent; rest > 0; square = (square * square) % Q, rest >>= 1) {
    if (rest & 1) result = (result * square) % Q;
  }
  return result;
}

let roots: { forward: Uint16Array; backward: Uint16Array } | undefined;

function twiddles(): { forward: Uint16Array; backward: Uint16Array } {
  roots ??= {
    forward: new Uint16Array(N).map((_, at) => power(ROOT, reverseBits(at, 10))),
    backward: new Uint16Array(N).map((_, at) => power(ROOT, 2 * N - reverseBits(at, 10))),
  };
  return roots;
}

function transform(polynomial: Int8Array): Uint16Array {
  const { forward } = twiddles();
  const values = new Uint16Array(N).map((_, at) => polynomial[at] + Q);
  for (let blocks = 1, span = N / 2; span >= 1; blocks *= 2, span >>= 1) {
    for (let block = 0; block < blocks; block++) {
      for (let x = 2 * span * block, y = x + span, end = y; x < end; x++, y++) {
        const product = (values[y] * forward[blocks + block]) % Q;
        values[y] = (values[x] + Q - product) % Q;
        values[x] = (values[x] + product) % Q;
      }
    }
  }
  return values;
}

/** Leaves each coefficient N times too large. */
function transformBack(values: Uint16Array): Uint16Array {
  const { backward } = twiddles();
  for (let blocks = N / 2, span = 1; blocks >= 1; blocks >>= 1, span *= 2) {
    for (let block = 0; block < blocks; block++) {
      for (let x = 2 * span * block, y = x + span, end = y; x < end; x++, y++) {
        const difference = values[x] + Q - values[y];
        values[x] = (values[x] + values[y]) % Q;
        values[y] = (difference * backward[blocks + block]) % Q;
      }
    }
  }
  return values;
}

/** The product of the factors over the divisor, with coefficients from 0; `undefined` if the divisor has no inverse. */
export function divideModQ(factors: Int8Array[], divisor: Int8Array): Uint16Array | undefined {
  const values = transform(divisor);
  if (values.includes(0)) return void values.fill(0);
  for (let at = 0; at < N; at++) values[at] = power((values[at] * N) % Q, Q - 2);
  for (const factor of factors) {
    const spectrum = transform(factor);
    for (let at = 0; at < N; at++) values[at] = (values[at] * spectrum[at]) % Q;
    spectrum.fill(0);
  }
  return transformBack(values);
}
