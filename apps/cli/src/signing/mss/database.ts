// Opens SQLite key files, each time with no more rights than the work needs.
import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { signerContext } from '@x/codec/mss';
import { MerkleError } from '@x/hash';
import type { Secrets, SignerContext } from '@x/mss';
import { persist, readContext } from '@x/mss/sqlite';
import type Database from 'libsql';
import { fileError } from '../../io/file-error.js';
import { startOf } from '../../io/key-marks.js';
import { loadSqlite } from './sqlite.js';

const BUSY_TIMEOUT_MS = 5000;
const WAL_FLAG_OFFSET = 18;

export interface KeyDatabase {
  db: Database.Database;
  context: SignerContext;
  isPartkey: boolean;
}

async function withDatabase<Result>(
  path: string,
  query: string,
  work: (db: Database.Database) => Result,
): Promise<Result> {
  const Sqlite = await loadSqlite();
  // Only a URI can forbid libsql to create or write, and it keeps a file's name from being taken for a server's.
  const db = new Sqlite(`${pathToFileURL(realpathSync(path))}?${query}`);
  try {
    db.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    return work(db);
  } finally {
    db.close();
  }
}

/** Even a reader makes -wal and -shm files beside a database in WAL mode, unless it is told these things. */
function readOnlyQuery(path: string): string {
  if (startOf(path)[WAL_FLAG_OFFSET] !== 2) return 'mode=ro';
  const real = realpathSync(path);
  if (!statSync(`${real}-wal`, { throwIfNoEntry: false })?.size) return 'immutable=1';
  // The log may hold deletions, so it must be read too.
  if (existsSync(`${real}-shm`)) return 'mode=ro&readonly_shm=1';
  const remedy = `merge them first, with: sqlite3 FILE "PRAGMA wal_checkpoint"`;
  throw new MerkleError('bad-file', `${path} has changes waiting in its -wal file: ${remedy}.`);
}

function partkeyContext(db: Database.Database): SignerContext | undefined {
  const columns = db.prepare("SELECT 1 FROM pragma_table_info('ParticipationAccount') WHERE name = 'stateProof'").all();
  if (columns.length === 0) return undefined;
  const rows = db.prepare('SELECT hex(stateProof) AS hex FROM ParticipationAccount').all() as { hex: string }[];
  return rows[0]?.hex ? signerContext.unmarshal(Buffer.from(rows[0].hex, 'hex')) : undefined;
}

export async function withKeys<Result>(
  path: string,
  access: 'read' | 'write',
  work: (keys: KeyDatabase) => Result,
): Promise<Result> {
  try {
    if (access === 'write') accessSync(path, constants.W_OK);
    return await withDatabase(
      path,
      access === 'write' ? 'mode=rw' : readOnlyQuery(path),
      (db: Database.Database): Result => {
        const ours = readContext(db);
        const context = ours ?? partkeyContext(db);
        if (context) return work({ db, context, isPartkey: !ours });
        throw new MerkleError(
          'bad-file',
          `${path} is neither a key from "merkle keygen" nor a .partkey with such keys.`,
        );
      },
    );
  } catch (error) {
    const explained = fileError(access, path, error);
    if (explained instanceof MerkleError) throw explained;
    throw new MerkleError(`cannot-${access}`, `Cannot ${access} the keys in ${path}: ${(error as Error).message}.`);
  }
}

export function writeKeys(draft: string, secrets: Secrets): Promise<void> {
  return withDatabase(draft, 'mode=rw', (db: Database.Database): void => persist(db, secrets));
}
