import { MerkleError } from '@x/hash';
import { describeValue } from '@x/hash/internal';
import { checkStateBytes, checkSwap, type StateStore } from './store.js';

/** What is needed of a `pg` client or pool. */
export interface PostgresClient {
  query(text: string, values?: unknown[]): Promise<{ rows: Record<string, unknown>[] }>;
}

const TABLE = 'merkle_kts_state';
const KEY_NAME = /^[^\0\p{Surrogate}]{1,255}$/u;
const SERIALIZATION_FAILURE = '40001';

// The two times are equal only in a transaction's first statement, and only if it is sent without parameters.
const INSPECT = `SELECT
  statement_timestamp() <> transaction_timestamp() AS in_transaction,
  current_setting('fsync') AS fsync,
  (SELECT relpersistence::text FROM pg_class WHERE oid = to_regclass('${TABLE}')) AS persistence`;

// IF NOT EXISTS alone fails when two sessions run it at once.
const CREATE = `DO $$ BEGIN
  PERFORM pg_advisory_xact_lock(hashtext('${TABLE}'));
  CREATE TABLE IF NOT EXISTS ${TABLE} (name text PRIMARY KEY, state bytea NOT NULL);
END $$`;

// Makes this one commit wait for the disk and for synchronous standbys, whatever the session prefers.
const DURABLY = `RETURNING txid_current()::text AS transaction, set_config('synchronous_commit',
  CASE current_setting('synchronous_commit') WHEN 'remote_apply' THEN 'remote_apply' ELSE 'on' END, true)`;

const SELECT = `SELECT state FROM ${TABLE} WHERE name = $1`;
const INSERT = `INSERT INTO ${TABLE} (name, state) VALUES ($1, $2) ON CONFLICT (name) DO NOTHING ${DURABLY}`;
const UPDATE = `UPDATE ${TABLE} SET state = $2 WHERE name = $1 AND state = $3 ${DURABLY}`;
const OUTCOME = 'SELECT txid_status($1::bigint) AS status';

/** Keeps the state in one row of the table `merkle_kts_state`, which the first swap creates. */
export function postgresStore(client: PostgresClient, keyName: string): StateStore {
  if (typeof client?.query !== 'function') {
    throw new MerkleError('invalid-client', `Expected a pg client or pool, not ${describeValue(client)}.`);
  }
  if (typeof keyName !== 'string' || !KEY_NAME.test(keyName)) {
    throw new MerkleError('invalid-key-name', "A key's name is a string of 1 to 255 Unicode characters, without NUL.");
  }
  return {
    async load(): Promise<Uint8Array | undefined> {
      if (!(await inspect(client))) return undefined;
      const [row] = (await client.query(SELECT, [keyName])).rows;
      if (!row) return undefined;
      checkStateBytes(row.state);
      return new Uint8Array(row.state as Uint8Array);
    },
    async swap(expected: Uint8Array | undefined, next: Uint8Array): Promise<boolean> {
      checkSwap(expected, next);
      const states = (expected ? [next, expected] : [next]).map((state) => new Uint8Array(state));
      try {
        if (!(await inspect(client))) {
          if (expected) return false;
          await client.query(CREATE);
        }
        return await commit(client, expected ? UPDATE : INSERT, [keyName, ...states]);
      } finally {
        for (const state of states) state.fill(0);
      }
    },
  };
}

/** Refuses a connection on which a claim could be undone, and tells whether the table exists. */
async function inspect(client: PostgresClient): Promise<boolean> {
  const [{ in_transaction: inTransaction, fsync, persistence }] = (await client.query(INSPECT)).rows;
  if (inTransaction === true) throw openTransaction();
  if (fsync !== 'on') {
    throw new MerkleError('unsafe-store', 'The server has fsync off, so a power cut could undo a claim. Turn it on.');
  }
  if (persistence !== null && persistence !== 'p') {
    throw new MerkleError('unsafe-store', `${TABLE} is unlogged or temporary, and can be lost. Use an ordinary table.`);
  }
  return persistence !== null;
}

async function commit(client: PostgresClient, statement: string, values: unknown[]): Promise<boolean> {
  const { rows } = await client.query(statement, values).catch((error: { code?: string }) => {
    // How a lost race looks at the stricter isolation levels.
    if (error?.code === SERIALIZATION_FAILURE) return { rows: [] };
    throw error;
  });
  if (rows.length === 0) return false;
  // Other code that shares the client may have sent BEGIN since it was inspected. Only the server knows.
  const [{ status }] = (await client.query(OUTCOME, [rows[0].transaction])).rows;
  if (status !== 'committed') throw openTransaction();
  return true;
}

function openTransaction(): MerkleError {
  return new MerkleError(
    'unsafe-store',
    'The client is inside a transaction, whose rollback would undo a claim. Pass a pool, or a client of its own.',
  );
}
