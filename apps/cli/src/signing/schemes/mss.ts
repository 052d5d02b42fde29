// Algorand's Merkle signatures, as a scheme of the command.
import { realpathSync } from 'node:fs';
import { signerContext } from '@x/codec/mss';
import { type Job, MerkleError, toHex } from '@x/hash';
import { fileError } from '@x/lists/internal/node';
import * as library from '@x/mss';
import { firstRoundInKeyLifetime, type Secrets, type Signature, type Verifier } from '@x/mss';
import { type KeyFile, withKeyFile } from '@x/mss/node';
import { deleteKeysBefore, keyRounds, loadSigner, persist } from '@x/mss/sqlite';
import type Database from 'libsql';
import type { Facts } from '../../io/terminal.js';
import { type DeleteOptions, required, type Verdict } from './scheme.js';

export { readMessage } from './scheme.js';

const LAST_STORABLE_ROUND = 2n ** 63n - 1n;

interface KeyOptions {
  firstValid?: bigint;
  lastValid?: bigint;
  keyLifetime?: bigint;
}

/** What is signed besides the message. A verifier has it from the caller, never from the signature. */
interface Occasion {
  round?: bigint;
}

/** SQLite is a native, optional dependency. Only key files need it, so nothing else may import it. */
async function loadSqlite(): Promise<typeof Database> {
  try {
    return (await import('libsql')).default;
  } catch (error) {
    const [cause] = (error as Error).message.split('\n');
    const problem = `mss key files need the package libsql, which does not load on this ${process.platform}-${process.arch} system`;
    const remedy = 'Install merkle with its optional dependencies, or use the key where libsql has a binary';
    throw new MerkleError('no-sqlite', `${problem} (${cause}). ${remedy}.`);
  }
}

async function withKeys<Result>(
  path: string,
  access: 'read' | 'write',
  work: (keys: KeyFile) => Result,
): Promise<Result> {
  const Sqlite = await loadSqlite();
  const connect = (uri: string): Database.Database => new Sqlite(uri);
  try {
    return withKeyFile(path, { connect, decodeContext: signerContext.unmarshal, access }, work);
  } catch (error) {
    const explained = fileError(access, path, error);
    if (explained instanceof MerkleError) throw explained;
    throw new MerkleError(`cannot-${access}`, `Cannot ${access} the keys in ${path}: ${(error as Error).message}.`);
  }
}

/**
 * Fills an empty file by way of memory. libsql keeps a file open after `close`, and Windows cannot remove an open file,
 * so a draft that libsql had opened would stay behind as a second name of the keys. VACUUM INTO closes its output.
 */
function writeKeys(Sqlite: typeof Database, path: string, secrets: Secrets): void {
  const db = new Sqlite(':memory:');
  try {
    db.exec('PRAGMA temp_store = MEMORY');
    persist(db, secrets);
    db.prepare('VACUUM INTO ?').run([realpathSync.native(path)]);
  } finally {
    db.close();
  }
}

export function describePublicKey({ commitment, keyLifetime }: Verifier): Facts {
  return { commitment: toHex(commitment), 'key lifetime': keyLifetime };
}

export function describeSignature({ index, proof, signature }: Signature): Facts {
  return { 'key index': index, 'tree depth': proof.depth, 'salt version': signature[1] ?? 'none' };
}

function describeKeysLeft({ db, context }: KeyFile): Facts {
  const rounds = keyRounds(db);
  const last = rounds.at(-1);
  return {
    'keys left': `${rounds.length} of ${context.tree.size}`,
    'signs rounds': last === undefined ? 'none' : `${rounds[0]} to ${last + context.keyLifetime - 1n}`,
  };
}

export async function generate(path: string, options: KeyOptions, job: Job): Promise<Verifier> {
  const firstValid = required(options.firstValid, 'mss', '--first-valid ROUND');
  const lastValid = required(options.lastValid, 'mss', '--last-valid ROUND');
  const { keyLifetime = library.DEFAULT_KEY_LIFETIME } = options;
  if (lastValid > LAST_STORABLE_ROUND || keyLifetime > LAST_STORABLE_ROUND) {
    throw new MerkleError('bad-usage', 'A key file holds only rounds and lifetimes below 2^63: choose smaller ones.');
  }
  if (firstValid <= lastValid && keyLifetime > 0n && lastValid - (lastValid % keyLifetime) < firstValid) {
    const cause = `No round from ${firstValid} to ${lastValid} is a multiple of the key lifetime, ${keyLifetime}`;
    throw new MerkleError('bad-usage', `${cause}, so the key could sign nothing: widen the range.`);
  }
  // Found out first, since the keys can take minutes to make.
  const Sqlite = await loadSqlite();
  const secrets = await library.generate({ firstValid, lastValid, keyLifetime, ...job });
  try {
    writeKeys(Sqlite, path, secrets);
    return secrets.verifier;
  } finally {
    secrets.destroy();
  }
}

export async function readKey(path: string): Promise<{ publicKey: Verifier; facts: Facts }> {
  return withKeys(path, 'read', (keys: KeyFile) => ({
    publicKey: keys.verifier,
    facts: {
      ...(keys.isPartkey && { origin: 'Algorand participation key' }),
      'first valid': keys.context.firstValid,
      ...describeKeysLeft(keys),
    },
  }));
}

export async function sign(path: string, message: Uint8Array, occasion: Occasion): Promise<Signature> {
  const round = required(occasion.round, 'mss', '--round ROUND');
  const signer = await withKeys(path, 'read', ({ db, context }: KeyFile) => loadSigner(db, round, context));
  try {
    return signer.sign(message);
  } finally {
    signer.destroy();
  }
}

export async function verify(
  verifier: Verifier,
  message: Uint8Array,
  signature: Signature,
  occasion: Occasion,
): Promise<Verdict> {
  const round = required(occasion.round, 'mss', '--round ROUND');
  const first = firstRoundInKeyLifetime(verifier, round);
  try {
    library.assertValidStrict(verifier, round, message, signature);
  } catch (error) {
    if (error instanceof MerkleError) return { valid: false, detail: error.message };
    throw error;
  }
  return { valid: true, detail: `signed with the key for rounds ${first} to ${first + verifier.keyLifetime - 1n}.` };
}

function partkeyRefusal(path: string, leavesNone: boolean): MerkleError {
  const cause = `${path} is a .partkey, and go-algorand numbers its keys by row: after a deletion, it would take each key left for that of an earlier round`;
  // The same flag lifts the other refusal, so that is named too.
  const warning = leavesNone ? ' No key would be left, either: check the round.' : '';
  return new MerkleError('bad-usage', `${cause}.${warning} Add --force only if no node will read this file again.`);
}

export async function deleteKeys(path: string, { before, force }: DeleteOptions): Promise<Facts> {
  return withKeys(path, 'write', (keys: KeyFile): Facts => {
    // The key in whose lifetime the round falls is still needed.
    const firstKept = firstRoundInKeyLifetime(keys.verifier, before);
    const rounds = keyRounds(keys.db);
    const deleted = rounds.filter((round) => round < firstKept).length;
    const leavesNone = deleted > 0 && deleted === rounds.length;
    if (keys.isPartkey && !force) throw partkeyRefusal(path, leavesNone);
    if (leavesNone && !force) {
      throw new MerkleError('bad-usage', `No key would be left in ${path}: check the round, or add --force.`);
    }
    deleteKeysBefore(keys.db, firstKept, keys.context);
    return { 'keys deleted': deleted, ...describeKeysLeft(keys) };
  });
}
