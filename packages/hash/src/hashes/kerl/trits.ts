// Balanced ternary, least significant trit first, and its spelling as trytes.
import { describeValue, MerkleError } from '../../errors.js';

/** By value, from -13 to 13. */
const TRYTES = 'NOPQRSTUVWXYZ9ABCDEFGHIJKLM';

/** Throws unless it is given whole groups of -1, 0 and 1. */
export function checkTrits(trits: ArrayLike<number>, groupSize: number): void {
  if (typeof trits !== 'object' || trits?.length % groupSize !== 0) {
    const given = typeof trits === 'object' && trits?.length ? `${trits.length} of them` : describeValue(trits);
    throw new MerkleError('invalid-trits', `Expected trits in groups of ${groupSize}, not ${given}.`);
  }
  for (let at = 0; at < trits.length; at++) {
    if (trits[at] === 0 || trits[at] === 1 || trits[at] === -1) continue;
    throw new MerkleError('invalid-trits', `Trit ${at} is not -1, 0 or 1.`, { details: { position: at } });
  }
}

export function trytesToTrits(trytes: string): Int8Array {
  if (typeof trytes !== 'string') {
    throw new MerkleError('invalid-trytes', `Expected trytes in a string, not ${describeValue(trytes)}.`);
  }
  const trits = new Int8Array(3 * trytes.length);
  for (let at = 0; at < trytes.length; at++) {
    const digits = TRYTES.indexOf(trytes[at]);
    // The text may be a seed, so the character is not quoted.
    if (digits < 0)
      throw new MerkleError('invalid-trytes', `Character ${at + 1} is not a tryte: use 9 and A to Z.`, {
        details: { position: at },
      });
    trits[3 * at] = (digits % 3) - 1;
    trits[3 * at + 1] = (Math.floor(digits / 3) % 3) - 1;
    trits[3 * at + 2] = Math.floor(digits / 9) - 1;
  }
  return trits;
}

export function tritsToTrytes(trits: ArrayLike<number>): string {
  checkTrits(trits, 3);
  const trytes: string[] = [];
  for (let at = 0; at < trits.length; at += 3)
    trytes.push(TRYTES[13 + trits[at] + 3 * trits[at + 1] + 9 * trits[at + 2]]);
  return trytes.join('');
}
