// What a writer makes of a store that was partly restored, or whose disk is full.
import { Log, LogClient } from '@x/log';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failure, utf8 } from '../../../../presets/testing.js';
import { entriesOf, logOf, modelTree, numbered, policy, privateKey } from '../model.js';
import { batchOf } from './batches.js';

const [JOURNAL, STAGED] = ['.writers/journal', '.writers/staged'];
const entriesIn = (store) => entriesOf(new LogClient(store, policy));
const systemError = (code) => Object.assign(new Error(code), { code });
const failingAt = (store, failing) => ({
  ...store,
  swap: (path, ...rest) => (path === failing ? Promise.reject(systemError('EIO')) : store.swap(path, ...rest)),
});

describe('a checkpoint that is older than the tiles', () => {
  const SIZES = [
    [0, 1],
    [3, 5],
    [3, 256],
    [255, 600],
    [256, 257],
  ];

  test.each(SIZES)('of %i entries out of %i, is refused with an old journal or none', async (old, size) => {
    const { store, log: idle } = await logOf(numbered(old));
    const [checkpoint, journal] = [await store.read('checkpoint'), await store.read(JOURNAL)];
    await (await Log.open(store, { privateKey })).append(numbered(size, old));
    await store.write([['checkpoint', checkpoint]]);
    for (const restored of [journal, undefined]) {
      await (restored ? store.write([[JOURNAL, restored]]) : store.remove(JOURNAL));
      const before = await store.files();
      await expect(Log.open(store, { privateKey })).rejects.toEqual(failure('rolled-back'));
      await expect(idle.add('other')).rejects.toEqual(failure('rolled-back'));
      expect(await store.files()).toEqual(before);
    }
  });

  test.each(['tile/entries/000.p/9', 'tile/1/000.p/1'])('is refused for %s alone', async (path) => {
    const { store } = await logOf(numbered(3));
    await store.write([[path, utf8('later')]]);
    await expect(Log.open(store, { privateKey })).rejects.toMatchObject({ code: 'rolled-back', details: { path } });
  });

  test.each(SIZES)('of %i entries out of %i, is brought up to date by the journal', async (old, size) => {
    const { store, log, checkpoints } = await logOf(numbered(old));
    await log.append(numbered(size, old));
    const { checkpoint } = log;
    await store.write([['checkpoint', utf8(checkpoints[0])]]);
    expect((await Log.open(store, { privateKey, checkpoint })).checkpoint).toBe(checkpoint);
    await store.write([['checkpoint', utf8(checkpoints[0])]]);
    expect((await log.add(`entry ${size}`)).receipt).toBe(modelTree(numbered(size + 1)).receipt(size, size + 1));
  });

  test.each([
    [300, 600],
    [5, 600],
  ])('is refused if the journal ends at %i and the tiles at %i', async (middle, size) => {
    const { store, log, checkpoints } = await logOf(numbered(3), numbered(middle, 3));
    const journal = await store.read(JOURNAL);
    await log.append(numbered(size, middle));
    await store.write([
      ['checkpoint', utf8(checkpoints[0])],
      [JOURNAL, journal],
    ]);
    await expect(Log.open(store, { privateKey })).rejects.toEqual(failure('rolled-back'));
  });

  test('a journal of other entries replaces no tile, and is not signed against a known checkpoint', async () => {
    const [ours, theirs] = [await logOf(['a'], ['b']), await logOf(['a'], ['other'])];
    await ours.store.write([
      ['checkpoint', utf8(ours.checkpoints[0])],
      [JOURNAL, await theirs.store.read(JOURNAL)],
    ]);
    const before = await ours.store.files();
    await expect(Log.open(ours.store, { privateKey })).rejects.toEqual(failure('rolled-back'));
    expect(await ours.store.files()).toEqual(before);

    await theirs.store.write([['checkpoint', utf8(theirs.checkpoints[0])]]);
    const opening = Log.open(theirs.store, { privateKey, checkpoint: ours.checkpoints[1] });
    await expect(opening).rejects.toEqual(failure('rolled-back'));
    expect(await entriesIn(theirs.store)).toEqual(['a']);
  });
});

describe('the index in an error', () => {
  const unreadable = (store) => ({
    ...store,
    read: async (path) => (path === 'tile/0/000' ? undefined : store.read(path)),
  });

  test.each([
    ['append-uncertain', (store) => failingAt(store, JOURNAL)],
    ['append-unfinished', (store) => failingAt(store, 'checkpoint')],
    ['no-receipt', unreadable],
  ])('%s gives each call of a shared commit its own', async (code, broken) => {
    const log = await Log.open(broken((await logOf(numbered(254))).store), { privateKey });
    const errors = await Promise.all(['a', 'b', 'c'].map((entry) => log.add(entry).catch((error) => error)));
    for (const [at, error] of errors.entries()) {
      expect(error).toMatchObject({ code, details: { index: 254 + at } });
      expect(error.message.match(/index \d+/g)).toEqual([`index ${254 + at}`]);
    }
  });

  test('of an append is that of its first entry', async () => {
    const log = await Log.open(failingAt((await logOf(['old'])).store, JOURNAL), { privateKey });
    await expect(log.append(['a', 'b'])).rejects.toMatchObject({ code: 'append-uncertain', details: { index: 1 } });
  });
});

describe('staged files', () => {
  /** A disk that is full while anything is staged on it. */
  function small(store) {
    const ifRoom =
      (method) =>
      async (...args) => {
        if ((await store.list(STAGED)).length > 0) throw systemError('ENOSPC');
        return store[method](...args);
      };
    return { ...store, write: ifRoom('write'), swap: ifRoom('swap') };
  }
  const abandon = (store, hours) => store.write([[`${STAGED}/${Date.now() - hours * 3_600_000}-dead-0`, utf8('a')]]);

  test('that left no room for the journal are removed at once', async () => {
    const { store } = await logOf(['old']);
    const log = await Log.open(small(store), { privateKey });
    await expect(log.append(batchOf('large', 300))).rejects.toEqual(failure('append-uncertain'));
    expect(await store.list(STAGED)).toEqual([]);
    expect((await log.add('new')).index).toBe(1);
  });

  test('of a swap that is still on its way are removed only once it cannot succeed', async () => {
    const { store } = await logOf(['old']);
    let late;
    function swap(...args) {
      if (late) return store.swap(...args);
      late = args;
      return Promise.reject(systemError('ECONNRESET'));
    }
    const log = await Log.open({ ...store, swap }, { privateKey });
    await expect(log.append(batchOf('large', 300))).rejects.toEqual(failure('append-uncertain'));
    expect(await store.list(STAGED)).toEqual([]);
    expect(await store.swap(...late)).toBe(false);
  });

  test.each([
    ['opening', (store) => Log.open(store, { privateKey })],
    [
      'an append, before it stages',
      (_, log) => log.append(batchOf('large', 300)).catch(({ code }) => expect(code).toBe('append-uncertain')),
    ],
    ['a failed add', (_, log) => expect(log.add('a')).rejects.toEqual(failure('append-uncertain'))],
  ])('of a dead writer are swept from a full disk by %s', async (_, act) => {
    const { store } = await logOf(['old']);
    const log = await Log.open(small(store), { privateKey });
    await abandon(store, 25);
    await act(small(store), log);
    expect(await store.list(STAGED)).toEqual([]);
  });

  test('stay while their writer may be alive, and for as long as they have a place', async () => {
    const { store } = await logOf(['old']);
    const entries = batchOf('placed', 300);
    const log = await Log.open(failingAt(store, 'checkpoint'), { privateKey });
    await expect(log.append(entries)).rejects.toEqual(failure('append-unfinished'));
    onTestFinished(() => void vi.useRealTimers());
    vi.setSystemTime(Date.now() + 72 * 3_600_000);
    await abandon(store, 23);
    await expect(Log.open(small(store), { privateKey })).rejects.toMatchObject({ code: 'ENOSPC' });
    await Log.open(store, { privateKey });
    expect(await store.list(STAGED)).toHaveLength(1);
    expect(await entriesIn(store)).toEqual(['old', ...entries]);
  });
});
