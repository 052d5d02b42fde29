// Checkpoints (c2sp.org/tlog-checkpoint): notes whose text is an origin, a size and a root.
import { equalBytes, type Input, MerkleError, sha256 } from '@x/hash';
import type { Head } from '@x/tree';
import { readDecimal, readHash, shown, toBase64 } from './encoding.js';
import { isSameKey, splitNote, verifyNote } from './note.js';
import { type Policy, parsePolicy, type Trust, votesIn } from './policy.js';

export interface Checkpoint extends Head {
  origin: string;
}

export function checkpointText({ origin, size, root }: Checkpoint): string {
  return `${origin}\n${size}\n${toBase64(root)}\n`;
}

function parseText(text: string): Checkpoint {
  const refusal = (problem: string): MerkleError => new MerkleError('invalid-checkpoint', `The checkpoint ${problem}.`);
  const lines = text.slice(0, -1).split('\n');
  if (lines.length < 3 || lines.includes('')) throw refusal('needs an origin, a size and a root, and no empty line');
  const [origin, size, root] = [lines[0], readDecimal(lines[1]), readHash(lines[2])];
  if (size === undefined) throw refusal('needs a size in plain digits, below 2^53');
  if (!root) throw refusal('needs a root of 32 bytes in base64');
  if (size === 0 && !equalBytes(root, sha256.digest(''))) throw refusal('has size 0, but not the empty root');
  return { origin, size, root };
}

/** What a checkpoint says, whoever signed it. */
export function unverifiedCheckpoint(note: Input): Checkpoint {
  return parseText(splitNote(note).text);
}

export function verifyCheckpoint(note: Input, { origin, logKey, witnessKeys, witnesses }: Trust): Checkpoint {
  const { text, signatures } = verifyNote(note, [logKey, ...witnessKeys]);
  if (!signatures.some((signature) => isSameKey(signature, logKey))) {
    throw new MerkleError(
      'not-signed',
      `The checkpoint is not signed by the key ${shown(`${logKey.name}+${logKey.id}`)}.`,
    );
  }
  const checkpoint = parseText(text);
  if (checkpoint.origin !== origin) {
    throw new MerkleError(
      'wrong-origin',
      `The checkpoint's origin is ${shown(checkpoint.origin)}, not ${shown(origin)}.`,
    );
  }
  if (!witnesses) return checkpoint;
  const cosigners = signatures.filter((signature) => !isSameKey(signature, logKey)).map(({ name }) => name);
  const votes = votesIn(witnesses, cosigners);
  if (votes >= witnesses.quorum) return checkpoint;
  throw new MerkleError('no-quorum', `The checkpoint has ${votes} of the ${witnesses.quorum} cosigners that it needs.`);
}

/** What a checkpoint says, if it has the signatures and the origin that the policy asks for. Throws the reason if not. */
export function openCheckpoint(note: Input, policy: Policy): Checkpoint {
  return verifyCheckpoint(note, parsePolicy(policy));
}
