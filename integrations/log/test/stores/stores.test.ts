import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Log, LogClient, memoryStore } from '@x/log';
import { directoryStore } from '@x/log/node';
import { postgresStore } from '@x/log/postgres';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { clustersFolder, startCluster } from '../../../../packages/kts/test/state/postgres/clusters.js';
import { failure, range, repoRoot, scratchFolder, seededBytes, utf8 } from '../../../../presets/testing.js';
import { entriesOf, policy, privateKey, text, vectors } from '../model.js';
import { batchOf } from '../writer/batches.js';
import { expectOneHistory } from '../writer/history.js';

const connectionString = process.env.TEST_POSTGRES_URL;

function newPool(settings) {
  const pool = new pg.Pool({ connectionString, ...settings });
  onTestFinished(() => pool.end());
  return pool;
}

const SERIALIZABLE = { options: '-c default_transaction_isolation=serializable' };
const STORES = [
  ['memory', memoryStore],
  ['a folder', () => directoryStore(join(scratchFolder(), 'new/log'))],
  ['PostgreSQL', () => postgresStore(newPool(), randomUUID())],
  ['PostgreSQL, serializable', () => postgresStore(newPool(SERIALIZABLE), randomUUID())],
  ['PostgreSQL, in binary', () => postgresStore(newPool({ binary: true }), randomUUID())],
];

describe.each(STORES)('%s', (name, newStore) => {
  const here = test.runIf(connectionString || !name.startsWith('PostgreSQL'));

  here('writes, lists and removes files, and keeps no hold of their bytes', async () => {
    const store = newStore();
    expect([await store.read('checkpoint'), await store.list('tile/0')]).toEqual([undefined, []]);
    const bytes = seededBytes(1000);
    const paths = ['tile/0/000.p/1', 'tile/0/000.p/2', 'tile/0/000', 'tile/0/001.p/1'];
    await store.write(paths.map((path, at) => [path, bytes.subarray(at)]));
    bytes.fill(0);
    expect((await store.list('tile/0/000.p')).sort()).toEqual(['1', '2']);
    for (const path of ['tile/0/000.p', 'tile/0/999']) await store.remove(path);
    expect(await Promise.all(paths.map((path) => store.read(path)))).toEqual([
      undefined,
      undefined,
      seededBytes(1000).slice(2),
      seededBytes(1000).slice(3),
    ]);
  });

  here('of swaps at once, just one wins', async () => {
    const store = newStore();
    for (const round of range(3)) {
      const seen = await store.read('checkpoint');
      const won = await Promise.all(range(5).map((at) => store.swap('checkpoint', seen, utf8(`${round} ${at}`))));
      expect(won.filter(Boolean)).toHaveLength(1);
      expect(text(await store.read('checkpoint'))).toBe(`${round} ${won.indexOf(true)}`);
    }
  });

  here('three writers at once write one history, and none fails', async () => {
    const store = newStore();
    await Log.create(store, { privateKey });
    const acknowledged = [];
    async function write(writer) {
      const log = await Log.open(store, { privateKey });
      for (const count of [100, 300, 1]) {
        const entries = batchOf(`${writer}.${count}`, count);
        acknowledged.push({ entries, ...(await log.append(entries)) });
      }
    }
    await Promise.all(range(3).map(write));
    const checkpoints = acknowledged.map(({ checkpoint }) => checkpoint);
    expect(await expectOneHistory(store, acknowledged, checkpoints)).toHaveLength(1203);
  });
});

describe('a folder', () => {
  test('no path leads out of it', async () => {
    const store = directoryStore(join(scratchFolder(), 'log'));
    for (const path of ['../key', 'tile/../../key', '/key', '', '.', 'tile\\..\\key', 'tile//0']) {
      for (const call of [store.read(path), store.remove(path), store.write([[path, utf8('a')]])]) {
        await expect(call).rejects.toEqual(failure('invalid-path'));
      }
    }
    expect(() => directoryStore('')).toThrow(failure('invalid-path'));
  });

  test("holds nothing of the key, and loses a dead writer's draft after an hour", async () => {
    const folder = scratchFolder();
    const [old, fresh] = ['old', 'fresh'].map((name) => join(folder, `.writers/.merkle-${name}.tmp`));
    mkdirSync(join(folder, '.writers'));
    for (const draft of [old, fresh]) writeFileSync(draft, '');
    utimesSync(old, 0, 0);
    await (await Log.create(directoryStore(folder), { privateKey })).add('a');
    expect([old, fresh].map(existsSync)).toEqual([false, true]);
    const paths = readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
    const all = Buffer.concat(paths.flatMap((path) => (statSync(path).isFile() ? readFileSync(path) : [])));
    const secrets = [privateKey.slice(-44), vectors.key.seed, Buffer.from(vectors.key.seed, 'hex')];
    expect(secrets.filter((secret) => all.includes(secret))).toEqual([]);
  });
});

describe.runIf(connectionString)('PostgreSQL', () => {
  test("a log's name is only text, and keeps it apart from others", async () => {
    const pool = newPool();
    const names = ['%', "'; DROP TABLE merkle_log_files; --", 'ü'].map((name) => randomUUID() + name);
    for (const name of names) await postgresStore(pool, name).write([['tile/0/000', utf8(name)]]);
    await postgresStore(pool, names[0]).remove('tile');
    const found = await Promise.all(names.map((name) => postgresStore(pool, name).read('tile/0/000')));
    expect(found).toEqual([undefined, ...names.slice(1).map(utf8)]);
    for (const name of ['', 'a\0', '\ud800'])
      expect(() => postgresStore(pool, name)).toThrow(failure('invalid-log-name'));
  });

  test('a writer that stalls replaces no tile, even if the journal is lost under it', async () => {
    const store = postgresStore(newPool(), randomUUID());
    const other = await Log.create(store, { privateKey });
    async function write(...args) {
      await store.remove('.writers/journal');
      await other.add('theirs');
      return store.write(...args);
    }
    const stalled = await Log.open({ ...store, write }, { privateKey });
    const { code } = await stalled.add('ours').catch((error) => error);
    expect(await entriesOf(new LogClient(store, policy))).toEqual(['theirs']);
    expect(code).toBe('rolled-back');
  });

  test('every statement is tried again after a serialization failure', async () => {
    const pool = newPool();
    const failed = new Set();
    async function query(statement, values) {
      const call = JSON.stringify([statement, values]);
      if (failed.delete(call)) return pool.query(statement, values);
      failed.add(call);
      throw Object.assign(new Error('could not serialize access'), { code: '40001' });
    }
    const name = randomUUID();
    await Log.create(postgresStore(pool, name), { privateKey });
    const store = postgresStore({ query }, name);
    await store.write([['tile/0/000.p/1', utf8('a')]]);
    expect([await store.list('tile/0/000.p'), await store.read('tile/0/000.p/1')]).toEqual([['1'], utf8('a')]);
    await store.remove('tile');
    expect(await store.list('tile/0/000.p')).toEqual([]);
  });

  test('the table of the manual serves a role that cannot create one', async () => {
    const name = `test_${randomUUID().replaceAll('-', '')}`;
    const [, sql] = /```sql\n(.*?)```/s.exec(readFileSync(join(repoRoot, 'docs/log.md'), 'utf8'));
    await newPool().query(`CREATE SCHEMA ${name}; CREATE ROLE ${name}; GRANT USAGE ON SCHEMA ${name} TO ${name}`);
    await newPool({ options: `-c search_path=${name}` }).query(sql.replace('log_writer', name));
    const store = postgresStore(newPool({ options: `-c search_path=${name} -c role=${name}` }), 'log');
    await (await Log.create(store, { privateKey })).append(batchOf('a', 300));
    expect(await store.list('.writers/staged')).toEqual([]);
    expect((await new LogClient(store, policy).audit()).size).toBe(300);
  });

  test('a client inside a transaction is refused', async () => {
    const client = await newPool().connect();
    onTestFinished(() => client.release(true));
    const log = await Log.create(postgresStore(client, randomUUID()), { privateKey });
    await client.query('BEGIN');
    await expect(log.add('a')).rejects.toEqual(failure('unsafe-store'));
  });

  test('a transaction that other code opens during the commit makes it uncertain', async () => {
    const client = await newPool().connect();
    onTestFinished(() => client.release(true));
    const name = randomUUID();
    await Log.create(postgresStore(client, name), { privateKey });
    async function query(statement, values) {
      if (values?.[1] === '.writers/journal' && statement.startsWith('INSERT')) await client.query('BEGIN');
      return client.query(statement, values);
    }
    const log = await Log.open(postgresStore({ query }, name), { privateKey });
    await expect(log.add('a')).rejects.toEqual(failure('append-uncertain'));
    await client.query('COMMIT');
    expect((await log.add('b')).index).toBe(1);
  });

  test.runIf(clustersFolder)('a server with fsync off needs consent, and an unlogged table is refused', async () => {
    const server = await startCluster();
    await server.configure('fsync', 'off');
    const pool = server.pool();
    await expect(Log.create(postgresStore(pool, 'log'), { privateKey })).rejects.toEqual(failure('unsafe-store'));
    const log = await Log.create(postgresStore(pool, 'log', { allowFsyncOff: true }), { privateKey });
    expect((await log.add('a')).index).toBe(0);
    await pool.query('ALTER TABLE merkle_log_files SET UNLOGGED');
    await expect(log.add('b')).rejects.toEqual(failure('unsafe-store'));
  });
});
