import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { memoryStore, Signer } from '@x/kts';
import { hashMessage, IotaSigner } from '@x/kts/iota';
import { fileStore } from '@x/kts/node';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failure, scratchFolder } from '../../../../presets/testing.js';

const message = hashMessage('message');

describe.each([
  ['chain', Signer, { uses: 4 }, 'slot'],
  ['iota', IotaSigner, { depth: 2, securityLevel: 1, threads: 1 }, 'leafIndex'],
])('%s', (_name, kind, options, index) => {
  test.each([
    ['memory', () => memoryStore()],
    ['a file', () => fileStore(join(scratchFolder(), 'key'))],
  ])('an export from %s leaves out what another signer has used or handed over', async (_where, makeStore) => {
    const store = makeStore();
    const idle = await kind.create({ ...options, store });
    const busy = await kind.open(store);
    await busy.sign(message);
    const successor = await kind.open(memoryStore(idle.exportState()));
    expect((await successor.sign(message))[index]).toBe(1);
    await busy.handOver();
    expect((await kind.open(memoryStore(idle.exportState()))).remaining).toBe(0);
  });
});

test('nothing is exported from a store that is gone, has gone back or fails', async () => {
  const path = join(scratchFolder(), 'key');
  const store = fileStore(path);
  const signer = await Signer.create({ uses: 4, store });
  const backup = signer.exportState();
  await signer.sign(message);
  rmSync(path);
  expect(() => signer.exportState()).toThrow(failure('no-key'));
  await store.swap(undefined, backup);
  expect(() => signer.exportState()).toThrow(failure('state-rolled-back'));
  store.loadSync = () => store.load() as never;
  expect(() => signer.exportState()).toThrow(failure('store-failed'));
});

test('a store that cannot answer at once still exports, with one warning', async () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  (await Signer.create({ uses: 4 })).exportState();
  expect(warn).not.toHaveBeenCalled();
  const { load, swap } = memoryStore();
  const signer = await Signer.create({ uses: 4, store: { load, swap } });
  signer.exportState();
  await signer.sign(message);
  expect(signer.exportState()).toEqual(await load());
  expect(warn.mock.calls).toEqual([
    [expect.stringContaining('handOver()'), { type: 'DeprecationWarning', code: 'MERKLE_STALE_EXPORT' }],
  ]);
});
