// A table whose writes survive a crash and a failover, or are reported as failed.
import { MerkleError } from '@x/hash';
import { checkOptions, describeValue } from '@x/hash/internal';
import { isSerializationFailure, type PostgresClient, rowsOf, withConnection } from './client.js';
import { SERVER, STANDBY_NAMES, STATUS, watchStandbys } from './standby.js';

export interface PostgresOptions {
  /** Accepts a server with `fsync` off. Only for a host that documents its commits as durable by other means. */
  allowFsyncOff?: boolean;
}

export interface TableDefinition {
  /** Lower-case letters, digits and `_`. It is looked for on the search path. */
  name: string;
  /** The SQL between the brackets of CREATE TABLE. */
  columns: string;
}

export interface DurableTable {
  /** Throws `unsafe-store` if a write could be undone, and tells whether the table exists. Call it before `commit`. */
  check(): Promise<boolean>;
  /** Creates the table if it is missing. Any number of sessions may do so at once. */
  create(): Promise<void>;
  /**
   * Commits one INSERT, UPDATE or DELETE, which may begin with WITH and has no RETURNING of its own. `true` promises
   * that it is durable. `false` means that it changed no row or lost a race, and then its WITH must change none either.
   */
  commit(statement: string, values: unknown[]): Promise<boolean>;
  /** Runs a statement that need not be durable, again after a serialization failure. A failover can undo what it reads. */
  query(statement: string, values: unknown[]): Promise<Record<string, unknown>[]>;
}

const TABLE_NAME = /^[a-z_][a-z0-9_]{0,62}$/;

// The two times are equal only in a transaction's first statement, and only if it is sent without parameters.
// Every answer is text, which reads the same whatever formats and type parsers the client has.
const inspection = (table: string): string => `SELECT
  (statement_timestamp() <> transaction_timestamp())::text AS in_transaction,
  current_setting('fsync') AS fsync,
  (SELECT relpersistence::text FROM pg_class WHERE oid = to_regclass('${table}')) AS persistence`;

// IF NOT EXISTS alone fails when two sessions run it at once.
const creation = ({ name, columns }: TableDefinition): string => `DO $$ BEGIN
  PERFORM pg_advisory_xact_lock(hashtext('${name}'));
  CREATE TABLE IF NOT EXISTS ${name} (${columns});
END $$`;

// Makes this one commit wait for the disk and for synchronous standbys, and warn if it stops waiting, whatever the
// session prefers. It also describes the server, which behind a pooler need not be the one that was checked.
const DURABLY = `RETURNING txid_current()::text AS transaction, ${SERVER} AS server,
  ${STANDBY_NAMES} AS names, current_setting('fsync') AS fsync,
  set_config('client_min_messages', 'warning', true) AS messages,
  set_config('synchronous_commit',
    CASE current_setting('synchronous_commit') WHEN 'remote_apply' THEN 'remote_apply' ELSE 'on' END, true)`;

const IN_TRANSACTION =
  'The client is inside a transaction, whose rollback would undo a commit. Pass a pool, or a client of its own.';
const FSYNC_OFF =
  'The server has fsync off, so a power cut could undo a commit. Turn it on, or pass { allowFsyncOff: true } if your host makes commits durable by other means.';

/** The checks and the commit of `postgresStore`, for any table that must never go back. */
export function durableTable(client: PostgresClient, table: TableDefinition, options?: PostgresOptions): DurableTable {
  if (typeof client?.query !== 'function') {
    throw new MerkleError('invalid-client', `Expected a pg client or pool, not ${describeValue(client)}.`);
  }
  const { name, columns } = { ...table };
  if (typeof name !== 'string' || !TABLE_NAME.test(name) || typeof columns !== 'string') {
    throw new MerkleError(
      'invalid-table',
      'A table needs its columns, and a name of lower-case letters, digits and _.',
    );
  }
  checkOptions(options ?? undefined, ['allowFsyncOff']);
  const { allowFsyncOff = false } = { ...options };
  // The text "false", from an environment variable, must not count as consent.
  if (typeof allowFsyncOff !== 'boolean') {
    throw new MerkleError('invalid-option', `allowFsyncOff is true or false, not ${describeValue(allowFsyncOff)}.`, {
      details: { option: 'allowFsyncOff' },
    });
  }
  return {
    check: () => check(client, name, allowFsyncOff),
    async create(): Promise<void> {
      await rowsOf(client, creation({ name, columns }));
    },
    commit: (statement, values) =>
      withConnection(client, (connection) => commit(connection, statement, values, allowFsyncOff)),
    query: (statement, values) => rowsOf(client, statement, values),
  };
}

async function check(client: PostgresClient, table: string, allowFsyncOff: boolean): Promise<boolean> {
  const [{ in_transaction: inTransaction, fsync, persistence }] = await rowsOf(client, inspection(table));
  if (String(inTransaction) === 'true') throw new MerkleError('unsafe-store', IN_TRANSACTION);
  if (fsync !== 'on' && !allowFsyncOff) throw new MerkleError('unsafe-store', FSYNC_OFF);
  if (persistence !== null && persistence !== 'p') {
    throw new MerkleError(
      'unsafe-store',
      `${table} is unlogged or temporary, and can be lost. Use an ordinary table.`,
      { details: { table } },
    );
  }
  return persistence !== null;
}

async function commit(
  connection: PostgresClient,
  statement: string,
  values: unknown[],
  allowFsyncOff: boolean,
): Promise<boolean> {
  const isReplicated = await watchStandbys(connection);
  const { rows } = await connection.query(`${statement}\n${DURABLY}`, values).catch((error: unknown) => {
    if (isSerializationFailure(error)) return { rows: [] };
    throw error;
  });
  if (rows.length === 0) return false;
  const [{ transaction, server, fsync }] = rows;
  const written = { details: { isWritten: true } };
  if (fsync !== 'on' && !allowFsyncOff) throw new MerkleError('unsafe-store', FSYNC_OFF, written);
  const [{ status }] = await rowsOf(connection, `SELECT ${STATUS} AS status`, [transaction, server]);
  if (!status) {
    throw new MerkleError(
      'store-failed',
      'The server changed during the commit, which may be lost. Try again.',
      written,
    );
  }
  // Other code that shares the client may have sent BEGIN since it was checked. Only the server knows.
  if (status !== 'committed') throw new MerkleError('unsafe-store', IN_TRANSACTION, written);
  if (await isReplicated(rows[0])) return true;
  throw new MerkleError(
    'store-failed',
    'The commit may not have reached the synchronous standby, so a failover could undo it. Try again once the standby is back.',
    written,
  );
}
