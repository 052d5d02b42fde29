import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Signer } from '@x/kts';
import { durableTable, postgresStore } from '@x/kts/postgres';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { failure, range, repoRoot, utf8 } from '../../../../../presets/testing.js';
import { repeats, signingProcess, startTogether } from '../signing-processes.js';

// Set by .ci/with-postgres.
const connectionString = process.env.TEST_POSTGRES_URL;
const [one, two] = ['one', 'two'].map(utf8);

/** Connections that share a new, empty schema. */
async function connect(count = 1, config = {}) {
  const schema = `test_${randomUUID().replaceAll('-', '')}`;
  const clients = range(count).map(
    () => new pg.Client({ ...config, connectionString, options: `-c search_path=${schema}` }),
  );
  for (const client of clients) {
    await client.connect();
    onTestFinished(() => client.end());
  }
  await clients[0].query(`CREATE SCHEMA ${schema}`);
  return clients;
}

test('refuses a bad client or name', () => {
  const client = { query: async () => ({ rows: [] }) };
  expect(() => postgresStore({} as never, 'key')).toThrow(failure('invalid-client'));
  expect(() => postgresStore(client, 'key', { allowFsyncOff: 'false' as never })).toThrow(failure('invalid-option'));
  expect(() => durableTable(client, { name: "a'b", columns: 'id int' })).toThrow(failure('invalid-table'));
  for (const name of ['', 'a\0', '\ud800', 'k'.repeat(256), 7]) {
    expect(() => postgresStore(client, name as never)).toThrow(failure('invalid-key-name'));
  }
});

test('refuses a server with fsync off', async () => {
  const client = { query: async () => ({ rows: [{ in_transaction: false, fsync: 'off', persistence: 'p' }] }) };
  await expect(postgresStore(client, 'key').swap(one, two)).rejects.toEqual(failure('unsafe-store'));
});

describe.skipIf(!connectionString)('on a real server', () => {
  test('compares and swaps under any name, and loading creates nothing', async () => {
    const [client] = await connect();
    const store = postgresStore(client, `it's "$1"; -- 🔑`);
    expect(await store.load()).toBeUndefined();
    expect(await store.swap(one, two)).toBe(false);
    expect((await client.query("SELECT to_regclass('merkle_kts_state') AS found")).rows).toEqual([{ found: null }]);
    expect(await store.swap(undefined, one)).toBe(true);
    expect(await store.swap(undefined, two)).toBe(false);
    expect(await store.swap(two, two)).toBe(false);
    expect(await store.swap(one, two)).toBe(true);
    expect(await store.load()).toEqual(two);
    expect(await postgresStore(client, 'another').load()).toBeUndefined();
  });

  test.each(['read committed', 'serializable'])('one racer wins, from a missing table on, at %s', async (level) => {
    const clients = await connect(6);
    for (const client of clients) await client.query(`SET default_transaction_isolation = '${level}'`);
    const stores = clients.map((client) => postgresStore(client, 'key'));
    let expected: Uint8Array | undefined;
    for (const round of range(10)) {
      const wins = await Promise.all(stores.map((store, at) => store.swap(expected, Uint8Array.of(round, at))));
      expect(wins.filter(Boolean)).toHaveLength(1);
      expected = Uint8Array.of(round, wins.indexOf(true));
      expect(await stores[0].load()).toEqual(expected);
    }
  });

  test.each([
    ['off', 'on'],
    ['local', 'on'],
    ['remote_apply', 'remote_apply'],
  ])('a session with synchronous_commit %s commits with %s, and keeps its setting', async (session, atCommit) => {
    const [client] = await connect();
    const store = postgresStore(client, 'key');
    await store.swap(undefined, one);
    await client.query(`
      CREATE TABLE seen (setting text);
      CREATE FUNCTION note() RETURNS trigger LANGUAGE plpgsql AS
        $$ BEGIN INSERT INTO seen VALUES (current_setting('synchronous_commit')); RETURN NULL; END $$;
      CREATE CONSTRAINT TRIGGER at_commit AFTER UPDATE ON merkle_kts_state INITIALLY DEFERRED
        FOR EACH ROW EXECUTE FUNCTION note();
      SET synchronous_commit = ${session}`);
    await store.swap(one, two);
    expect((await client.query('TABLE seen')).rows).toEqual([{ setting: atCommit }]);
    expect((await client.query('SHOW synchronous_commit')).rows).toEqual([{ synchronous_commit: session }]);
  });

  test('signs nothing inside a transaction, and leaves it usable', async () => {
    const [client] = await connect();
    const signer = await Signer.create({ uses: 2, store: postgresStore(client, 'key') });
    await client.query('BEGIN');
    await expect(signer.sign('message')).rejects.toEqual(failure('unsafe-store'));
    expect((await client.query('COMMIT')).command).toBe('COMMIT');
    expect((await signer.sign('message')).slot).toBe(0);
  });

  test('notices a transaction that other code opens in the middle of a swap', async () => {
    const [client] = await connect();
    const store = postgresStore(client, 'key');
    await store.swap(undefined, one);
    const swap = store.swap(one, two);
    await Promise.all([client.query('BEGIN'), expect(swap).rejects.toEqual(failure('unsafe-store'))]);
  });

  test.each([
    ['binary results', { binary: true }],
    ['no type parsers', { types: { getTypeParser: () => String } }],
  ])('a client with %s signs, and is refused inside a transaction', async (_name, config) => {
    const [client] = await connect(1, config);
    await Signer.create({ uses: 3, store: postgresStore(client, 'key') });
    const signer = await Signer.open(postgresStore(client, 'key'));
    expect((await signer.sign('message')).slot).toBe(0);
    await client.query('BEGIN');
    await expect(postgresStore(client, 'key').load()).rejects.toEqual(failure('unsafe-store'));
  });

  test('another table commits several rows in one statement', async () => {
    const [client] = await connect();
    const table = durableTable(client, { name: 'pages', columns: 'id int PRIMARY KEY' });
    const insert = 'INSERT INTO pages SELECT unnest($1::int[]) ON CONFLICT DO NOTHING';
    expect(await table.check()).toBe(false);
    await table.create();
    expect(await table.check()).toBe(true);
    expect(await table.commit(insert, [[1, 2]])).toBe(true);
    expect(await table.commit(insert, [[2]])).toBe(false);
    expect((await client.query('TABLE pages')).rows).toEqual([{ id: 1 }, { id: 2 }]);
  });

  test('tries a read again after a serialization failure, but not for ever', async () => {
    const [client] = await connect();
    await Signer.create({ uses: 2, store: postgresStore(client, 'key') });
    let [reads, period] = [0, 3];
    async function query(text, values) {
      if (!text.startsWith('SELECT') || ++reads % period === 0) return client.query(text, values);
      throw Object.assign(new Error('could not serialize access'), { code: '40001' });
    }
    const signer = await Signer.open(postgresStore({ query }, 'key'));
    expect((await signer.sign('message')).slot).toBe(0);
    period = Number.POSITIVE_INFINITY;
    await expect(signer.sign('message')).rejects.toMatchObject({ code: 'store-failed', cause: { code: '40001' } });
  });

  test('refuses an unlogged table', async () => {
    const [client] = await connect();
    await client.query('CREATE UNLOGGED TABLE merkle_kts_state (name text PRIMARY KEY, state bytea)');
    await expect(postgresStore(client, 'key').swap(undefined, one)).rejects.toEqual(failure('unsafe-store'));
  });

  test.skipIf(!process.env.TEST_POSTGRES_FOLDER)(
    'four processes repeat no index while the server crashes',
    async () => {
      const name = randomUUID();
      const pool = new pg.Pool({ connectionString });
      await Signer.create({ uses: 4000, store: postgresStore(pool, name) });
      await pool.end();
      const signers = range(4).map(() => signingProcess('postgres', name));
      const allSign = () => Promise.all(signers.map((signer) => signer.signsMore(10)));
      await startTogether(signers);
      await allSign();
      for (const _ of range(2)) {
        await promisify(execFile)('bash', [join(repoRoot, '.ci/postgres'), 'crash-and-restart']);
        await allSign();
      }
      for (const signer of signers) signer.kill('SIGKILL');
      for (const { ended, lines } of signers) {
        expect(await ended).toBe('SIGKILL');
        expect(lines).toContain('failed');
      }
      expect(repeats(signers.flatMap(({ slots }) => slots()))).toEqual([]);
    },
  );
});
