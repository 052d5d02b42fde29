// Opens a key file or a .partkey, each time with no more rights than the work needs.
import { accessSync, closeSync, constants, existsSync, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { fromHex, MerkleError } from '@x/hash';
import { checkOptions } from '@x/hash/internal';
import type { SignerContext, Verifier } from '../types.js';
import { type Database, query } from './database.js';
import { readContext } from './store.js';

const BUSY_TIMEOUT_MS = 5000;
const WAL_FLAG_OFFSET = 18;
const READ_ATTEMPTS = 3;
/** A view or a computed column could run for ever. In `temp`, no view of the file can stand in for the pragma. */
const HAS_STORED_CONTEXT = `SELECT 1 FROM sqlite_master AS entry, temp.pragma_table_xinfo(entry.name, 'main') AS field
  WHERE entry.type = 'table' AND entry.name = 'ParticipationAccount' AND field.name = 'stateProof' AND NOT field.hidden`;

type Connect = (uri: string) => Database & { close(): unknown };

export interface KeyFileOptions {
  /** Opens a `file:` URI and obeys its query, as `new Database(uri)` of libsql does. */
  connect: Connect;
  /** For a .partkey: `signerContext.unmarshal` of @x/codec/mss. */
  decodeContext?(bytes: Uint8Array): SignerContext;
  /** `read` if left out. Reading leaves no file behind, and writes only to recover from an interrupted deletion. */
  access?: 'read' | 'write';
}

export interface KeyFile {
  db: Database;
  context: SignerContext;
  verifier: Verifier;
  isPartkey: boolean;
}

function withDatabase<Result>(connect: Connect, path: string, rights: string, work: (db: Database) => Result): Result {
  // Only a URI can forbid libsql to create or write, and it keeps a file's name from being taken for a server's.
  const db = connect(`${pathToFileURL(realpathSync.native(path))}?${rights}`);
  try {
    db.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    return work(db);
  } finally {
    db.close();
  }
}

const hasContent = (path: string): boolean => Boolean(statSync(path, { throwIfNoEntry: false })?.size);

function mayWrite(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function isOurs(db: Database): boolean {
  return query(db, "SELECT 1 FROM sqlite_master WHERE name = 'MerkleSignatureContext'").length > 0;
}

/** Lets SQLite undo or finish a write that was cut short. For one that is still going on, this waits. */
function recover(connect: Connect, path: string): void {
  const real = realpathSync.native(path);
  if (!mayWrite(real) || !mayWrite(dirname(real))) return;
  // A deletion gives our files a log without a -shm file. Beside a .partkey, such a log is part of someone's copy.
  const hasLoneLog = existsSync(`${real}-wal`) && !existsSync(`${real}-shm`);
  if (hasContent(`${real}-journal`) || (hasLoneLog && withDatabase(connect, path, 'immutable=1', isOurs))) {
    // Not `prepare`: libsql keeps a file open for as long as a statement of it exists.
    withDatabase(connect, path, 'mode=rw', (db: Database): unknown => db.exec('PRAGMA schema_version'));
  }
}

function isInWalMode(path: string): boolean {
  const [file, flag] = [openSync(path, 'r'), new Uint8Array(1)];
  try {
    return readSync(file, flag, 0, 1, WAL_FLAG_OFFSET) === 1 && flag[0] === 2;
  } finally {
    closeSync(file);
  }
}

/** Even a reader makes -wal and -shm files beside a database in WAL mode, unless it is told these things. */
function readOnlyRights(path: string): string {
  if (!isInWalMode(path)) return 'mode=ro';
  const real = realpathSync.native(path);
  if (!hasContent(`${real}-wal`)) return 'immutable=1';
  // The log may hold deletions, so it must be read too.
  if (existsSync(`${real}-shm`)) return 'mode=ro&readonly_shm=1';
  const remedy = `merge them first, with: sqlite3 FILE "PRAGMA wal_checkpoint"`;
  throw new MerkleError('bad-file', `${path} has changes waiting in its -wal file: ${remedy}.`, { details: { path } });
}

/** Differs after a write, and when a log comes or goes. */
function stampOf(path: string): string {
  const real = realpathSync.native(path);
  return [real, `${real}-wal`].map((file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs).join();
}

function partkeyContext(db: Database, { decodeContext }: KeyFileOptions): SignerContext | undefined {
  if (query(db, HAS_STORED_CONTEXT).length === 0) return undefined;
  if (!decodeContext)
    throw new MerkleError('no-context', 'This is a .partkey: pass decodeContext to read it.', {
      details: { option: 'decodeContext' },
    });
  const [row] = query(db, 'SELECT hex(stateProof) AS hex FROM ParticipationAccount LIMIT 1');
  return row?.hex ? decodeContext(fromHex(row.hex as string)) : undefined;
}

/**
 * Opens a file from `merkle keygen` or `persist`, or a .partkey, and closes it when the synchronous `work` returns.
 * Reading is tried again if the file changed meanwhile, so `work` may run more than once.
 */
export function withKeyFile<Result>(path: string, options: KeyFileOptions, work: (keys: KeyFile) => Result): Result {
  checkOptions(options, ['connect', 'decodeContext', 'access'], { strict: true });
  const { connect, access = 'read' } = { ...options };
  if (typeof connect !== 'function' || !['read', 'write'].includes(access)) {
    throw new MerkleError('invalid-option', 'connect must be a function, and access "read" or "write".');
  }
  function withContext(db: Database): Result {
    const ours = readContext(db);
    const context = ours ?? partkeyContext(db, options);
    if (!context) {
      throw new MerkleError(
        'bad-file',
        `${path} is neither a key from "merkle keygen" nor a .partkey with such keys.`,
        { details: { path } },
      );
    }
    const { levels } = context.tree;
    const verifier = { commitment: levels[levels.length - 1][0], keyLifetime: context.keyLifetime };
    return work({ db, context, verifier, isPartkey: !ours });
  }
  if (access === 'write') {
    accessSync(path, constants.W_OK);
    return withDatabase(connect, path, 'mode=rw', withContext);
  }
  for (let attempt = 1; ; attempt++) {
    const stamp = stampOf(path);
    try {
      recover(connect, path);
      return withDatabase(connect, path, readOnlyRights(path), withContext);
    } catch (error) {
      // An immutable file is read without a lock, so a deletion at the same time can make it look damaged.
      if (attempt === READ_ATTEMPTS || stampOf(path) === stamp) throw error;
    }
  }
}
