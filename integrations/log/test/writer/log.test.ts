import { generateKey, Log, LogClient, memoryStore, verifyReceipt } from '@x/log';
import { describe, expect, test, vi } from 'vitest';
import { failure, flipped, range, utf8 } from '../../../../presets/testing.js';
import { entriesOf, logOf, modelTree, numbered, origin, policy, privateKey, sizeOf } from '../model.js';
import { batchOf } from './batches.js';

const entriesIn = (store) => entriesOf(new LogClient(store, policy));

async function copyOf(store) {
  const copy = memoryStore();
  await copy.write([...(await store.files())]);
  return copy;
}

describe('add', () => {
  test.each([0, 1, 255, 65_530])('calls that wait together share a commit, after %i entries', async (before) => {
    const { store, log } = await logOf(numbered(before));
    const swap = vi.spyOn(store, 'swap');
    const added = await Promise.all(numbered(before + 600, before).map((entry) => log.add(entry)));
    expect(swap.mock.calls.filter(([path]) => path === 'checkpoint')).toHaveLength(1);
    const model = modelTree(numbered(before + 600));
    const checkpoint = model.checkpoint(before + 600);
    const indices = range(600).map((at) => before + at);
    expect(added).toEqual(indices.map((index) => ({ index, receipt: model.receipt(index, before + 600, checkpoint) })));
  });

  test('entries keep the order of the calls, and close waits for them', async () => {
    const { store, log } = await logOf();
    const reused = utf8('a');
    const calls = [log.add(reused), log.append(['b', 'c']), log.add(reused.fill(100)), log.append([]), log.add('')];
    await log.close();
    expect(await entriesIn(store)).toEqual(['a', 'b', 'c', 'd', '']);
    expect((await Promise.all(calls)).map(({ index, first }) => index ?? first)).toEqual([0, 1, 3, 4, 4]);
    await expect(log.add('late')).rejects.toEqual(failure('log-closed'));
  });

  test('more callers than share one commit all get their place', async () => {
    const { log } = await logOf();
    const added = await Promise.all(numbered(5000).map((entry) => log.add(entry)));
    expect(added.map(({ index }) => index)).toEqual(range(5000));
    for (const at of [4095, 4096, 4999]) expect(verifyReceipt(added[at].receipt, `entry ${at}`, policy)).toBe(true);
  });

  test('a bad entry fails alone', async () => {
    const { log } = await logOf();
    const outcomes = await Promise.allSettled(
      ['a', 'x'.repeat(65_536), 7, 'x'.repeat(65_535)].map((one) => log.add(one)),
    );
    expect(outcomes).toMatchObject([
      { value: { index: 0 } },
      { reason: { code: 'entry-too-long' } },
      { status: 'rejected' },
      { value: { index: 1 } },
    ]);
  });
});

describe('append', () => {
  test('takes arrays, flat lists and streams, and reports progress', async () => {
    async function* stream() {
      yield* ['e', utf8('f'), ['g', 'h']];
    }
    const spanned = { data: utf8('c,d'), spans: Uint32Array.of(0, 1, 2, 3) };
    const { store, log } = await logOf({ data: utf8('ab'), valueSize: 1 }, spanned, stream());
    const onProgress = vi.fn();
    expect(await log.append(new Set(['i', 'j']), { onProgress })).toEqual({ first: 8, checkpoint: log.checkpoint });
    expect(onProgress).toHaveBeenLastCalledWith({ phase: 'appending', done: 2, total: 2 });
    expect(await entriesIn(store)).toEqual([...'abcdefghij']);
    for (const notList of ['text', utf8('text')])
      await expect(log.append(notList)).rejects.toEqual(failure('invalid-values'));
  });

  test('a list of many staged parts arrives whole, with entries of the greatest length', async () => {
    const entries = range(200).map((at) => String(at).padEnd(65_535));
    const { store, log } = await logOf(['first'], entries);
    expect(log.checkpoint).toBe(modelTree(['first', ...entries]).checkpoint(201));
    expect((await new LogClient(store, policy).audit()).size).toBe(201);
    expect(await store.list('.writers/staged')).toEqual([]);
  });

  test('an entry that is too long is refused before anything is written', async () => {
    const { store, log } = await logOf(['a']);
    const spies = [vi.spyOn(store, 'write'), vi.spyOn(store, 'swap')];
    const list = [...batchOf('long', 3000), 'é'.repeat(32_768)];
    await expect(log.append(list)).rejects.toThrow(/^Entry 3001 of the list has 65536 bytes/);
    for (const spy of spies) expect(spy).not.toHaveBeenCalled();
  });

  test.each([
    ['has an entry that is too long', () => new Uint8Array(65_536), /past the limit/],
    ['breaks', () => Promise.reject(new Error('broken')), /broken/],
    ['is aborted', (stop) => stop.abort() ?? 'more', /abort/],
  ])('a stream that %s leaves nothing behind', async (_, last, message) => {
    const { store, log } = await logOf(['a']);
    const [before, stop] = [await store.files(), new AbortController()];
    async function* stream() {
      yield batchOf('long', 5000);
      yield last(stop);
    }
    await expect(log.append(stream(), { signal: stop.signal })).rejects.toThrow(message);
    expect(await store.files()).toEqual(before);
    expect((await log.add('b')).index).toBe(1);
  });

  test('partial tiles stay until their full tile is published, and no longer', async () => {
    const { store, log } = await logOf(numbered(5), numbered(255, 5));
    const tiles = async () => [...(await store.files()).keys()].filter((path) => /^tile\/\d/.test(path));
    expect(await tiles()).toEqual(['tile/0/000.p/255', 'tile/0/000.p/5']);
    await log.append(numbered(257, 255));
    await log.append(numbered(512, 257));
    expect(await tiles()).toEqual(['tile/0/000', 'tile/0/001', 'tile/1/000.p/1', 'tile/1/000.p/2']);
    expect(await store.list('tile/entries/001.p')).toEqual([]);
  });

  test('a list that takes over a day is refused, since its files are swept away', async ({ onTestFinished }) => {
    const { store, log } = await logOf();
    onTestFinished(() => void vi.useRealTimers());
    async function* slow() {
      yield batchOf('slow', 3000);
      await vi.waitUntil(async () => (await store.list('.writers/staged')).length > 0);
      vi.setSystemTime(Date.now() + 25 * 3_600_000);
      await (await Log.open(store, { privateKey })).add('next day');
      expect(await store.list('.writers/staged')).toEqual([]);
    }
    await expect(log.append(slow())).rejects.toEqual(failure('append-expired'));
    expect(await entriesIn(store)).toEqual(['next day']);
  });
});

describe('opening', () => {
  test('a log is made once, and opens only with its own key and origin', async () => {
    const store = memoryStore();
    await expect(Log.open(store, { privateKey })).rejects.toEqual(failure('no-log'));
    const made = await Promise.allSettled([1, 2].map(() => Log.create(store, { privateKey, origin: 'my log' })));
    expect(made).toMatchObject([{ status: 'fulfilled' }, { reason: { code: 'log-exists' } }]);
    expect((await Log.open(store, { privateKey })).origin).toBe('my log');
    await expect(Log.open(store, { privateKey, origin })).rejects.toEqual(failure('wrong-origin'));
    await expect(Log.open(store, generateKey(origin))).rejects.toEqual(failure('not-signed'));
    await expect(Log.open('folder', { privateKey })).rejects.toEqual(failure('invalid-store'));
    await expect(Log.create(memoryStore(), { privateKey, origin: 'a\nb' })).rejects.toEqual(failure('invalid-origin'));
  });

  test.each([1, 256])('no new log is begun over the tiles of %i entries', async (size) => {
    const copy = await copyOf((await logOf(numbered(size))).store);
    await copy.remove('checkpoint');
    await expect(Log.create(copy, { privateKey })).rejects.toEqual(failure('log-exists'));
  });

  test('the published files are enough to go on', async () => {
    const log = await Log.open(await copyOf((await logOf(numbered(300))).store), { privateKey });
    expect((await log.append(numbered(600, 300))).checkpoint).toBe(modelTree(numbered(600)).checkpoint(600));
  });

  test.each([
    ['tile/0/001.p/44', 'damaged-tile'],
    ['tile/1/000.p/1', 'damaged-tile'],
    ['tile/entries/001.p/44', 'damaged-tile'],
    ['.writers/journal', 'damaged-log'],
  ])('nothing is built on a damaged %s', async (path, code) => {
    const { store } = await logOf(numbered(300));
    const bytes = await store.read(path);
    await store.write([[path, flipped(bytes, bytes.length - 1)]]);
    await expect(Log.open(store, { privateKey })).rejects.toEqual(failure(code));
  });

  test('a checkpoint that has gone back is refused', async () => {
    const { store, log, checkpoints } = await logOf(['a'], ['b'], ['c']);
    await store.write([['checkpoint', utf8(checkpoints[0])]]);
    await expect(log.add('d')).rejects.toEqual(failure('rolled-back'));
    await expect(Log.open(store, { privateKey })).rejects.toEqual(failure('rolled-back'));
  });

  test('a restored backup is refused, given a checkpoint that was kept elsewhere', async () => {
    const { store, log } = await logOf(['a']);
    const backup = await copyOf(store);
    const { checkpoint } = await log.append(['b']);
    await expect(Log.open(backup, { privateKey, checkpoint })).rejects.toEqual(failure('rolled-back'));
    await (await Log.open(backup, { privateKey })).append(['other', 'entries']);
    await expect(Log.open(backup, { privateKey, checkpoint })).rejects.toEqual(failure('fork'));
    expect(sizeOf((await Log.open(store, { privateKey, checkpoint })).checkpoint)).toBe(2);
  });
});
