// The little that node:sqlite, better-sqlite3 and libsql have in common, and transactions on top of it.
import { MerkleError } from '@x/hash';
import { isBytes } from '@x/hash/internal';

/** An open database of node:sqlite, better-sqlite3 or libsql. */
export interface Database {
  exec(sql: string): unknown;
  prepare(sql: string): unknown;
}

/** The drivers differ on integers beyond 2^53, so those go in and out as text. */
type Parameter = string | Uint8Array;
export type Row = Record<string, unknown>;

interface Statement {
  run(...parameters: Parameter[]): unknown;
  all(...parameters: Parameter[]): Row[];
}

export function prepare(db: Database, sql: string): Statement {
  return db.prepare(sql) as Statement;
}

export function query(db: Database, sql: string, ...parameters: string[]): Row[] {
  return prepare(db, sql).all(...parameters);
}

/** A view of a blob, which libsql gives as an ArrayBuffer. Anything else counts as no bytes. */
export function blobOf(value: unknown): Uint8Array {
  if (isBytes(value)) return value;
  const isBuffer = Object.prototype.toString.call(value) === '[object ArrayBuffer]';
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : new Uint8Array(0);
}

export function hasTable(db: Database, name: string): boolean {
  return (
    query(db, "SELECT 1 FROM main.sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE", name).length > 0
  );
}

export function pragma(db: Database, name: string): string {
  return String(Object.values(query(db, `PRAGMA main.${name}`)[0])[0]);
}

/** Gives the caller's connection its own setting back afterwards. */
export function withPragma<Result>(db: Database, name: string, value: string, work: () => Result): Result {
  const found = pragma(db, name);
  // This one reads as 2, but would take a 2 for "on".
  const before = name === 'secure_delete' && found === '2' ? 'FAST' : found;
  query(db, `PRAGMA main.${name} = ${value}`);
  try {
    return work();
  } finally {
    query(db, `PRAGMA main.${name} = ${before}`);
  }
}

export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}

/** Turns each driver's errors into ours. */
export function guarded<Result>(db: Database, work: () => Result): Result {
  if (typeof db?.prepare !== 'function' || typeof db.exec !== 'function') {
    throw new MerkleError('invalid-database', 'Pass an open database of node:sqlite, better-sqlite3 or libsql.');
  }
  // libsql ends the process when a closed handle is used in some ways.
  if ('open' in db && db.open === false) throw new MerkleError('invalid-database', 'The database is closed. Open it.');
  try {
    return work();
  } catch (cause) {
    if (cause instanceof MerkleError) throw cause;
    if (/is locked|busy/i.test(messageOf(cause))) {
      throw new MerkleError('database-busy', 'Another connection has locked the database. Try again.', { cause });
    }
    throw new MerkleError('database-error', `SQLite failed: ${messageOf(cause)}.`, { cause });
  }
}

/** False if the caller has a transaction open. Not every driver can be asked, but each can be tried. */
function begin(db: Database, mode: string): boolean {
  try {
    db.exec(`BEGIN ${mode}`);
    return true;
  } catch (error) {
    if (/within a transaction/.test(messageOf(error))) return false;
    throw error;
  }
}

/** All of `work` or none: in a transaction of its own, or `nested` in the caller's, which it leaves open. */
export function atomically<Result>(
  db: Database,
  mode: 'DEFERRED' | 'IMMEDIATE',
  work: (nested: boolean) => Result,
): Result {
  const nested = !begin(db, mode);
  if (nested) db.exec('SAVEPOINT mss');
  try {
    const result = work(nested);
    db.exec(nested ? 'RELEASE mss' : 'COMMIT');
    return result;
  } catch (error) {
    try {
      db.exec(nested ? 'ROLLBACK TO mss; RELEASE mss' : 'ROLLBACK');
    } catch {
      // After some errors, such as a full disk, SQLite has rolled back by itself.
    }
    throw error;
  }
}

/** Without a journal on disk, a crash in the middle of a write would wreck the file. */
export function checkJournal(db: Database): void {
  const mode = pragma(db, 'journal_mode');
  const isFile = query(db, 'PRAGMA database_list').some(({ name, file }) => name === 'main' && file);
  if (mode === 'off' || (mode === 'memory' && isFile)) {
    throw new MerkleError('unsafe-journal', `With journal_mode ${mode}, a crash could lose keys. Use WAL or DELETE.`);
  }
}
