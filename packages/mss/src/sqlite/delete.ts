// Deletes old keys by overwriting them in the file, and writes their bytes nowhere on the way.
import { MerkleError } from '@x/hash';
import { parseContext } from '../commitment.js';
import { indexOfKeyRound, toUint64 } from '../rounds.js';
import { Secrets } from '../secrets.js';
import type { SignerContextInput, Uint64 } from '../types.js';
import { storedContext } from './context.js';
import { atomically, type Database, guarded, messageOf, pragma, withPragmas } from './database.js';
import { checkJournal, checkpoint, hasWal, throughWal } from './journal.js';
import { blankKeysUpTo, KEY_TABLE, readRounds, requireKeyTable, withKeys } from './keys.js';
import { checkErasable } from './tables.js';

/** Up to this page size, a secret key lies wholly in overflow pages, which SQLite zeroes and never rearranges. */
const LARGEST_OVERFLOWING_PAGE = 4096;
const AUTO_VACUUM_FULL = '1';
const MOST_PAGES = '2147483647';

function lifetimeOf(rounds: bigint[], context: SignerContextInput | undefined): bigint {
  if (context) {
    const { schedule } = parseContext(context);
    for (const round of rounds) indexOfKeyRound(schedule, round);
    return schedule.keyLifetime;
  }
  if (rounds.length < 2) {
    throw new MerkleError('no-context', 'One key alone does not tell how long it serves. Pass its context.');
  }
  // Neighbours are one lifetime apart.
  const gaps = rounds.slice(1).map((round, at) => round - rounds[at]);
  if (gaps.includes(0n)) {
    throw new MerkleError(
      'repeated-round',
      'StateProofKeys has two keys for one round. Open the file of one set of keys.',
    );
  }
  return gaps.sort((left, right) => Number(left - right))[0];
}

/** The round of the last key that is to go, if any is. */
function lastOldRound(db: Database, round: bigint, context: SignerContextInput | undefined): bigint | undefined {
  requireKeyTable(db);
  checkErasable(db, KEY_TABLE, 'key');
  const rounds = readRounds(db);
  if (rounds.length === 0 || rounds[0] >= round) return undefined;
  const lifetime = lifetimeOf(rounds, context ?? storedContext(db));
  const last = rounds.filter((keyRound) => keyRound + lifetime <= round).at(-1);
  // With the shorter lifetime of some other set, it could go while it is still needed.
  if (context && last !== undefined) withKeys(db, last, (keys) => Secrets.fromContext(context, keys).destroy());
  return last;
}

function hasLargePages(db: Database): boolean {
  return Number(pragma(db, 'page_size')) > LARGEST_OVERFLOWING_PAGE;
}

function erasingSettings(db: Database): Record<string, string> {
  return {
    secure_delete: 'ON',
    count_changes: 'OFF',
    // A page that still holds old keys must not leave the cache early, for the WAL or for VACUUM's temporary file.
    ...(hasLargePages(db) && { cache_spill: MOST_PAGES }),
    // FULL would cut pages off the file before they are overwritten.
    ...(pragma(db, 'auto_vacuum') === AUTO_VACUUM_FULL && { auto_vacuum: 'INCREMENTAL' }),
  };
}

function deleteRows(db: Database, last: bigint): number {
  const count = readRounds(db).filter((round) => round <= last).length;
  // Rows move between large pages as their neighbours go, and leave copies behind.
  if (hasLargePages(db)) blankKeysUpTo(db, last);
  db.exec(`DELETE FROM main.StateProofKeys WHERE round <= ${last}`);
  return count;
}

function eraseRemains(db: Database): void {
  try {
    checkpoint(db);
    if (!hasLargePages(db)) return;
    db.exec('VACUUM main');
    checkpoint(db);
  } catch (cause) {
    throw new MerkleError(
      'erase-incomplete',
      `The old keys' rows are deleted, but their bytes may remain on disk: ${messageOf(cause)}. Repeat this when the database is idle.`,
      { cause },
    );
  }
}

function erase(db: Database, last: bigint | undefined): number {
  return withPragmas(db, erasingSettings(db), () => {
    const count = last === undefined ? 0 : atomically(db, 'IMMEDIATE', () => deleteRows(db, last));
    eraseRemains(db);
    return count;
  });
}

/**
 * Erases each key whose lifetime ends before `round`, and returns how many. The key that serves `round` stays. With no
 * context stored or given, the lifetime is the distance between the keys.
 */
export function deleteKeysBefore(db: Database, round: Uint64, context?: SignerContextInput): number {
  const wanted = toUint64(round, 'round');
  return guarded(db, () => {
    checkJournal(db);
    // Every refusal comes before the first write.
    const last = atomically(db, 'DEFERRED', (nested) => {
      if (!nested) return lastOldRound(db, wanted, context);
      throw new MerkleError(
        'in-transaction',
        'Keys cannot be erased from the disk inside a transaction. End it first.',
      );
    });
    // With no row to delete, there may still be remains that an earlier call could not erase.
    if (last === undefined && !hasWal(db) && !hasLargePages(db)) return 0;
    // The zeros must reach the disk, and a journal that is kept between transactions may hold old pages.
    const settings = { synchronous: 'EXTRA', journal_size_limit: '0' };
    return withPragmas(db, settings, () => throughWal(db, () => erase(db, last)));
  });
}
