// The nodes that are stored beside a key. An upper leaf that signed a wrong root, and later the right one, is used twice.
import { createHash } from 'node:crypto';
import { LmsSigner, memoryStore } from '@x/kts/lms';
import { beforeAll, describe, expect, test } from 'vitest';
import { concat, failure, flipped, range, seededBytes } from '../../../../presets/testing.js';
import { bandsOf, NodeCache, rowsDue } from '../../src/lms/cache.js';
import { decodeKey } from '../../src/lms/key.js';
import { typesOf } from '../../src/lms/parameters.js';
import { decodeState, encodeState } from '../../src/state/record.js';
import { quickKey } from './keys.js';
import { Ledger } from './ledger.js';

/** A whole row of a tree of height 5: its header, its nodes and its tag. */
const ROW = 7 + 32 * 32 + 32;
const stateAt = async (firstIndex, options) =>
  decodeState(await (await quickKey([5, 5], { firstIndex, ...options })).handOver());

/** How many leaves the next signature must make from the seed. */
async function leavesToMake({ key, uses, end = uses, next, cache }) {
  let leaves = 0;
  await new NodeCache(decodeKey(key, uses)).renew(next, end, cache, { onProgress: ({ done }) => (leaves = done) });
  return leaves;
}

test('no signature after reopening makes more than a leaf for each level, not even the first of a tree', async () => {
  const store = memoryStore();
  await quickKey([5, 5, 5], { store, firstIndex: 1020 });
  for (const _ of range(40)) {
    expect(await leavesToMake(decodeState(await store.load()))).toBeLessThanOrEqual(2);
    await (await LmsSigner.open(store)).sign('message');
  }
});

test('nor does the first signature of a standby, or of the key that it was split from', async () => {
  const store = memoryStore();
  const signer = await quickKey([5, 5], { store, firstIndex: 31 });
  await signer.sign('message');
  for (const state of [await signer.split(100), await store.load()]) {
    expect(await leavesToMake(decodeState(state))).toBeLessThanOrEqual(1);
  }
});

test.each([[[20]], [[25]], [[25, 25]], [[5, 20]], [[10, 15]]])(
  'the heights %j have each row whole in time',
  (heights) => {
    const levels = heights.map((height) => ({ height, width: 8 }));
    const bands = bandsOf(typesOf('sha256', levels));
    for (const [band, { life, width }] of bands.entries()) {
      if (life < 2 ** 32) expect(rowsDue(bands, life - 1, 2 ** 32)).toContainEqual({ band, row: 1, count: width });
    }
    expect(bands.reduce((sum, { width }) => sum + Math.log2(width), 0)).toBe(heights.reduce((sum, one) => sum + one));
  },
);

describe('damage to the nodes changes no byte of any signature, and is mended', () => {
  let state;
  let expected;
  async function signTwo(cache) {
    const store = memoryStore(encodeState({ ...state, cache }));
    const signatures = [];
    for (const message of ['last of a tree', 'first of the next']) {
      signatures.push(await (await LmsSigner.open(store)).sign(message));
    }
    return { signatures, stored: await store.load() };
  }
  beforeAll(async () => {
    state = await stateAt(31);
    expect(state.cache).toHaveLength(3 * ROW);
    expected = await signTwo(state.cache);
  });

  test('a bit of any field of any row', async () => {
    for (const row of range(3)) {
      for (const at of [0, 4, 5, 6, 7, ROW - 33, ROW - 1]) {
        expect(await signTwo(flipped(state.cache, row * ROW + at)), `byte ${at} of row ${row}`).toEqual(expected);
      }
    }
  });

  const rowOf = (cache, at) => cache.subarray(at * ROW, (at + 1) * ROW);
  test.each([
    ['none', () => undefined],
    ['cut short', (cache) => cache.subarray(0, ROW + 100)],
    ['zeros', (cache) => new Uint8Array(cache.length)],
    ['noise', (cache) => seededBytes(cache.length)],
    ['a line end after them', (cache) => concat(cache, Uint8Array.of(10))],
    ['those of an earlier index', async () => (await stateAt(3)).cache],
    ['those of a later one', async () => (await stateAt(70)).cache],
    ['those of another seed', async () => (await stateAt(31, { seed: seededBytes(32, 9) })).cache],
    ['those of another id', async () => (await stateAt(31, { id: seededBytes(16, 9) })).cache],
    [
      'those of other types',
      async () => (await stateAt(31, { levels: [2, 1].map((width) => ({ height: 5, width })) })).cache,
    ],
    [
      "the next tree's under this one's name",
      (cache) => concat(cache.subarray(0, ROW + 7), rowOf(cache, 2).subarray(7), rowOf(cache, 2)),
    ],
    [
      'a wrong node with a hash for a tag',
      (cache) => {
        const body = flipped(rowOf(cache, 1).subarray(0, -32), 7);
        return concat(rowOf(cache, 0), body, createHash('sha256').update(body).digest(), rowOf(cache, 2));
      },
    ],
  ])('%s', async (_, damage) => expect(await signTwo(await damage(state.cache))).toEqual(expected));

  test('but damage to what comes before them is refused', async () => {
    const bytes = encodeState(state);
    for (const at of range(bytes.length - state.cache.length)) {
      await expect(LmsSigner.open(memoryStore(flipped(bytes, at)))).rejects.toEqual(failure('corrupt-state'));
    }
  });
});

test.each([
  ['before', false],
  ['after', true],
])('a store that fails %s each write at a change of tree loses an index at most', async (_, writes) => {
  const inner = memoryStore();
  let isFailing = false;
  async function swap(expected, next) {
    if (!isFailing) return inner.swap(expected, next);
    if (writes) await inner.swap(expected, next);
    throw new Error('The disk is gone.');
  }
  const signer = await quickKey([5, 5], { store: { ...inner, swap }, firstIndex: 30 });
  const ledger = new Ledger(signer.publicKey);
  for (const round of range(4)) {
    isFailing = true;
    await expect(signer.sign('lost')).rejects.toEqual(failure('store-failed'));
    isFailing = false;
    ledger.add('kept', await (round % 2 ? await LmsSigner.open(inner) : signer).sign('kept'));
  }
  expect(ledger.indices).toEqual(writes ? [31, 33, 35, 37] : [30, 31, 32, 33]);
});
