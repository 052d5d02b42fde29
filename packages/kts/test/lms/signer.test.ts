import { createReadStream } from 'node:fs';
import { describeSignature, LmsSigner, levelsFor, memoryStore, verify } from '@x/kts/lms';
import { describe, expect, test } from 'vitest';
import { failure, range, seededBytes, utf8 } from '../../../../presets/testing.js';
import { decodeState, encodeState } from '../../src/state/record.js';
import { HASHES, quickKey } from './keys.js';
import { Ledger } from './ledger.js';
import { modelHss, modelTree } from './model.js';

const indexOf = (signature) => Number(describeSignature(signature).index);

test.each(HASHES)("%s: the last leaf of a tree and the first of the next give the model's bytes", async (hash) => {
  const top = modelTree({ hash, width: 1 });
  const levels = [1, 2].map((width) => ({ height: 5, width }));
  const signer = await quickKey([], { hash, levels, firstIndex: 31 });
  for (const [upper, lower, message] of [
    [0, 31, ''],
    [1, 0, 'é'.repeat(100)],
  ]) {
    const expected = modelHss(message, [top, upper], [top.child(upper), lower]);
    expect({ publicKey: signer.publicKey, signature: await signer.sign(message) }).toEqual(expected);
  }
});

describe.each([
  ['one signer', async (signer) => signer],
  ['a signer that is reopened for each', (_, store) => LmsSigner.open(store)],
])('%s', (_, next) => {
  test.each([
    ['one tree, to its end', [5], 0, 32],
    ['the first trees', [5, 5], 0, 66],
    ['the last trees', [5, 5], 1024 - 34, 34],
    ['a change of two trees at once', [5, 5, 5], 1022, 4],
    ['a change of a tree of 1,024', [5, 10], 1021, 5],
    ['the end of what a state can count', [5, 5, 5, 5, 5, 5, 5, 5], 2 ** 32 - 2, 2],
  ])('signs %s', async (_name, heights, firstIndex, count) => {
    const store = memoryStore();
    const first = await quickKey(heights, { store, firstIndex });
    const ledger = new Ledger(first.publicKey);
    for (const at of range(count)) ledger.add(`${at}`, await (await next(first, store)).sign(`${at}`));
    expect(ledger.indices).toEqual(range(count).map((at) => firstIndex + at));

    const signer = await next(first, store);
    const uses = Math.min(2 ** 32, 2 ** heights.reduce((sum, height) => sum + height));
    expect(signer).toMatchObject({ uses, remaining: uses - firstIndex - count, publicKey: first.publicKey });
    if (signer.remaining > 0) return;
    const before = await store.load();
    await expect(signer.sign('more')).rejects.toEqual(failure('key-exhausted'));
    expect(await store.load()).toEqual(before);
  });
});

test('a tree of height 15 signs across its subtrees, to its last leaf', async () => {
  const store = memoryStore();
  const { publicKey } = await quickKey([15], { store, firstIndex: 31, hash: 'sha256-192' });
  const indices = [];
  for (const skipped of [0, 0, 2 ** 15 - 34]) {
    if (skipped) await (await LmsSigner.open(store)).split(skipped);
    const signature = await (await LmsSigner.open(store)).sign('message');
    expect(verify(publicKey, 'message', signature)).toBe(true);
    indices.push(indexOf(signature));
  }
  expect(indices).toEqual([31, 32, 2 ** 15 - 1]);
});

test('signers on one store, all at once, use each index once across changes of tree', async () => {
  const store = memoryStore();
  const signers = [await quickKey([5, 5], { store }), await LmsSigner.open(store), await LmsSigner.open(store)];
  const ledger = new Ledger(signers[0].publicKey);
  await Promise.all(range(72).map(async (at) => ledger.add(`${at}`, await signers[at % 3].sign(`${at}`))));
  expect(ledger.indices.toSorted((a, b) => a - b)).toEqual(range(72));
});

test('each key has a seed and an id of its own, and the caller keeps what it gave', async () => {
  const levels = [{ height: 5, width: 1 }];
  const [seed, id] = [seededBytes(32), seededBytes(16)];
  const signers = await Promise.all(
    [{ seed }, { seed }, { id }, { id }].map((one) => LmsSigner.create({ levels, ...one })),
  );
  expect(new Set(signers.map(({ publicKey }) => `${publicKey}`)).size).toBe(4);
  expect([seed, id]).toEqual([seededBytes(32), seededBytes(16)]);
});

test('threads make the same key, and progress reaches its total', async () => {
  const seen = [];
  const two = await quickKey([10], { threads: 2, onProgress: (progress) => seen.push(progress) });
  expect(two.publicKey).toEqual((await quickKey([10], { threads: 1 })).publicKey);
  expect(seen.at(-1)).toEqual({ phase: 'leaves', done: 1024, total: 1024 });
});

test('a key that is given up half made leaves its store empty', async () => {
  const [store, stop] = [memoryStore(), new AbortController()];
  const job = { store, threads: 1, signal: stop.signal, onProgress: () => stop.abort(new Error('enough')) };
  await expect(quickKey([25], job)).rejects.toThrow('enough');
  expect(await store.load()).toBeUndefined();
});

test.each([
  [1, [5]],
  [32, [5]],
  [33, [10]],
  [1025, [10, 5]],
  [2 ** 20, [10, 10]],
  [2 ** 20 + 1, [10, 10, 5]],
  [2 ** 50, [10, 10, 10, 5]],
])('%i uses take the heights %j', (uses, heights) => {
  expect(levelsFor(uses)).toEqual(heights.map((height) => ({ height, width: 8 })));
});

test.each([
  ['invalid-levels', { levels: [] }],
  ['invalid-levels', { levels: Array(9).fill({ height: 5, width: 1 }) }],
  ['invalid-levels', { levels: [{ height: 6, width: 1 }] }],
  ['invalid-levels', { levels: [{ height: 5, width: 3 }] }],
  ['invalid-levels', { levels: [null] }],
  ['unknown-hash', { hash: 'sha512' }],
  ['invalid-seed', { hash: 'sha256-192', seed: seededBytes(32) }],
  ['invalid-id', { id: 'sixteen letters!' }],
  ['invalid-index', { firstIndex: 32 }],
  ['store-not-empty', { store: memoryStore(utf8('taken')) }],
])('%s: %j', (code, options) => expect(quickKey([5], options)).rejects.toEqual(failure(code)));

test('a state whose counts are not those of its trees is refused, and never wraps round', async () => {
  const state = decodeState(await (await quickKey([5])).handOver());
  for (const change of [{ uses: 64, next: 32 }, { uses: 16 }, { key: state.key.subarray(0, -1) }]) {
    const store = memoryStore(encodeState({ ...state, ...change }));
    await expect(LmsSigner.open(store)).rejects.toEqual(failure('corrupt-state'));
  }
});

test('a signature that does not verify is withheld, and its index stays used', async () => {
  const state = decodeState(await (await quickKey([5])).handOver());
  state.key[state.key.length - 1] ^= 1;
  const signer = await LmsSigner.open(memoryStore(encodeState(state)));
  await expect(signer.sign('message')).rejects.toThrow('withheld');
  expect(signer.remaining).toBe(31);
});

describe('a message', () => {
  test('in pieces of one buffer has the signature of the whole', async () => {
    const whole = seededBytes(1000);
    const buffer = new Uint8Array(100);
    async function* pieces() {
      for (const at of range(10)) {
        buffer.set(whole.subarray(100 * at, 100 * at + 100));
        yield buffer;
      }
    }
    expect(await (await quickKey([5])).sign(pieces())).toEqual(await (await quickKey([5])).sign(whole));
  });

  test('is read only once its index is in the store, and a stream that fails wastes that index', async () => {
    const store = memoryStore();
    const signer = await quickKey([5], { store });
    async function* failing() {
      yield utf8('half');
      throw new Error(`${(await LmsSigner.open(store)).remaining} left`);
    }
    await expect(signer.sign(failing())).rejects.toThrow('31 left');
    await expect(signer.sign(createReadStream(new URL('missing', import.meta.url)))).rejects.toThrow('ENOENT');
    await expect(signer.sign(7)).rejects.toEqual(failure('invalid-input'));
    expect(indexOf(await signer.sign('message'))).toBe(2);
  });

  test('that is slow holds up no other, and is signed by its own tree after that has been left', async () => {
    const signer = await quickKey([5, 5], { firstIndex: 31 });
    const ledger = new Ledger(signer.publicKey);
    async function* slow() {
      ledger.add('quick', await signer.sign('quick'));
      yield utf8('slow');
    }
    ledger.add('slow', await signer.sign(slow()));
    ledger.add('later', await signer.sign('later'));
    expect(ledger.indices).toEqual([32, 31, 33]);
  });

  test('may be changed as soon as sign has been called', async () => {
    const signer = await quickKey([5]);
    const message = utf8('first');
    const signature = signer.sign(message);
    message.fill(0);
    expect(verify(signer.publicKey, 'first', await signature)).toBe(true);
  });
});

test('a signer that is destroyed at any turn gives nothing made from zeros, and its key lives on', async () => {
  const state = await (await quickKey([5, 5], { firstIndex: 31 })).handOver();
  const outcomes = new Set();
  for (let turns = 0; !outcomes.has('signed'); turns += 3) {
    const store = memoryStore(state);
    const signer = await LmsSigner.open(store);
    const ledger = new Ledger(signer.publicKey);
    let isSettled = false;
    const outcome = signer.sign('first').then(
      (signature) => ledger.add('first', signature) && 'signed',
      (error) => error.code,
    );
    outcome.finally(() => (isSettled = true)).catch(() => {});
    for (const _ of range(turns)) await (turns > 150 && !isSettled ? new Promise(setImmediate) : null);
    signer.destroy();
    outcomes.add(await outcome);
    ledger.add('second', await (await LmsSigner.open(store)).sign('second'));
  }
  expect([...outcomes]).toEqual(['signer-destroyed', 'signed']);
});
