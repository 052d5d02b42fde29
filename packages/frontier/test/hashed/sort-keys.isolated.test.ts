import { compareAt } from '@x/hash/internal';
import { runAtOnce } from '@x/hash/threads';
import { expect, test, vi } from 'vitest';
import { hex, range, seededBytes } from '../../../../presets/testing.js';
import { sortKeys } from '../../src/hashed/sort-keys.js';

vi.mock('@x/hash/internal', async (original) => {
  const internal = await original();
  const counted = (...args) => {
    counted.calls++;
    return internal.compareAt(...args);
  };
  return { ...internal, compareAt: counted };
});

const COUNT = 3000;
const random = seededBytes(32 * COUNT);
const keysWith = (change) => range(COUNT).map((at) => change(random.slice(32 * at, 32 * at + 32), at));
const crowded = keysWith((key) => key.fill(0, 0, 3));

test.each([
  ['in the first bucket', crowded],
  ['in the last bucket', keysWith((key) => key.fill(255, 0, 29))],
  [
    'in neighbouring buckets, among others',
    keysWith((key, at) => (at % 4 ? key.fill(9, 0, 1).fill((at % 4) << 5, 1, 2) : key)),
  ],
  ['in falling order', crowded.toSorted(Buffer.compare).reverse()],
  ['with repeats', keysWith((_, at) => crowded[at % 700])],
])('keys that crowd %s take n log n comparisons', (_, keys) => {
  compareAt.calls = 0;
  const sorted = runAtOnce(sortKeys([new Uint8Array(Buffer.concat(keys))], 32));
  expect(hex(sorted)).toBe([...new Set(keys.map(hex))].sort().join(''));
  expect(compareAt.calls).toBeGreaterThan(COUNT / 2);
  expect(compareAt.calls).toBeLessThan(2 * COUNT * Math.log2(COUNT));
});
