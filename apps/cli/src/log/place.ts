// Where a log is: a folder, a database or a web server.
import { MerkleError } from '@x/hash';
import { fileError } from '@x/lists/internal/node';
import type { LogStore } from '@x/log';
import { checkKeyOutside, directoryStore } from '@x/log/node';
import { postgresStore } from '@x/log/postgres';
import type { Pool } from 'pg';

const CONNECT_TIMEOUT_MS = 15_000;
const REMEDIES: Record<string, string> = {
  'cannot-listen': 'Give another --host or --port',
  'not-json': 'Give --format json for an array, or --format lines to log each line as it is',
};

export interface StoreOptions {
  allowFsyncOff?: boolean;
}

export const isFolder = (place: string): boolean => !/^[a-z][a-z\d+.-]+:\/\//i.test(place);
const isOnTheWeb = (place: string): boolean => /^https?:\/\//i.test(place);

/** Without what may be secret in a URL: its user, its password and its query. */
export function nameOf(place: string): string {
  return isFolder(place) ? place : place.replace(/(?<=:\/\/).*@/s, '').replace(/[?#].*/s, '');
}

/** Refuses a private key that would be published with the log. */
export async function checkKeysOutside(keys: string[], place: string): Promise<void> {
  for (const key of keys) if (isFolder(place) && key !== '-') await checkKeyOutside(key, place);
}

/** Says which log, file or flag an error is about. */
export function explained(place: string, action: 'read' | 'write', error: unknown): Error {
  const name = nameOf(place);
  const { message, code } = error as NodeJS.ErrnoException;
  if (error instanceof MerkleError) {
    const { file } = error.details;
    if (file && error.cause)
      return fileError(code === 'cannot-read' ? 'read' : 'write', `${file}`, error.cause) as Error;
    if (REMEDIES[error.code]) return new MerkleError(error.code, `${message} ${REMEDIES[error.code]}.`);
    return code === 'no-log' || code === 'log-exists' ? new MerkleError(code, `${name}: ${message}`) : error;
  }
  if (isFolder(place)) return fileError(action, name, error) as Error;
  // A refused connection to a name with several addresses has only a code.
  return new MerkleError(`cannot-${action}`, `Cannot ${action} ${name}: ${message || code}.`);
}

async function connect(url: string): Promise<Pool> {
  // The driver would take the parts of such a password for a host or a database, and quote them in its errors.
  if (/:\/\/[^/?#]*[/?#].*@/s.test(url)) {
    const remedy = 'write the characters / ? # @ of a value as %2F %3F %23 %40';
    throw new MerkleError('bad-usage', `In a PostgreSQL URL, ${remedy}.`);
  }
  const { default: pg } = await import('pg').catch((error: NodeJS.ErrnoException): never => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error;
    const remedy = 'install it beside this command';
    throw new MerkleError('no-postgres', `A PostgreSQL URL needs the optional package pg: ${remedy}.`);
  });
  // A connection that breaks while idle is replaced, and is no crash.
  return new pg.Pool({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS }).on('error', () => {});
}

export async function withStore<Result>(
  place: string,
  action: 'read' | 'write',
  { allowFsyncOff }: StoreOptions,
  work: (store: LogStore) => Promise<Result>,
): Promise<Result> {
  const isDatabase = /^postgres(ql)?:\/\//i.test(place);
  if (place === '' || place === '-' || !(isDatabase || isFolder(place))) {
    const kinds = isOnTheWeb(place) ? 'A web server can only be read from: give' : 'Give';
    throw new MerkleError('bad-usage', `${kinds} the log's folder, or a postgres:// URL.`);
  }
  const pool = isDatabase ? await connect(place) : undefined;
  // The URL's parameter `log` tells the logs of one database apart.
  const name = new URLSearchParams(/\?([^#]*)/.exec(place)?.[1]).get('log') ?? 'default';
  try {
    return await work(pool ? postgresStore(pool, name, { allowFsyncOff }) : directoryStore(place));
  } catch (error) {
    throw explained(place, action, error);
  } finally {
    await pool?.end();
  }
}

export function withSource<Result>(place: string, work: (log: string | LogStore) => Promise<Result>): Promise<Result> {
  if (!isOnTheWeb(place)) return withStore(place, 'read', {}, work);
  return work(place).catch((error) => Promise.reject(explained(place, 'read', error)));
}
