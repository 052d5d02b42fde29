import { MerkleError } from '@x/hash';
import type { LogStore } from '@x/log';
import { postgresStore } from '@x/log/postgres';

const CONNECT_TIMEOUT_MS = 15_000;

/** The URL's parameter `log` tells the logs of one database apart. */
export async function openDatabase(
  url: string,
  allowFsyncOff?: boolean,
): Promise<{ store: LogStore; close(): Promise<void> }> {
  // The driver would take the parts of such a password for a host or a database, and quote them in its errors.
  if (/:\/\/[^/?#]*[/?#].*@/s.test(url)) {
    throw new MerkleError(
      'bad-usage',
      'In a PostgreSQL URL, write the characters / ? # @ of a value as %2F %3F %23 %40.',
    );
  }
  const { default: pg } = await import('pg').catch((error: NodeJS.ErrnoException): never => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
    throw new MerkleError(
      'no-postgres',
      'A PostgreSQL URL needs the optional package pg: install it beside this command.',
    );
  });
  const name = new URLSearchParams(/\?([^#]*)/.exec(url)?.[1]).get('log') ?? 'default';
  const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  // A connection that breaks while idle is replaced, and is no crash.
  pool.on('error', (): void => {});
  return { store: postgresStore(pool, name, { allowFsyncOff }), close: () => pool.end() };
}
