import { type Hash, MerkleError, sha256 } from '@x/hash';
import { checkHash, findNearMiss, isBytes, type Setting } from '@x/hash/internal';

export interface HashOption {
  /** SHA-256 if left out. */
  hash?: Hash;
}

const SETTINGS: readonly Setting[] = [
  {
    name: 'hash',
    fits: (value) => typeof (value as Hash | undefined)?.digest === 'function',
    aliases: ['hasher', 'hashFn', 'hashFunction'],
    fallback: sha256,
  },
  { name: 'salt', fits: (value) => isBytes(value) || typeof value === 'string' },
];

export function hashOf(options: HashOption | undefined): Hash {
  // Otherwise a hash or its name, passed in place of the options, would quietly give the default.
  if (options && (typeof options !== 'object' || 'digest' in options)) {
    throw new MerkleError('invalid-hash', 'Pass the hash in an object, as in { hash: sha256 }.');
  }
  const miss = options && findNearMiss(options, SETTINGS);
  if (miss) {
    throw new MerkleError(
      'invalid-option',
      `The option ${miss.written} would be ignored. Write ${miss.meant}, or remove it.`,
    );
  }
  return checkHash(options?.hash ?? sha256);
}
