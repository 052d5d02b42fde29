import { Signer } from '@x/kts';
import { postgresStore } from '@x/kts/postgres';
import { expect, test } from 'vitest';
import { failure } from '../../../../../presets/testing.js';
import { clustersFolder, onlyQuery, startCluster, until } from './clusters.js';

const withClusters = test.skipIf(!clustersFolder);
const QUIET = '-c client_min_messages=error';

withClusters('no signature comes of a commit that stopped waiting for its standby', { timeout: 120_000 }, async () => {
  const primary = await startCluster();
  const standby = await startCluster(primary);
  await primary.configure('synchronous_standby_names', 'ANY 1 (*)');
  standby.control('crash-and-restart');
  const admin = primary.pool();
  await Signer.create({ uses: 100, store: postgresStore(admin, 'key') });
  await admin.query('CREATE ROLE service; GRANT SELECT, UPDATE ON merkle_kts_state TO service');
  const asService = `${QUIET} -c role=service`;
  const clients = [primary.pool(asService), await primary.client(asService), onlyQuery(primary.pool(QUIET))];
  const signers = await Promise.all(clients.map((client) => Signer.open(postgresStore(client, 'key'))));

  const blind = await Signer.open(postgresStore(onlyQuery(primary.pool(asService)), 'key'));
  await expect(blind.sign('message')).rejects.toEqual(failure('unsafe-store'));
  for (const [slot, signer] of signers.entries()) expect((await signer.sign('message')).slot).toBe(slot);

  async function interruptEach(interrupt, signers) {
    standby.control('stop');
    for (const signer of signers) {
      const refused = expect(signer.sign('message')).rejects.toEqual(failure('store-failed'));
      await until(admin, `SELECT ${interrupt}(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep'`);
      await refused;
    }
  }

  await interruptEach('pg_cancel_backend', signers);
  standby.control('start');
  for (const [at, signer] of signers.entries()) expect((await signer.sign('message')).slot).toBe(6 + at);

  await interruptEach('pg_terminate_backend', signers);
  primary.control('stop');
  standby.control('start');
  standby.control('promote');
  const successor = await Signer.open(postgresStore(standby.pool(), 'key'));
  expect((await successor.sign('message')).slot).toBe(9);
});

withClusters('a server with fsync off is used only with consent', { timeout: 60_000 }, async () => {
  const server = await startCluster();
  await server.configure('fsync', 'off');
  const pool = server.pool();
  await expect(Signer.create({ uses: 2, store: postgresStore(pool, 'key') })).rejects.toEqual(failure('unsafe-store'));
  const signer = await Signer.create({ uses: 2, store: postgresStore(pool, 'key', { allowFsyncOff: true }) });
  expect((await signer.sign('message')).slot).toBe(0);
  await pool.query('ALTER TABLE merkle_kts_state SET UNLOGGED');
  await expect(signer.sign('message')).rejects.toEqual(failure('unsafe-store'));
});
