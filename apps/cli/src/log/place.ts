// Where a log is: a folder, a database or a web server.
import { MerkleError } from '@x/hash';
import { type ClientOptions, LogClient, type LogStore } from '@x/log';
import { directoryStore } from '@x/log/node';
import { fileError } from '../io/file-error.js';
import { openDatabase } from './database.js';

export interface StoreOptions {
  allowFsyncOff?: boolean;
}

/** The log's own errors that do not say which log. */
const OF_THE_PLACE = ['no-log', 'log-exists'];

export const isFolder = (place: string): boolean => !/^[a-z][a-z\d+.-]+:\/\//i.test(place);
const isOnTheWeb = (place: string): boolean => /^https?:\/\//i.test(place);

/** Without what may be secret in a URL: its user, its password and its query. */
export function nameOf(place: string): string {
  return isFolder(place) ? place : place.replace(/(?<=:\/\/).*@/s, '').replace(/[?#].*/s, '');
}

function explained(place: string, action: 'read' | 'write', error: unknown): unknown {
  const name = nameOf(place);
  if (error instanceof MerkleError) {
    return OF_THE_PLACE.includes(error.code) ? new MerkleError(error.code, `${name}: ${error.message}`) : error;
  }
  if (isFolder(place)) return fileError(action, name, error);
  // A refused connection to a name with several addresses has only a code.
  const { message, code } = error as NodeJS.ErrnoException;
  return new MerkleError(`cannot-${action}`, `Cannot ${action} ${name}: ${message || code}.`);
}

export async function withStore<Result>(
  place: string,
  action: 'read' | 'write',
  options: StoreOptions,
  work: (store: LogStore) => Promise<Result>,
): Promise<Result> {
  const isDatabase = /^postgres(ql)?:\/\//i.test(place);
  if (place === '' || place === '-' || !(isDatabase || isFolder(place))) {
    const kinds = isOnTheWeb(place) ? 'A web server can only be read from: give' : 'Give';
    throw new MerkleError('bad-usage', `${kinds} the log's folder, or a postgres:// URL.`);
  }
  const database = isDatabase ? await openDatabase(place, options.allowFsyncOff) : undefined;
  try {
    return await work(database?.store ?? directoryStore(place));
  } catch (error) {
    throw explained(place, action, error);
  } finally {
    await database?.close();
  }
}

export function withClient<Result>(
  place: string,
  options: ClientOptions,
  work: (client: LogClient) => Promise<Result>,
): Promise<Result> {
  if (!isOnTheWeb(place)) return withStore(place, 'read', {}, (store) => work(new LogClient(store, options)));
  return work(new LogClient(place, options)).catch((error) => Promise.reject(explained(place, 'read', error)));
}
