// Opens SQLite key files, each time with no more rights than the work needs.
import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MerkleError } from '@x/hash';
import type Database from 'libsql';
import { startOf } from '../../io/key-marks.js';
import { loadSqlite } from './sqlite.js';

const BUSY_TIMEOUT_MS = 5000;
const WAL_FLAG_OFFSET = 18;
const READ_ATTEMPTS = 3;

export type Connection = Database.Database;
type Work<Result> = (db: Connection) => Result;

async function withDatabase<Result>(path: string, query: string, work: Work<Result>): Promise<Result> {
  const Sqlite = await loadSqlite();
  // Only a URI can forbid libsql to create or write, and it keeps a file's name from being taken for a server's.
  const db = new Sqlite(`${pathToFileURL(realpathSync.native(path))}?${query}`);
  try {
    db.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    return work(db);
  } finally {
    db.close();
  }
}

function hasContent(path: string): boolean {
  return Boolean(statSync(path, { throwIfNoEntry: false })?.size);
}

function mayWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function isFromKeygen(db: Connection): boolean {
  return db.prepare("SELECT 1 FROM sqlite_master WHERE name = 'MerkleSignatureContext'").all().length > 0;
}

/** Lets SQLite undo or finish a write that was cut short. For one that is still going on, this waits. */
async function recover(path: string): Promise<void> {
  const real = realpathSync.native(path);
  if (!mayWrite(real) || !mayWrite(dirname(real))) return;
  // delete-keys gives our files a log without a -shm file. Beside a .partkey, such a log is part of someone's copy.
  const hasLoneLog = existsSync(`${real}-wal`) && !existsSync(`${real}-shm`);
  if (hasContent(`${real}-journal`) || (hasLoneLog && (await withDatabase(path, 'immutable=1', isFromKeygen)))) {
    // Not `prepare`: libsql keeps a file open for as long as a statement of it exists.
    await withDatabase(path, 'mode=rw', (db: Connection): unknown => db.exec('PRAGMA schema_version'));
  }
}

/** Even a reader makes -wal and -shm files beside a database in WAL mode, unless it is told these things. */
function readOnlyQuery(path: string): string {
  if (startOf(path)[WAL_FLAG_OFFSET] !== 2) return 'mode=ro';
  const real = realpathSync.native(path);
  if (!hasContent(`${real}-wal`)) return 'immutable=1';
  // The log may hold deletions, so it must be read too.
  if (existsSync(`${real}-shm`)) return 'mode=ro&readonly_shm=1';
  const remedy = `merge them first, with: sqlite3 FILE "PRAGMA wal_checkpoint"`;
  throw new MerkleError('bad-file', `${path} has changes waiting in its -wal file: ${remedy}.`);
}

/** Differs after a write, and when a log comes or goes. */
function stampOf(path: string): string {
  const real = realpathSync.native(path);
  return [real, `${real}-wal`].map((file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs).join();
}

export async function reading<Result>(path: string, work: Work<Result>): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    const stamp = stampOf(path);
    try {
      await recover(path);
      return await withDatabase(path, readOnlyQuery(path), work);
    } catch (error) {
      // An immutable file is read without a lock, so a deletion at the same time can make it look damaged.
      if (attempt === READ_ATTEMPTS || stampOf(path) === stamp) throw error;
    }
  }
}

export function writing<Result>(path: string, work: Work<Result>): Promise<Result> {
  accessSync(path, constants.W_OK);
  return withDatabase(path, 'mode=rw', work);
}

/**
 * Fills an empty file by way of memory. libsql keeps a file open after `close`, and Windows cannot remove an open file,
 * so a draft that libsql had opened would stay behind as a second name of the keys. VACUUM INTO closes its output.
 */
export async function creating(path: string, work: Work<void>): Promise<void> {
  const Sqlite = await loadSqlite();
  const db = new Sqlite(':memory:');
  try {
    db.exec('PRAGMA temp_store = MEMORY');
    work(db);
    db.prepare('VACUUM INTO ?').run([realpathSync.native(path)]);
  } finally {
    db.close();
  }
}
