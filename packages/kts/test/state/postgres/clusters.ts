import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import pg from 'pg';
import { onTestFinished, vi } from 'vitest';
import { repoRoot } from '../../../../../presets/testing.js';

/** Set by .ci/with-postgres, which removes it afterwards. */
export const clustersFolder = process.env.TEST_POSTGRES_FOLDER;

/** A client that hides the server's warnings. */
export const onlyQuery = (pool) => ({ query: (text, values) => pool.query(text, values) });

export async function until(admin, query) {
  await vi.waitUntil(async () => (await admin.query(query)).rows.length > 0, { timeout: 30_000, interval: 20 });
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A server for one test alone, whose settings it may change. With `primary`, it is a standby of that one. */
export async function startCluster(primary?) {
  const folder = mkdtempSync(join(clustersFolder, 'cluster-'));
  const port = await freePort();
  const password = primary?.password ?? randomUUID();
  const url = `postgres://merkle:${password}@127.0.0.1:${port}/postgres`;
  const env = { ...process.env, TEST_POSTGRES_FOLDER: folder };
  const control = (...args) =>
    void execFileSync('bash', [join(repoRoot, '.ci/postgres'), ...args], { env, input: password });
  onTestFinished(() => {
    if (existsSync(join(folder, 'data/postmaster.pid'))) control('stop');
  });
  control(...(primary ? ['follow', primary.url] : ['create']), String(port));

  function pool(options = '') {
    const made = new pg.Pool({ connectionString: url, options }).on('error', () => {});
    onTestFinished(() => void made.end());
    return made;
  }

  async function client(options = '') {
    const made = new pg.Client({ connectionString: url, options }).on('error', () => {});
    await made.connect();
    return made;
  }

  /** Returns once sessions have the setting. */
  async function configure(name, value) {
    const admin = await client();
    await admin.query(`ALTER SYSTEM SET ${name} = '${value}'`);
    await admin.end();
    control('crash-and-restart');
  }

  return { url, port, password, control, pool, client, configure };
}
