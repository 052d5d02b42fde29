import { type Hash, MerkleError, sha256 } from '@x/hash';
import { checkHash } from '@x/hash/internal';

export interface HashOption {
  /** SHA-256 if left out. */
  hash?: Hash;
}

export function hashOf(options: HashOption | undefined): Hash {
  // Otherwise a hash or its name, passed in place of the options, would quietly give the default.
  if (options && (typeof options !== 'object' || 'digest' in options)) {
    throw new MerkleError('invalid-hash', 'Pass the hash in an object, as in { hash: sha256 }.');
  }
  return checkHash(options?.hash ?? sha256);
}
