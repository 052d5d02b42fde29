import { lnOfWeight, weightOfLn } from '@x/stateproof';
import { expect, test } from 'vitest';
import { failure } from '../../../presets/testing.js';

test.each([1n, 2n, 1000n, 3n * 10n ** 15n, 2n ** 64n - 1n])('the logarithm of %s leads back to it', (weight) => {
  const excess = weightOfLn(lnOfWeight(weight)) - weight;
  expect(excess).toBeGreaterThanOrEqual(0n);
  expect(excess).toBeLessThanOrEqual(weight / 50_000n);
});

test.each([-1, 0.5, 2n ** 40n])('%s is the logarithm of no weight', (ln) => {
  expect(() => weightOfLn(ln)).toThrow(failure('invalid-weight'));
});
