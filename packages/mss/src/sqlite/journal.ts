// Which journal a write goes through. A rollback journal gets a copy of each page as it was, and is then unlinked, not
// overwritten. A WAL gets each page as it will be. So keys are deleted only through a WAL.
import { MerkleError } from '@x/hash';
import { atomically, type Database, pragma, query, withPragmas } from './database.js';

function isFile(db: Database): boolean {
  return query(db, 'PRAGMA database_list').some(({ name, file }) => name === 'main' && file);
}

/** Without a journal on disk, a crash in the middle of a write would wreck the file. */
export function checkJournal(db: Database): void {
  const mode = pragma(db, 'journal_mode');
  if (mode === 'off' || (mode === 'memory' && isFile(db))) {
    throw new MerkleError('unsafe-journal', `With journal_mode ${mode}, a crash could lose keys. Use WAL or DELETE.`, {
      details: { mode },
    });
  }
}

export function hasWal(db: Database): boolean {
  return pragma(db, 'journal_mode') === 'wal';
}

/** Keeps other connections out between transactions too. */
function alone<Result>(db: Database, work: () => Result): Result {
  const before = pragma(db, 'locking_mode');
  try {
    // A transaction waits its turn for the lock, which a change of journal does not.
    atomically(db, 'EXCLUSIVE', () => db.exec('PRAGMA main.locking_mode = EXCLUSIVE'));
    return work();
  } finally {
    // The lock goes only with the next read.
    if (pragma(db, 'locking_mode') !== before) {
      db.exec(`PRAGMA main.locking_mode = ${before}`);
      pragma(db, 'schema_version');
    }
  }
}

/** Puts a file in WAL mode for the time of `work`. The change itself journals only the first page, which has no key. */
export function throughWal<Result>(db: Database, work: () => Result): Result {
  if (hasWal(db) || !isFile(db)) return work();
  function checked(): Result {
    if (hasWal(db)) return work();
    throw new MerkleError('unsafe-journal', 'This SQLite has no WAL, and its journal would keep the deleted keys.');
  }
  // Alone, nobody can hold the file in WAL mode, and the WAL needs no shared memory, which some file systems lack.
  return alone(db, () => withPragmas(db, { journal_mode: 'WAL' }, checked));
}

/** Overwrites the file's pages with those in the WAL, if it has one, and empties that. */
export function checkpoint(db: Database): void {
  const [{ busy }] = query(db, 'PRAGMA main.wal_checkpoint(TRUNCATE)');
  if (Number(busy) !== 0) throw new Error('another connection is using the WAL');
}
