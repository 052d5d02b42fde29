// Deletes old keys so that their bytes are in neither the database file nor its journal or WAL.
import { MerkleError } from '@x/hash';
import { parseContext } from '../commitment.js';
import { indexOfKeyRound, toUint64 } from '../rounds.js';
import { Secrets } from '../secrets.js';
import type { SignerContextInput, Uint64 } from '../types.js';
import { storedContext } from './context.js';
import { atomically, checkJournal, type Database, guarded, messageOf, pragma, query, withPragma } from './database.js';
import { readRounds, requireKeyTable, withKeys } from './keys.js';

/** Up to this page size, a secret key lies wholly in overflow pages, which SQLite zeroes and never rearranges. */
const LARGEST_OVERFLOWING_PAGE = 4096;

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
  return gaps.sort((left, right) => Number(left - right))[0];
}

function deleteRows(db: Database, round: bigint, context: SignerContextInput | undefined): number {
  requireKeyTable(db);
  const rounds = readRounds(db);
  if (rounds.length === 0 || rounds[0] >= round) return 0;
  const lifetime = lifetimeOf(rounds, context ?? storedContext(db));
  const old = rounds.filter((keyRound) => keyRound + lifetime <= round);
  if (old.length === 0) return 0;
  // With the shorter lifetime of some other set, the last of them could go while it is still needed.
  if (context) withKeys(db, old.at(-1), (keys) => Secrets.fromContext(context, keys).destroy());
  db.exec(`DELETE FROM main.StateProofKeys WHERE round <= ${old.at(-1)}`);
  return old.length;
}

/** Runs even when no row went, to finish what an earlier call could not. */
function eraseRemains(db: Database): void {
  try {
    if (Number(pragma(db, 'page_size')) > LARGEST_OVERFLOWING_PAGE) db.exec('VACUUM main');
    const [{ busy }] = query(db, 'PRAGMA main.wal_checkpoint(TRUNCATE)');
    if (Number(busy) !== 0) throw new Error('another connection is using the WAL');
  } catch (cause) {
    throw new MerkleError(
      'erase-incomplete',
      `The old keys' rows are deleted, but their bytes may remain on disk: ${messageOf(cause)}. Repeat this when the database is idle.`,
      { cause },
    );
  }
}

/**
 * Erases each key whose lifetime ends before `round`, and returns how many. The key that serves `round` stays. With no
 * context stored or given, the lifetime is the distance between the keys.
 */
export function deleteKeysBefore(db: Database, round: Uint64, context?: SignerContextInput): number {
  const wanted = toUint64(round, 'round');
  function erase(): number {
    const count = atomically(db, 'IMMEDIATE', (nested) => {
      if (!nested) return deleteRows(db, wanted, context);
      throw new MerkleError(
        'in-transaction',
        'Keys cannot be erased from the disk inside a transaction. End it first.',
      );
    });
    eraseRemains(db);
    return count;
  }
  return guarded(db, () => {
    checkJournal(db);
    // A rollback journal that is kept between transactions would hold the old pages.
    return withPragma(db, 'journal_size_limit', '0', () => withPragma(db, 'secure_delete', 'ON', erase));
  });
}
