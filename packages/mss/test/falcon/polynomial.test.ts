import { describe, expect, test } from 'vitest';
import { hex, range, seededBytes } from '../../../../presets/testing.js';
import { withBasis } from '../../src/falcon/basis.js';
import { Projector, reduce } from '../../src/falcon/keygen/babai.js';
import { solveDeepFloors } from '../../src/falcon/keygen/deep-floors.js';
import { fieldNorm, multiply, toPolynomial } from '../../src/falcon/keygen/polynomial.js';
import { readyKeys } from '../vectors.js';

function plainProduct(left, right) {
  const { length } = left;
  const sums = left.map(() => 0n);
  for (let i = 0; i < length; i++) {
    for (let j = 0; j < length; j++) sums[(i + j) % length] += (i + j < length ? left[i] : -left[i]) * right[j];
  }
  return sums;
}

function random(length, bits, seed) {
  const size = Math.ceil(bits / 8);
  const bytes = seededBytes(length * size, seed);
  return range(length).map((at) => BigInt.asIntN(bits, BigInt(`0x${hex(bytes.subarray(at * size, (at + 1) * size))}`)));
}

describe('a product is exact', () => {
  test.each([1, 2, 16, 32, 128])('for the length %i, with coefficients of any size', (length) => {
    for (const bits of [1, 8, 20, 21, 22, 26, 30, 53, 54, 1100]) {
      const [left, right] = [random(length, bits, 1), random(length, bits, 2)];
      expect(multiply(left, right), `${bits}`).toEqual(plainProduct(left, right));
      expect(
        multiply(
          left,
          left.map(() => 0n),
        ),
      ).toEqual(left.map(() => 0n));
    }
  });

  // Equal coefficients put nearly all of the norm at one root, where the transform loses the most.
  test.each([16, 17, 18, 21, 22])('where all 1,024 coefficients have %i bits', (bits) => {
    const value = 2n ** BigInt(bits) - 1n;
    const flat = Array(1024).fill(value);
    expect(multiply(flat, flat)).toEqual(range(1024).map((degree) => BigInt(2 * degree - 1022) * value * value));
  });
});

describe('the deep floors', () => {
  const tower = [withBasis(readyKeys()[0].secretKey, ({ f, g }) => [toPolynomial(f), toPolynomial(g)])];
  while (tower[0][0].length > 1) tower.unshift(tower[0].map(fieldNorm));

  test.each([1, 2, 3, 4, 5, 6])('give the shortest solution on floor %i', (floor) => {
    const [f, g] = tower[floor];
    const [F, G] = solveDeepFloors(tower.slice(0, floor + 1));
    const gF = plainProduct(g, F);
    expect(plainProduct(f, G).map((value, at) => value - gF[at])).toEqual(f.map((_, at) => (at === 0 ? 12289n : 0n)));
    expect(reduce(new Projector([f, g]), [F, G])).toEqual([F, G]);
  });

  test('have no solution if the two integers share a factor', () => {
    expect(solveDeepFloors(tower.slice(0, 2).with(0, [[15n], [21n]]))).toBeUndefined();
  });
});
