import { concatBytes, fromHex, MerkleError } from '@x/hash';
import { durableTable, type PostgresClient, type PostgresOptions } from '@x/kts/postgres';
import type { LogFile, LogStore } from './store.js';

const TABLE = 'merkle_log_files';
const COLUMNS = 'log text, path text COLLATE "C", bytes bytea NOT NULL, PRIMARY KEY (log, path)';
const LOG_NAME = /^[^\0\p{Surrogate}]{1,255}$/u;
const UNDEFINED_TABLE = '42P01';
const NOT_NULL_VIOLATION = '23502';
const MOST_ATTEMPTS = 20;

// In the order of bytes, `0` follows `/`.
const IN_FOLDER = `path > $2 || '/' AND path < $2 || '0'`;
const SELECT = `SELECT encode(bytes, 'hex') AS bytes FROM ${TABLE} WHERE log = $1 AND path = $2`;
const LIST = `SELECT path FROM ${TABLE} WHERE log = $1 AND ${IN_FOLDER}`;
const INSERT = `INSERT INTO ${TABLE} (log, path, bytes) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING`;
const UPDATE = `UPDATE ${TABLE} SET bytes = $3 WHERE log = $1 AND path = $2 AND bytes = $4`;
const DELETE = `DELETE FROM ${TABLE} WHERE log = $1 AND (path = $2 OR ${IN_FOLDER})`;
// The files travel as one binary value, since an array would go as hex. Rows are locked in one order, so that two
// writers of the same tiles cannot deadlock.
const UPSERT = `INSERT INTO ${TABLE} (log, path, bytes)
  SELECT $1, path, substring($2::bytea FROM start + 1 FOR length)
  FROM unnest($3::text[], $4::int[], $5::int[]) AS file (path, start, length) ORDER BY path
  ON CONFLICT (log, path) DO UPDATE`;
const REPLACE = `${UPSERT} SET bytes = excluded.bytes`;
// A row with the same bytes is written again, so that the commit makes it durable. One with other bytes gets a NULL in
// its key, which fails the whole statement.
const CREATE = `${UPSERT} SET path = CASE WHEN ${TABLE}.bytes = excluded.bytes THEN excluded.path END`;

function explainConflict(cause: { code?: string }): never {
  if (cause?.code !== NOT_NULL_VIOLATION) throw cause;
  const message =
    'The log has tiles of other entries at these indices, so the database has lost commits. No tile was replaced.';
  throw new MerkleError('rolled-back', message, { cause });
}

/**
 * Keeps each file of the log `name` in a row of `merkle_log_files`, which the first write creates. Reading needs only
 * SELECT. There is no `flush`, which might reach another server than the read did: `confirm` rewrites the very row.
 */
export function postgresStore(pool: PostgresClient, name: string, options?: PostgresOptions): LogStore {
  const table = durableTable(pool, { name: TABLE, columns: COLUMNS }, options);
  if (typeof name !== 'string' || !LOG_NAME.test(name)) {
    throw new MerkleError('invalid-log-name', "A log's name is a string of 1 to 255 Unicode characters, without NUL.");
  }

  async function select(statement: string, path: string): Promise<Record<string, unknown>[]> {
    try {
      return await table.query(statement, [name, path]);
    } catch (error) {
      if ((error as { code?: string })?.code === UNDEFINED_TABLE) return [];
      throw error;
    }
  }

  async function commit(statement: string, ...values: unknown[]): Promise<boolean> {
    if (!(await table.check())) await table.create();
    return table.commit(statement, [name, ...values]);
  }

  return {
    async read(path: string): Promise<Uint8Array | undefined> {
      const [row] = await select(SELECT, path);
      return row && fromHex(String(row.bytes));
    },
    async write(files: readonly LogFile[], options?: { immutable?: boolean }): Promise<void> {
      if (files.length === 0) return;
      const lengths = files.map(([, bytes]) => bytes.length);
      const starts = [0];
      for (const length of lengths.slice(0, -1)) starts.push(starts[starts.length - 1] + length);
      const joined = concatBytes(...files.map(([, bytes]) => bytes));
      const paths = files.map(([path]) => path);
      const statement = options?.immutable ? CREATE : REPLACE;
      // At the stricter isolation levels, meeting another writer of the same tiles undoes the statement.
      for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        if (await commit(statement, joined, paths, starts, lengths).catch(explainConflict)) return;
      }
      throw new MerkleError('store-failed', `The server undid the write ${MOST_ATTEMPTS} times. Try again.`);
    },
    swap: (path, expected, next) => (expected ? commit(UPDATE, path, next, expected) : commit(INSERT, path, next)),
    confirm: (path, bytes) => commit(UPDATE, path, bytes, bytes),
    list: async (folder) => (await select(LIST, folder)).map(({ path }) => String(path).slice(folder.length + 1)),
    remove: async (path) => void (await table.query(DELETE, [name, path])),
  };
}
