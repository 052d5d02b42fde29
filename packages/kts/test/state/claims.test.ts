import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import { failure, range, seededBytes } from '../../../../presets/testing.js';
import { Claims } from '../../src/state/claims.js';
import { encodeState } from '../../src/state/record.js';
import { memoryStore } from '../../src/state/store.js';

const fresh = { scheme: 'chain', uses: 100, next: 0, key: seededBytes(32) } as const;

async function setUp() {
  const store = memoryStore();
  return { store, claims: await Claims.create(store, fresh) };
}

test('serves calls in order, until the key is exhausted', async () => {
  const { claims } = await setUp();
  expect(await Promise.all(range(100).map(() => claims.claim()))).toEqual(range(100));
  expect(claims.remaining).toBe(0);
  await expect(claims.claim()).rejects.toEqual(failure('key-exhausted'));
});

test('signers that share a store get different indices', async () => {
  const { store } = await setUp();
  const signers = await Promise.all(range(50).map(() => Claims.open(store, 'chain')));
  const indices = await Promise.all([...signers, ...signers].map((claims) => claims.claim()));
  expect(indices.sort((a, b) => a - b)).toEqual(range(100));
});

test('a chosen index skips forward only', async () => {
  const { claims } = await setUp();
  expect(await claims.claim(() => 7)).toBe(7);
  for (const index of [7, 8.5, Number.NaN]) {
    await expect(claims.claim(() => index)).rejects.toEqual(failure('invalid-index'));
  }
  await expect(claims.claim(() => 100)).rejects.toEqual(failure('key-exhausted'));
  expect(await claims.claim()).toBe(8);
});

test('of two creations at once, one wins', async () => {
  const store = memoryStore();
  const [first, second] = await Promise.allSettled([Claims.create(store, fresh), Claims.create(store, fresh)]);
  expect(first.status).toBe('fulfilled');
  expect(second).toEqual({ status: 'rejected', reason: failure('store-not-empty') });
});

test('opens only a key of its scheme', async () => {
  await expect(Claims.open(memoryStore(), 'chain')).rejects.toEqual(failure('no-key'));
  await expect(Claims.open((await setUp()).store, 'iota')).rejects.toEqual(failure('wrong-scheme'));
  await expect(Claims.open(encodeState(fresh) as never, 'chain')).rejects.toEqual(failure('invalid-store'));
  expect(() => memoryStore('state' as never)).toThrow(failure('invalid-state'));
});

test('a swap whose answer is lost burns its index', async () => {
  const { store, claims } = await setUp();
  const { swap } = store;
  vi.spyOn(store, 'swap').mockImplementationOnce(async (expected, next) => {
    await swap(expected, next);
    throw new Error('connection lost');
  });
  await expect(claims.claim()).rejects.toEqual(failure('store-failed'));
  expect(await claims.claim()).toBe(1);
});

test.each([
  ['disk full', runInNewContext('new Error("disk full")')],
  ['ECONNREFUSED', Object.assign(new AggregateError([]), { code: 'ECONNREFUSED' })],
  ['a string', 'this may be a secret'],
])("a store's failure is named as %s", async (reason, cause) => {
  const { store, claims } = await setUp();
  store.swap = () => Promise.reject(cause);
  await expect(claims.claim()).rejects.toThrow(`nothing was signed: ${reason}`);
});

test.each([false, undefined, { rowCount: 0 }])('a store that always answers %o gives no index', async (answer) => {
  const { store, claims } = await setUp();
  store.swap = async () => answer as never;
  await expect(claims.claim()).rejects.toEqual(failure('store-failed'));
});

test.each([
  ['state-rolled-back', encodeState(fresh)],
  ['key-changed', encodeState({ ...fresh, next: 1, key: seededBytes(32, 2) })],
  ['key-changed', encodeState({ ...fresh, next: 1, uses: 101 })],
  ['corrupt-state', new Uint8Array()],
  ['no-key', undefined],
])('notices %s under a running signer', async (code, replacement) => {
  const { store, claims } = await setUp();
  await claims.claim();
  store.load = async () => replacement;
  await expect(claims.claim()).rejects.toEqual(failure(code));
});

test('handing over leaves nothing to any signer of the old store', async () => {
  const { store, claims } = await setUp();
  const other = await Claims.open(store, 'chain');
  await other.claim();
  expect(await claims.handOver()).toEqual(encodeState({ ...fresh, next: 1 }));
  await expect(other.claim()).rejects.toEqual(failure('key-exhausted'));
  await expect(claims.handOver()).rejects.toEqual(failure('key-exhausted'));
});

test('exports no index that is being claimed', async () => {
  const { claims } = await setUp();
  const pending = claims.claim();
  expect(() => claims.exportState()).toThrow(failure('signer-busy'));
  await pending;
  expect(claims.exportState()).toEqual(encodeState({ ...fresh, next: 1 }));
});

test('destroying during a swap releases no index, and spares a store that keeps the array it is given', async () => {
  const { store, claims } = await setUp();
  let kept: Uint8Array | undefined;
  store.swap = async (_expected, next) => {
    kept = next;
    claims.destroy();
    return true;
  };
  await expect(claims.claim()).rejects.toEqual(failure('signer-destroyed'));
  expect(claims.key).toEqual(new Uint8Array(32));
  expect(kept).toEqual(encodeState({ ...fresh, next: 1 }));
  expect(() => claims.exportState()).toThrow(failure('signer-destroyed'));
});
