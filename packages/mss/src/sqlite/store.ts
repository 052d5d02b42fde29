// Stores Secrets in the caller's database, and reads them back.
import { MerkleError } from '@x/hash';
import { describeValue } from '@x/hash/internal';
import { parseContext } from '../commitment.js';
import { firstRoundInKeyLifetime, toUint64 } from '../rounds.js';
import { Secrets, type Signer, signerFor } from '../secrets.js';
import type { SignerContext, SignerContextInput, Uint64 } from '../types.js';
import { hasContextTable, storedContext, writeContext } from './context.js';
import { atomically, type Database, guarded, withPragmas } from './database.js';
import { checkJournal } from './journal.js';
import { hasKeyTable, LAST_STORABLE_ROUND, readRounds, requireKeyTable, withKeys, writeKeys } from './keys.js';

function reading<Result>(db: Database, read: () => Result): Result {
  return guarded(db, () => atomically(db, 'DEFERRED', read));
}

/** Even the same set is refused: writing it again would bring its deleted keys back. */
function checkVacant(db: Database): void {
  if ((hasKeyTable(db) && readRounds(db).length > 0) || hasContextTable(db)) {
    throw new MerkleError('keys-exist', 'This database already holds a set of keys. Persist into a new one.');
  }
}

/** Writes the keys that are left and their context, all or nothing. In the caller's transaction, it commits with that. */
export function persist(db: Database, secrets: Secrets): void {
  if (typeof secrets?.getAllKeys !== 'function') {
    throw new MerkleError('invalid-input', `Expected the Secrets from generate, not ${describeValue(secrets)}.`);
  }
  const { schedule, tree } = parseContext(secrets.context);
  const keys = secrets.getAllKeys();
  function write(): void {
    checkVacant(db);
    writeKeys(db, schedule, keys);
    writeContext(db, schedule, tree);
  }
  try {
    const last = keys.at(-1)?.round ?? 0n;
    if (last > LAST_STORABLE_ROUND) {
      throw new MerkleError(
        'round-too-large',
        `SQLite holds rounds below 2^63, and there is a key for round ${last}.`,
        { details: { round: last } },
      );
    }
    guarded(db, () => {
      checkJournal(db);
      // Rows move as the table grows, and must leave no copy that a later deletion would miss.
      withPragmas(db, { secure_delete: 'ON', count_changes: 'OFF' }, () => atomically(db, 'IMMEDIATE', write));
    });
  } finally {
    for (const { key } of keys) key.secretKey.fill(0);
  }
}

function load(db: Database, given: SignerContextInput | undefined, round?: bigint): Secrets {
  return reading(db, () => {
    requireKeyTable(db);
    const context = given ?? storedContext(db);
    if (!context) {
      throw new MerkleError(
        'no-context',
        'This database has keys but not their context. Pass it: a .partkey has it in ParticipationAccount.stateProof.',
      );
    }
    const only = round === undefined ? undefined : firstRoundInKeyLifetime(context, round);
    return withKeys(db, only, (keys) => Secrets.fromContext(context, keys));
  });
}

/** Places each key by its round and checks it against its leaf. A file that go-algorand wrote needs its `context`. */
export function restore(db: Database, context?: SignerContextInput): Secrets {
  return load(db, context);
}

/** Reads only the key that serves `round`. */
export function loadSigner(db: Database, round: Uint64, context?: SignerContextInput): Signer {
  const wanted = toUint64(round, 'round');
  const secrets = load(db, context, wanted);
  try {
    return signerFor(secrets, secrets.getSigner(wanted).round, () => secrets.destroy());
  } catch (error) {
    secrets.destroy();
    throw error;
  }
}

/** The context that `persist` stored, or `undefined` in a file that it did not write. */
export function readContext(db: Database): SignerContext | undefined {
  return reading(db, () => storedContext(db));
}

/** The rounds of the keys that are left, rising. It reads no secret. */
export function keyRounds(db: Database): bigint[] {
  return reading(db, () => (hasKeyTable(db) ? readRounds(db) : []));
}
