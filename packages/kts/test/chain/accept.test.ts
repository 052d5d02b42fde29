import { acceptSignature, memoryStore, Signer } from '@x/kts';
import { expect, test } from 'vitest';
import { concat, failure } from '../../../../presets/testing.js';

const format = {
  read: (bytes) => ({ next: bytes[0], link: bytes.slice(1) }),
  write: ({ next, link }) => concat(Uint8Array.of(next), link),
};
const signer = await Signer.create({ uses: 2 });
const [first, second] = [await signer.sign('a'), await signer.sign('b')];
const accept = (message, signature, options) =>
  acceptSignature(signer.publicKey, message, signature, { format, ...options });

test('of many calls with one signature, one resolves, and a refusal leaves the store as it was', async () => {
  const store = memoryStore();
  const outcomes = await Promise.allSettled([1, 2, 3].map(() => accept('a', first, { store })));
  expect(outcomes.map(({ reason }) => reason?.details.reason)).toEqual([undefined, 'slot-passed', 'slot-passed']);
  await expect(accept('x', second, { store })).rejects.toEqual(failure('signature-refused'));
  expect((await accept('b', second, { store })).next).toBe(2);
});

test('nothing is accepted unless it is recorded, and a faulty format does not start the chain again', async () => {
  const { load } = memoryStore();
  for (const swap of [async () => false, async () => ({}), () => Promise.reject(new Error('down'))]) {
    await expect(accept('a', first, { store: { load, swap } })).rejects.toEqual(failure('store-failed'));
  }
  const store = memoryStore(Uint8Array.of(1));
  const forgetful = { ...format, read: () => undefined };
  await expect(accept('a', first, { store, format: forgetful })).rejects.toEqual(failure('invalid-position'));
  await expect(accept('a', first, { store, position: {} })).rejects.toEqual(failure('invalid-option'));
});
