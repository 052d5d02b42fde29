// A simulator that knows only the capacity makes paths of the same shapes as real sets, whatever their number of members.
import { HashedFrontier } from '@x/frontier';
import { PrivateSet } from '@x/frontier/private';
import { expect, test } from 'vitest';
import { range, utf8 } from '../../../../presets/testing.js';
import { hashed, names, seedSecrets } from './model.js';

const CAPACITY = 1024;
const SAMPLES = 100;

const shapeOf = ({ path, other }) => ({
  length: path.length,
  emptySiblings: path.filter((sibling) => sibling.length === 0).length,
  hasOther: Number(other !== undefined),
});

const randomBits = (label) =>
  [...hashed('sha256', utf8(label)).subarray(0, 6)].map((byte) => byte.toString(2).padStart(8, '0')).join('');

/** The way of `key` among keys that are strings of bits. */
function simulatedShape(keys, key) {
  const shape = { length: 0, emptySiblings: 0, hasOther: 0 };
  let left = keys;
  for (; left.length > 1; shape.length++) {
    const along = left.filter((one) => one[shape.length] === key[shape.length]);
    if (along.length === left.length) shape.emptySiblings++;
    left = along;
  }
  return { ...shape, hasOther: Number(left.length === 1 && left[0] !== key) };
}

const worlds = range(4).map((world) => names(CAPACITY, `world ${world}`).map(randomBits));
const simulated = {
  members: worlds.flatMap((keys) => keys.slice(0, 500).map((key) => simulatedShape(keys, key))),
  strangers: worlds.flatMap((keys, at) =>
    names(500, `asked ${at}`).map((name) => simulatedShape(keys, randomBits(name))),
  ),
};

/** The features in which Kolmogorov and Smirnov's test tells two samples apart, at a level of 1 in 1,000. */
function differences(one, other) {
  const limit = 1.95 * Math.sqrt(1 / one.length + 1 / other.length);
  return Object.keys(one[0]).filter((feature) => {
    const share = (shapes, most) => shapes.filter((shape) => shape[feature] <= most).length / shapes.length;
    return range(48).some((most) => Math.abs(share(one, most) - share(other, most)) > limit);
  });
}

test.each([1, 100, 1000])(
  'the paths of a set of %i look like the simulated ones',
  async (count) => {
    seedSecrets(count);
    const real = { members: [], strangers: [] };
    while (real.members.length < SAMPLES) {
      const set = await PrivateSet.create(names(count), { threads: 1 });
      expect(set.head).toEqual({ root: expect.any(Uint8Array), publicKey: expect.any(Uint8Array), capacity: CAPACITY });
      expect(set.toData()).toHaveLength(117 + 32 * CAPACITY);
      const asked = Math.min(count, SAMPLES);
      real.members.push(...names(asked).map((name) => shapeOf(set.prove(name))));
      real.strangers.push(...names(asked, 'stranger').map((name) => shapeOf(set.prove(name))));
    }
    expect(differences(real.members, simulated.members)).toEqual([]);
    expect(differences(real.strangers, simulated.strangers)).toEqual([]);
  },
  60_000,
);

test.each([200, 1000])('progress is the same for any number of members in a capacity of %i', async (capacity) => {
  async function reportsFor(members) {
    const reports = [];
    await PrivateSet.create(members, { capacity, onProgress: (report) => reports.push(report) });
    // The later phases follow the trie's shape, which the simulator matches.
    return reports.filter(({ phase }) => phase === 'outputs' || phase === 'sorting');
  }
  const forNone = await reportsFor([]);
  expect(forNone).toContainEqual({ phase: 'outputs', done: capacity, total: capacity });
  for (const members of [names(1), [...names(130), ...names(130)], names(200)]) {
    expect(await reportsFor(members)).toEqual(forNone);
  }
});

test.each([1, 100, 512])('the same test sees through a set of %i that has no fillers', (count) => {
  const set = HashedFrontier.create(names(count));
  const shapes = names(SAMPLES, 'stranger').map((name) => shapeOf(set.prove(name)));
  expect(differences(shapes, simulated.strangers)).toContain('length');
});
