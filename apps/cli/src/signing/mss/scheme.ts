// Algorand's Merkle signatures, as a scheme of the command.
import * as codecs from '@x/codec/mss';
import { type Job, MerkleError, toHex } from '@x/hash';
import {
  assertValid,
  DEFAULT_KEY_LIFETIME,
  firstRoundInKeyLifetime,
  generate,
  type Signature,
  type SignerContext,
  type Verifier,
  validateSaltVersion,
} from '@x/mss';
import { deleteKeysBefore, keyRounds, loadSigner } from '@x/mss/sqlite';
import type { Facts } from '../../io/terminal.js';
import { readMessage } from '../scheme/message.js';
import { required } from '../scheme/required.js';
import type { DeleteOptions, SignatureScheme, Verdict } from '../scheme/types.js';
import { type KeyDatabase, withKeys, writeKeys } from './database.js';
import { loadSqlite } from './sqlite.js';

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

function verifierOf({ tree, keyLifetime }: SignerContext): Verifier {
  return { commitment: tree.levels[tree.levels.length - 1][0], keyLifetime };
}

function describePublicKey({ commitment, keyLifetime }: Verifier): Facts {
  return { commitment: toHex(commitment), 'key lifetime': keyLifetime };
}

function describeSignature({ index, proof, signature }: Signature): Facts {
  return { 'key index': index, 'tree depth': proof.depth, 'salt version': signature[1] ?? 'none' };
}

function describeKeysLeft({ db, context }: KeyDatabase): Facts {
  const rounds = keyRounds(db);
  const last = rounds.at(-1);
  return {
    'keys left': `${rounds.length} of ${context.tree.size}`,
    'signs rounds': last === undefined ? 'none' : `${rounds[0]} to ${last + context.keyLifetime - 1n}`,
  };
}

async function generateKey(path: string, options: KeyOptions, job: Job): Promise<Verifier> {
  const firstValid = required(options.firstValid, 'mss', '--first-valid ROUND');
  const lastValid = required(options.lastValid, 'mss', '--last-valid ROUND');
  const { keyLifetime = DEFAULT_KEY_LIFETIME } = options;
  if (lastValid > LAST_STORABLE_ROUND || keyLifetime > LAST_STORABLE_ROUND) {
    throw new MerkleError('bad-usage', 'A key file holds only rounds and lifetimes below 2^63: choose smaller ones.');
  }
  if (firstValid <= lastValid && keyLifetime > 0n && lastValid - (lastValid % keyLifetime) < firstValid) {
    const cause = `No round from ${firstValid} to ${lastValid} is a multiple of the key lifetime, ${keyLifetime}`;
    throw new MerkleError('bad-usage', `${cause}, so the key could sign nothing: widen the range.`);
  }
  // Found out first, since the keys can take minutes to make.
  await loadSqlite();
  const secrets = await generate({ firstValid, lastValid, keyLifetime, ...job });
  try {
    await writeKeys(path, secrets);
    return secrets.verifier;
  } finally {
    secrets.destroy();
  }
}

async function readKey(path: string): Promise<{ publicKey: Verifier; facts: Facts }> {
  return withKeys(path, 'read', (keys: KeyDatabase) => ({
    publicKey: verifierOf(keys.context),
    facts: {
      ...(keys.isPartkey && { origin: 'Algorand participation key' }),
      'first valid': keys.context.firstValid,
      ...describeKeysLeft(keys),
    },
  }));
}

async function sign(path: string, message: Uint8Array, occasion: Occasion): Promise<Signature> {
  const round = required(occasion.round, 'mss', '--round ROUND');
  const signer = await withKeys(path, 'read', ({ db, context }: KeyDatabase) => loadSigner(db, round, context));
  try {
    return signer.sign(message);
  } finally {
    signer.destroy();
  }
}

async function verify(
  verifier: Verifier,
  message: Uint8Array,
  signature: Signature,
  occasion: Occasion,
): Promise<Verdict> {
  const round = required(occasion.round, 'mss', '--round ROUND');
  const first = firstRoundInKeyLifetime(verifier, round);
  try {
    validateSaltVersion(signature);
    assertValid(verifier, round, message, signature);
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

async function deleteKeys(path: string, { before, force }: DeleteOptions): Promise<Facts> {
  return withKeys(path, 'write', (keys: KeyDatabase): Facts => {
    // The key in whose lifetime the round falls is still needed.
    const firstKept = firstRoundInKeyLifetime(verifierOf(keys.context), before);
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

export const mss: SignatureScheme<Verifier, Signature, Uint8Array, KeyOptions & Occasion> = {
  publicKey: codecs.verifier,
  signature: codecs.signature,
  generate: generateKey,
  readKey,
  readMessage,
  sign,
  verify,
  deleteKeys,
  describePublicKey,
  describeSignature,
};
