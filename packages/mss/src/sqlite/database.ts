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
  setReturnArrays?(enabled: boolean): void;
}

export function prepare(db: Database, sql: string): Statement {
  const statement = db.prepare(sql) as Statement;
  // A statement of node:sqlite inherits `returnArrays` from its connection.
  statement.setReturnArrays?.(false);
  return statement;
}

/** Name each column with AS: otherwise its name depends on the connection's `full_column_names`. */
export function query(db: Database, sql: string, ...parameters: string[]): Row[] {
  return prepare(db, sql).all(...parameters);
}

/** SQL for a column's decimal digits, or NULL. libsql ends the process on text that is not UTF-8. */
export function digitsOf(column: string): string {
  return `CASE WHEN CAST(${column} AS TEXT) NOT GLOB '*[^0-9]*' THEN substr(${column}, 1, 21) END`;
}

/** A view of a blob, which libsql gives as an ArrayBuffer. Anything else counts as no bytes. */
export function blobOf(value: unknown): Uint8Array {
  if (isBytes(value)) return value;
  const isBuffer = Object.prototype.toString.call(value) === '[object ArrayBuffer]';
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : new Uint8Array(0);
}

export function pragma(db: Database, name: string): string {
  return String(Object.values(query(db, `PRAGMA main.${name}`)[0])[0]);
}

/** Gives the caller's connection its own settings back afterwards. */
export function withPragmas<Result>(db: Database, settings: Record<string, string>, work: () => Result): Result {
  const changed: string[] = [];
  try {
    for (const [name, value] of Object.entries(settings)) {
      const found = pragma(db, name);
      db.exec(`PRAGMA main.${name} = ${value}`);
      // This one reads as 2, but would take a 2 for "on".
      changed.unshift(`${name} = ${name === 'secure_delete' && found === '2' ? 'FAST' : found}`);
    }
    return work();
  } finally {
    for (const setting of changed) db.exec(`PRAGMA main.${setting}`);
  }
}

export function messageOf(error: unknown): string {
  return String((error as Error | undefined)?.message ?? error);
}

/** SQLITE_READONLY_ROLLBACK, whose message speaks of a write that the caller never asked for. */
function isHotJournal(error: unknown): boolean {
  const { code, errcode, rawCode } = Object(error) as Row;
  return code === 'SQLITE_READONLY_ROLLBACK' || (errcode ?? rawCode) === 776;
}

/** SQLITE_BUSY or SQLITE_LOCKED, with any extended code. */
function isBusy(error: unknown): boolean {
  const { code, errcode, rawCode } = Object(error) as Row;
  return /^SQLITE_(BUSY|LOCKED)/.test(String(code)) || [5, 6].includes(Number(errcode ?? rawCode) % 256);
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
    if (isBusy(cause)) {
      throw new MerkleError('database-busy', 'Another connection has locked the database. Try again.', { cause });
    }
    const message = isHotJournal(cause)
      ? 'A write to the database was interrupted. Keep its -journal file, and open it once with the right to write.'
      : `SQLite failed: ${messageOf(cause)}.`;
    throw new MerkleError('database-error', message, { cause });
  }
}

/** False if the caller has a transaction open. Not every driver can be asked, but each can be tried. */
function begin(db: Database, mode: string): boolean {
  try {
    db.exec(`BEGIN ${mode}`);
    return true;
  } catch (error) {
    // SQLite has no code for this but the general SQLITE_ERROR.
    if (/within a transaction/.test(messageOf(error))) return false;
    throw error;
  }
}

/** All of `work` or none: in a transaction of its own, or `nested` in the caller's, which it leaves open. */
export function atomically<Result>(
  db: Database,
  mode: 'DEFERRED' | 'IMMEDIATE' | 'EXCLUSIVE',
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
