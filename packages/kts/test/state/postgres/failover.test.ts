import { Signer } from '@x/kts';
import { LmsSigner, levelsFor } from '@x/kts/lms';
import { postgresStore } from '@x/kts/postgres';
import { expect, test } from 'vitest';
import { failure, range } from '../../../../../presets/testing.js';
import { clustersFolder, onlyQuery, startCluster, until } from './clusters.js';
import { gate, startPooler, startReplicated } from './failover.js';

const withClusters = test.skipIf(!clustersFolder);
const isClaim = (text) => text.startsWith('UPDATE');

/** A client with only `query`, which stops before the statement that comes `distance` after its first claim. */
function stopping(pool, distance) {
  const stop = gate();
  let since = Number.NEGATIVE_INFINITY;
  async function query(text, values) {
    since = since < 0 && isClaim(text) ? 0 : since + 1;
    if (since === distance) await stop.pass();
    return pool.query(text, values);
  }
  return { ...stop, query };
}

withClusters('a cancelled claim signs nothing, whichever later statement first reaches the new primary', async () => {
  const servers = await startReplicated();
  const pool = servers.pool();
  const clients = range(4).map((at) => stopping(pool, at + 1));
  const signers = [];
  for (const [at, client] of clients.entries()) {
    signers.push(await LmsSigner.create({ levels: levelsFor(32), store: postgresStore(client, `key ${at}`) }));
  }
  await servers.cutOff();
  const signing = Promise.all(
    signers.map((signer) =>
      signer.sign('first').then(
        () => 'signed',
        ({ code }) => code,
      ),
    ),
  );
  await servers.cancelling(Promise.all(clients.map(({ reached }) => reached)));
  await servers.promote();
  for (const { open } of clients) open();
  expect(await signing).toEqual(signers.map(() => 'store-failed'));
  // The claims are indeed lost, so the next signer takes the same index.
  for (const at of signers.keys()) expect((await LmsSigner.open(postgresStore(pool, `key ${at}`))).remaining).toBe(32);
});

withClusters('signers that have read claims which a failover drops go on, and still notice a restore', async () => {
  const servers = await startReplicated();
  const pool = servers.pool();
  const one = await Signer.create({ uses: 100, store: postgresStore(pool, 'key') });
  const other = await Signer.open(postgresStore(onlyQuery(pool), 'key'));
  const [backup] = (await pool.query('SELECT state FROM merkle_kts_state')).rows;
  expect((await one.sign('message')).slot).toBe(0);
  await servers.cutOff();
  for (const signer of [one, other, one]) {
    expect(await servers.cancelling(signer.sign('message'))).toEqual(failure('store-failed'));
  }
  await servers.promote();
  // Each passes over the claims that it has read.
  expect([(await other.sign('message')).slot, (await one.sign('message')).slot]).toEqual([2, 3]);
  await pool.query('UPDATE merkle_kts_state SET state = $1', [backup.state]);
  await expect(one.sign('message')).rejects.toEqual(failure('state-rolled-back'));
});

withClusters('the settings that count are those of the server that commits', async () => {
  const checked = await startCluster();
  await Signer.create({ uses: 100, store: postgresStore(checked.pool(), 'key') });
  const next = await startCluster(checked);
  next.control('promote');
  const [pooler, admin] = [await startPooler(checked), next.pool()];
  const pool = pooler.pool();

  async function signAcross() {
    await pooler.moveTo(checked);
    const client = stopping(pool, 0);
    const signing = (await Signer.open(postgresStore(client, 'key'))).sign('message');
    await client.reached;
    await pooler.moveTo(next);
    client.open();
    return (await signing).slot;
  }

  await next.configure('fsync', 'off');
  await expect(signAcross()).rejects.toEqual(failure('unsafe-store'));

  const [{ state }] = (await checked.pool().query('SELECT state FROM merkle_kts_state')).rows;
  await admin.query('UPDATE merkle_kts_state SET state = $1', [state]);
  await admin.query('ALTER SYSTEM RESET fsync');
  await next.configure('synchronous_standby_names', 'absent');
  const refused = expect(signAcross()).rejects.toEqual(failure('store-failed'));
  await until(next.pool(), "SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep'");
  await refused;
});
