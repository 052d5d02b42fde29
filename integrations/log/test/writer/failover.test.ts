// Real servers behind PgBouncer. A commit whose wait for the standby is cancelled can be read, until the failover.
import { Log, LogClient } from '@x/log';
import { postgresStore } from '@x/log/postgres';
import { expect, test, vi } from 'vitest';
import { clustersFolder, onlyQuery } from '../../../../packages/kts/test/state/postgres/clusters.js';
import { gate, startReplicated } from '../../../../packages/kts/test/state/postgres/failover.js';
import { failure, range } from '../../../../presets/testing.js';
import { entriesOf, modelTree, policy, privateKey, sizeOf, text } from '../model.js';
import { batchOf } from './batches.js';
import { expectOneHistory } from './history.js';
import { network } from './witnessed.js';

const withClusters = test.runIf(clustersFolder);
const JOURNAL = '.writers/journal';
const entriesIn = (store) => entriesOf(new LogClient(store, policy));

/** The store, which stops once: after reading this path, or before swapping it. */
function stopping(store, method, path) {
  const stop = gate();
  async function call(...args) {
    if (method === 'swap' && args[0] === path) await stop.pass();
    const answer = await store[method](...args);
    if (method === 'read' && args[0] === path) await stop.pass();
    return answer;
  }
  return { ...stop, store: { ...store, [method]: call } };
}

withClusters('a writer builds nothing on a journal that it read before the failover', async () => {
  const servers = await startReplicated();
  const pool = servers.pool();
  // The new primary gets as many entries as were lost, more, or fewer.
  const cases = [
    { lost: ['a'], kept: ['c'] },
    { lost: ['a'], kept: ['c', 'd'] },
    { lost: ['a', 'b'], kept: ['c'] },
    { lost: ['a'], kept: [] },
  ].map((one, at) => ({ ...one, store: postgresStore(pool, `log ${at}`) }));
  for (const one of cases) {
    one.first = await Log.create(one.store, { privateKey });
    one.late = stopping(one.store, 'read', JOURNAL);
  }
  // The late writers get as far as the journal while commits still succeed.
  const journalsAreWritten = gate();
  const opening = [];
  for (const { late } of cases) {
    const arrived = gate();
    async function read(path) {
      if (path === JOURNAL) await Promise.race([arrived.pass(), journalsAreWritten.reached]);
      return late.store.read(path);
    }
    opening.push(Log.open({ ...late.store, read }, { privateKey }));
    await arrived.reached;
  }
  await servers.cutOff();
  for (const { first, lost } of cases) {
    expect(await servers.cancelling(first.append(lost))).toEqual(failure('append-uncertain'));
  }
  journalsAreWritten.pass();
  await Promise.all(cases.map(({ late }) => late.reached));
  await servers.promote();

  for (const [at, { store, late, first, kept }] of cases.entries()) {
    await (await Log.open(store, { privateKey })).append(kept);
    late.open();
    await (await opening[at]).add('late');
    await first.add('again');
    expect(await entriesIn(store)).toEqual([...kept, 'late', 'again']);
  }
});

withClusters('a cancelled checkpoint is not acknowledged, and the journal brings it back', async () => {
  const servers = await startReplicated();
  const pool = servers.pool();
  const cases = [];
  for (const heir of ['writer', 'extends', 'other']) {
    const store = postgresStore(heir === 'extends' ? onlyQuery(pool) : pool, heir);
    const other = await Log.create(store, { privateKey });
    const stop = stopping(store, 'swap', 'checkpoint');
    const log = await Log.open(stop.store, { privateKey });
    cases.push({ store, other, log, stop, adding: log.add('a').catch((error) => error) });
    await stop.reached;
  }
  await servers.cutOff();
  for (const { stop, adding } of cases) {
    stop.open();
    expect(await servers.cancelling(adding)).toMatchObject({ code: 'append-unfinished', details: { index: 0 } });
  }
  const [running, extending, racing] = cases;
  // A follower can read it, but no writer takes it for published.
  const checkpoint = text(await extending.store.read('checkpoint'));
  expect(sizeOf(checkpoint)).toBe(1);
  expect(await servers.cancelling(racing.other.add('b'))).toEqual(failure('store-failed'));
  expect([running.log.head.size, racing.other.head.size]).toEqual([0, 0]);
  await servers.promote();

  expect(sizeOf(text(await extending.store.read('checkpoint')))).toBe(0);
  const heirs = [running.log, await Log.open(extending.store, { privateKey, checkpoint }), racing.other];
  for (const heir of heirs) expect((await heir.add('b')).receipt).toBe(modelTree(['a', 'b']).receipt(1, 2));
});

/** Both must cosign, so one checkpoint that the failover undid would stop the log. */
function witnessed() {
  const { policy, fetch } = network(2, 'all');
  return { policy, fetch, witnessTimeout: 60_000 };
}

withClusters('busy logs keep one history, and every entry that was acknowledged', async () => {
  const servers = await startReplicated();
  const pool = servers.pool();
  const logs = range(8).map((at) => ({
    store: postgresStore(at % 4 === 3 ? onlyQuery(pool) : pool, `log ${at}`),
    acknowledged: [],
    checkpoints: [],
    witnessing: at % 4 === 1 ? witnessed() : {},
  }));
  const codes = [];
  let isOver = false;

  async function write({ store, acknowledged, checkpoints, witnessing }, writer) {
    function swap(path, expected, next) {
      if (path === 'checkpoint') checkpoints.push(text(next).replace(/^— [ab] .*\n/gm, ''));
      return store.swap(path, expected, next);
    }
    for (let log, turn = 0; !isOver; turn++) {
      try {
        // One writer of each log keeps opening it, from the last checkpoint that a follower could have read.
        const checkpoint = await store.read('checkpoint');
        if (!log || writer === 0) log = await Log.open({ ...store, swap }, { privateKey, checkpoint, ...witnessing });
        const entries = batchOf(`${writer}.${turn}`, 1 + (turn % 3));
        acknowledged.push({ entries, ...(await log.append(entries)) });
      } catch (error) {
        codes.push(error.code);
      }
    }
  }
  function progress() {
    const counts = logs.map(({ acknowledged }) => acknowledged.length);
    const hasGrown = ({ acknowledged }, at) => acknowledged.length > counts[at] + 3;
    return vi.waitUntil(() => logs.every(hasGrown), { timeout: 60_000 });
  }

  for (const { store, witnessing } of logs) await Log.create(store, { privateKey, ...witnessing });
  const writing = logs.flatMap((log) => range(3).map((writer) => write(log, writer)));
  try {
    await progress();
    await servers.cutOff();
    await servers.cancelling(vi.waitUntil(() => codes.length >= 50, { timeout: 60_000 }));
    await servers.cancelling(servers.promote());
    await progress();
  } finally {
    isOver = true;
  }
  await Promise.all(writing);
  // 57014 is a statement that the cancel reached before its commit.
  expect(codes.filter((code) => !/^(append-un|store-failed|57014)/.test(code))).toEqual([]);
  for (const { store, acknowledged, checkpoints, witnessing } of logs) {
    await Log.open(store, { privateKey, ...witnessing });
    await expectOneHistory(store, acknowledged, checkpoints);
  }
});
