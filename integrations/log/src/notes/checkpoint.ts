// Checkpoints (c2sp.org/tlog-checkpoint): notes whose text is an origin, a size and a root.
import { equalBytes, type Input, MerkleError, sha256 } from '@x/hash';
import type { Head } from '@x/tree';
import { readDecimal, readHash, shown, toBase64 } from './encoding.js';
import { isSameKey, type NoteSignature, splitNote, verifyNote } from './note.js';
import { type Policy, parsePolicy, type Trust, votesIn } from './policy.js';

/** How far a witness's clock may be ahead of ours. */
const MOST_SECONDS_AHEAD = 300;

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

export function isTimely({ time }: NoteSignature, { maxAge }: Trust): boolean {
  const age = Math.floor(Date.now() / 1000) - Number(time);
  return maxAge === undefined || (age <= maxAge && age >= -MOST_SECONDS_AHEAD);
}

export function verifyCheckpoint(note: Input, trust: Trust): Checkpoint {
  const { origin, logKeys, witnessKeys, witnesses, maxAge } = trust;
  const { text, signatures } = verifyNote(note, [...logKeys, ...witnessKeys]);
  if (!signatures.some((signature) => logKeys.some((key) => isSameKey(signature, key)))) {
    const keys = logKeys.map(({ name, id }) => shown(`${name}+${id}`));
    throw new MerkleError('not-signed', `The checkpoint is not signed by the key ${keys.join(' or ')}.`);
  }
  const checkpoint = parseText(text);
  if (checkpoint.origin !== origin) {
    throw new MerkleError(
      'wrong-origin',
      `The checkpoint's origin is ${shown(checkpoint.origin)}, not ${shown(origin)}.`,
      { details: { origin: checkpoint.origin, expected: origin } },
    );
  }
  if (!witnesses) return checkpoint;
  const timely = signatures.filter((signature) => isTimely(signature, trust));
  const [votes, { quorum }] = [votesIn(witnesses, timely), witnesses];
  if (votes >= quorum) return checkpoint;
  const untimely = votesIn(witnesses, signatures) - votes;
  const reason = untimely > 0 ? `: ${untimely} more signed over ${maxAge} seconds ago, or at a time still to come` : '';
  throw new MerkleError('no-quorum', `The checkpoint has ${votes} of the ${quorum} cosigners that it needs${reason}.`, {
    details: { votes, quorum, untimely },
  });
}

/** For saved state and for evidence, which may be older than the policy's witnesses: checks only the log's own word. */
export function verifyLogSigned(note: Input, { origin, logKeys }: Trust): Checkpoint {
  return verifyCheckpoint(note, { origin, logKeys, witnessKeys: [] });
}

/** What a checkpoint says, if it has the signatures and the origin that the policy asks for. Throws the reason if not. */
export function openCheckpoint(note: Input, policy: Policy): Checkpoint {
  return verifyCheckpoint(note, parsePolicy(policy));
}
