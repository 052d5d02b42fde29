import { type Hash, MerkleError, sha256 } from '@x/hash';
import { checkHash, checkOptions, isInput, type KnownOption, type OptionRules } from '@x/hash/internal';

export interface HashOption {
  /** SHA-256 if left out. */
  hash?: Hash;
}

const SETTINGS: readonly KnownOption[] = [
  {
    name: 'hash',
    fits: (value) => typeof (value as Hash | undefined)?.digest === 'function',
    aliases: ['hasher', 'hashFn', 'hashFunction'],
    fallback: sha256,
  },
  { name: 'salt', fits: isInput },
];

/** Ignoring one of these would reveal what the caller meant to hide. */
export const CAPACITY = { capacity: 'Only a PrivateSet hides its size.' };
export const SALT = { salt: 'Only Frontier.commit takes a salt, and a PrivateSet draws its own secret.' };

export function hashOf(options: HashOption | undefined, rules?: OptionRules): Hash {
  // Otherwise a hash or its name, passed in place of the options, would quietly give the default.
  if (options && (typeof options !== 'object' || 'digest' in options)) {
    throw new MerkleError('invalid-hash', 'Pass the hash in an object, as in { hash: sha256 }.');
  }
  checkOptions(options || undefined, SETTINGS, rules);
  return checkHash(options?.hash ?? sha256);
}
