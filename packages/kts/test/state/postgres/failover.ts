// A primary, its synchronous standby and that one's own standby, behind PgBouncer in transaction mode.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { onTestFinished, vi } from 'vitest';
import { repoRoot } from '../../../../../presets/testing.js';
import { clustersFolder, freePort, startCluster, until } from './clusters.js';

const HAS_STANDBY = "SELECT FROM pg_stat_replication WHERE sync_state = 'sync'";

export async function startPooler(server) {
  const folder = mkdtempSync(join(clustersFolder, 'cluster-'));
  const port = await freePort();
  const urlOf = (database) => `postgres://merkle:${server.password}@127.0.0.1:${port}/${database}`;
  const aimAt = (target) =>
    writeFileSync(
      join(folder, 'pgbouncer.ini'),
      `[databases]
postgres = host=127.0.0.1 port=${target.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
pidfile = pgbouncer.pid
auth_type = scram-sha-256
auth_file = users
admin_users = merkle
pool_mode = transaction
default_pool_size = 50
max_client_conn = 200
server_login_retry = 0
`,
    );
  aimAt(server);
  writeFileSync(join(folder, 'users'), `"merkle" "${server.password}"\n`);
  const env = { ...process.env, TEST_POSTGRES_FOLDER: folder };
  const child = spawn('bash', [join(repoRoot, '.ci/postgres'), 'pooler'], { env, stdio: 'inherit' });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await closed;
    rmSync(folder, { recursive: true });
  });

  function pool(database = 'postgres') {
    const made = new pg.Pool({ connectionString: urlOf(database), max: 50 }).on('error', () => {});
    onTestFinished(() => void made.end());
    return made;
  }
  const admin = pool('pgbouncer');
  await vi.waitFor(() => admin.query('SHOW VERSION'), { timeout: 30_000 });

  /** Clients keep their connections, and their next statement reaches `target`. */
  async function moveTo(target, meanwhile = () => {}) {
    await admin.query('PAUSE');
    await meanwhile();
    aimAt(target);
    await admin.query('RELOAD');
    await admin.query('RESUME');
  }

  return { pool, moveTo };
}

export async function startReplicated() {
  const primary = await startCluster();
  // The standbys inherit it, so the promoted one waits for its own.
  await primary.configure('synchronous_standby_names', '*');
  const standby = await startCluster(primary);
  await startCluster(standby);
  const pooler = await startPooler(primary);
  const [before, after] = [primary.pool(), standby.pool()];
  await until(before, HAS_STANDBY);

  /** From now on, no commit reaches the standby. */
  async function cutOff() {
    await after.query("ALTER SYSTEM SET primary_conninfo = ''");
    await after.query('SELECT pg_reload_conf()');
    await until(before, 'SELECT WHERE NOT EXISTS (SELECT FROM pg_stat_replication)');
  }

  /** Cancels every wait for the standby until `work` has ended, and returns its result or its error. */
  async function cancelling(work) {
    let hasEnded = false;
    const outcome = work
      .catch((error) => error)
      .finally(() => {
        hasEnded = true;
      });
    async function cancel() {
      if (!hasEnded)
        await before.query("SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep'");
      return hasEnded;
    }
    await vi.waitUntil(cancel, { timeout: 60_000, interval: 20 });
    return outcome;
  }

  const promote = () =>
    pooler.moveTo(standby, async () => {
      standby.control('promote');
      await until(after, HAS_STANDBY);
      // The new timeline overtakes the old one, in its position and in its transaction IDs.
      await after.query('DO $$ BEGIN FOR i IN 1..500 LOOP PERFORM txid_current(); COMMIT; END LOOP; END $$');
      await after.query('SELECT pg_switch_wal(), txid_current()');
    });

  return { pool: pooler.pool, cutOff, cancelling, promote };
}

/** A place where one call stops, until it is let go. */
export function gate() {
  let arrive;
  let open;
  const reached = new Promise((resolve) => {
    arrive = resolve;
  });
  const opened = new Promise((resolve) => {
    open = resolve;
  });
  return { reached, open, pass: () => arrive() ?? opened };
}
