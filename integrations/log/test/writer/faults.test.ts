// Writers that fail, die or stall at each call of their store, in orders that real processes would seldom hit.
import { runInNewContext } from 'node:vm';
import { Log, LogClient } from '@x/log';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failure, flipped, range } from '../../../../presets/testing.js';
import { logOf, modelTree, policy, privateKey, text } from '../model.js';
import { batchOf } from './batches.js';
import { expectOneHistory } from './history.js';

/** Sends each call through `around`, a file at a time. Every checkpoint that is signed counts as released. */
function intercepted(store, checkpoints, around) {
  const through =
    (method) =>
    (...args) =>
      around(() => store[method](...args), method, args[0]);
  return {
    read: through('read'),
    list: through('list'),
    remove: through('remove'),
    async write(files) {
      for (const file of files) await through('write')([file]);
    },
    swap(path, expected, next) {
      if (path === 'checkpoint') checkpoints.push(text(next));
      return through('swap')(path, expected, next);
    },
  };
}

test.each([
  [10, 'before', 'dies'],
  [300, 'after', 'dies'],
  [10, 'after', 'goes on'],
  [300, 'before', 'goes on'],
])('a batch of %i, whose store fails %s any one call, and whose writer %s', async (count, moment, fate) => {
  const outcomes = new Set();
  // The last run ends before the call that would fail.
  for (let failing = 1, calls = 0; calls >= failing - 1; failing++) {
    const { store, checkpoints } = await logOf(batchOf('old', 250));
    let isArmed = false;
    calls = 0;
    async function around(call) {
      const number = isArmed ? ++calls : 0;
      if (number < failing || (number > failing && fate === 'goes on')) return call();
      if (number === failing && moment === 'after') await call();
      throw Object.assign(new Error('The disk failed.'), { code: 'EIO' });
    }
    const log = await Log.open(intercepted(store, checkpoints, around), { privateKey });
    isArmed = true;
    const entries = batchOf('new', count);
    const { first, code = 'done' } = await log.append(entries).catch((error) => error);
    isArmed = false;
    outcomes.add(code);
    // Readers find a whole log even before another writer comes.
    await new LogClient(store, policy).audit();

    const last = batchOf('last', 1);
    const next = fate === 'dies' ? await Log.open(store, { privateKey }) : log;
    const acknowledged = [{ entries: last, ...(await next.append(last)) }];
    if (code === 'done') acknowledged.push({ entries, first });
    const found = await expectOneHistory(store, acknowledged, checkpoints);
    // The error has told the truth about the batch.
    if (code !== 'append-uncertain') expect(found.includes(entries[0]), code).toBe(code !== 'EIO');
  }
  expect([...outcomes].sort()).toEqual(['EIO', 'append-uncertain', 'append-unfinished', 'done']);
});

test.each([
  ['disk full', runInNewContext('new Error("disk full.")')],
  ['ECONNREFUSED', Object.assign(new AggregateError([]), { code: 'ECONNREFUSED' })],
])("a store's failure is named as %s", async (reason, cause) => {
  const { store } = await logOf(['old']);
  const log = await Log.open({ ...store, swap: () => Promise.reject(cause) }, { privateKey });
  await expect(log.add('new')).rejects.toThrow(`The store failed: ${reason}. The entries`);
});

test('three writers, whose calls take turns in any order, write one history', async () => {
  const batchSizes = fc.array(fc.constantFrom(1, 5, 300), { minLength: 2, maxLength: 2 });
  const property = fc.asyncProperty(
    fc.tuple(batchSizes, batchSizes, batchSizes),
    fc.infiniteStream(fc.constantFrom(0, 0, 0, 1, 2, 5, 80)),
    async (plans, delays) => {
      const { store, checkpoints } = await logOf(batchOf('old', 250));
      async function pause() {
        for (let left = delays.next().value; left > 0; left--) await new Promise(setImmediate);
      }
      const around = (call) => pause().then(call).finally(pause);
      const acknowledged = [];
      async function write(counts, writer) {
        const log = await Log.open(intercepted(store, checkpoints, around), { privateKey });
        for (const [turn, count] of counts.entries()) {
          const entries = batchOf(`${writer}.${turn}`, count);
          const { index, first = index, receipt } = await (count === 1 ? log.add(entries[0]) : log.append(entries));
          acknowledged.push({ entries, first, receipt });
        }
      }
      await Promise.all(plans.map(write));
      await expectOneHistory(store, acknowledged, checkpoints);
      expect(await store.list('.writers/staged')).toEqual([]);
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.REQUIRE_CRASHES ? 200 : 8), endOnFailure: true });
});

/** Appends through a writer that runs `meanwhile` just before its first call that `isMoment` picks. */
async function appendAround(store, entries, isMoment, meanwhile) {
  let hasRun = false;
  async function around(call, method, path) {
    if (!hasRun && isMoment(method, path)) {
      hasRun = true;
      await meanwhile();
    }
    return call();
  }
  return (await Log.open(intercepted(store, [], around), { privateKey })).append(entries);
}

test('a writer that stalls blocks nobody, and finds its batch finished when it wakes', async () => {
  const { store, log } = await logOf();
  const entries = batchOf('slow', 5);
  async function others() {
    for (const turn of range(3)) await log.append(batchOf(turn, 200));
  }
  const { first, checkpoint } = await appendAround(store, entries, (method) => method === 'write', others);
  expect(await expectOneHistory(store, [{ entries, first }], [checkpoint])).toHaveLength(605);
});

test('a writer whose journal is deleted under it acknowledges nothing', async () => {
  const { store, log } = await logOf(['old']);
  async function usurp() {
    // With the tiles still there, the other writer would refuse.
    for (const path of ['.writers/journal', 'tile/0/000.p/2', 'tile/entries/000.p/2']) await store.remove(path);
    await log.append(['theirs']);
  }
  const isSigned = (method, path) => method === 'swap' && path === 'checkpoint';
  await expect(appendAround(store, ['ours'], isSigned, usurp)).rejects.toEqual(failure('fork'));
});

/** A writer that has just shared a checkpoint, and so expects company. */
async function expectant(store, around) {
  const log = await Log.open(intercepted(store, [], around), { privateKey });
  await appendAround(
    store,
    ['a'],
    (method) => method === 'write',
    () => log.append(['b']),
  );
  return log;
}

test.each([
  ['publishes its batch', ['a', 'b', 'ours', 'theirs'], () => {}],
  ['finds the journal deleted', undefined, (store) => store.remove('.writers/journal')],
])('a writer that waits for another signs nothing, if that one %s', async (_, expected, before) => {
  const { store, log: other } = await logOf();
  let swaps;
  async function around(call, method, path) {
    if (method === 'swap') swaps?.push(path);
    if (method === 'read' && swaps?.length === 1 && other.head.size < 3) {
      await before(store);
      await other.append(['theirs']);
    }
    return call();
  }
  const log = await expectant(store, around);
  swaps = [];
  const outcome = await log.add('ours').catch((error) => error);
  expect(swaps).toEqual(['.writers/journal']);
  expect(outcome).toEqual(expected ? { index: 2, receipt: modelTree(expected).receipt(2, 4) } : failure('rolled-back'));
});

test('a writer that waits in vain goes on alone, and does not wait again', async () => {
  let looks = 0;
  const log = await expectant((await logOf()).store, (call, method, path) => {
    if (method === 'read' && path === 'checkpoint') looks++;
    return call();
  });
  expect((await log.add('c')).index).toBe(2);
  looks = 0;
  expect((await log.add('d')).index).toBe(3);
  expect(looks).toBe(1);
});

test('a staged file that has changed is never signed', async () => {
  const { store, checkpoints } = await logOf(['old']);
  async function damage() {
    const path = `.writers/staged/${(await store.list('.writers/staged'))[0]}`;
    await store.write([[path, flipped(await store.read(path), 100)]]);
  }
  const append = appendAround(store, batchOf('new', 300), (method) => method === 'swap', damage);
  await expect(append).rejects.toEqual(failure('append-unfinished'));
  await expect(Log.open(store, { privateKey })).rejects.toEqual(failure('damaged-log'));
  expect(text(await store.read('checkpoint'))).toBe(checkpoints[0]);
});
