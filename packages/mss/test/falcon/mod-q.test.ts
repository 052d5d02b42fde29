import { expect, test } from 'vitest';
import { range, seededBytes } from '../../../../presets/testing.js';
import { divideModQ, multiplyModQ } from '../../src/falcon/mod-q.js';

const Q = 12289;
const centred = (value) => ((((value + 6144) % Q) + Q) % Q) - 6144;

function plainProduct(left, right) {
  const sums = new Float64Array(1024);
  for (let i = 0; i < 1024; i++) {
    for (let j = 0; j < 1024; j++) sums[(i + j) % 1024] += (i + j < 1024 ? 1 : -1) * left[i] * right[j];
  }
  return Int32Array.from(sums, centred);
}

const random = (seed) => new Int32Array(seededBytes(4096, seed).buffer).map((value) => value % Q);
// Sums are not reduced on the way, so the largest coefficients matter.
const extremes = [() => Q - 1, () => 1 - Q, () => 6144, (at) => (at % 2 ? Q - 1 : 1 - Q), () => 0].map((valueAt) =>
  Int32Array.from(range(1024), valueAt),
);

test.each([...extremes, random(1), random(2)].map((left) => [left]))('product %# is the schoolbook one', (left) => {
  for (const right of [left, random(3)]) {
    expect(multiplyModQ(left.slice(), right.slice())).toEqual(plainProduct(left, right));
  }
});

test('a quotient times its divisor is the dividend', () => {
  const [dividend, divisor] = [1, 2].map((seed) => new Int8Array(seededBytes(1024, seed)));
  const quotient = divideModQ(dividend, divisor);
  expect(quotient.every((value) => value >= 0 && value < Q)).toBe(true);
  expect(plainProduct(quotient, divisor)).toEqual(new Int32Array(dividend));
});

test('x − 7 has no inverse, since 7 is a root of x^1024 + 1', () => {
  const divisor = new Int8Array(1024).with(0, -7).with(1, 1);
  expect(divideModQ(divisor.with(0, 1), divisor)).toBeUndefined();
});
