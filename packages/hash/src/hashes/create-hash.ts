import { describeValue, MerkleError } from '../errors.js';
import { blake2s256 } from './blake2s.js';
import type { Hash } from './hash.js';
import { keccak256 } from './keccak.js';
import { sha256 } from './sha256.js';
import { sha512, sha512_256 } from './sha512.js';
import { sumhash512 } from './sumhash.js';

const HASHES: Record<string, Hash> = { sha256, sha512_256, sha512, keccak256, blake2s256, sumhash512 };

export const hashNames: readonly string[] = ['sha256', 'sha512_256', 'sha512', 'keccak256', 'blake2s256', 'sumhash512'];

/** Finds a hash by its name. A bundle that uses this carries every hash. */
export function createHash(name: string): Hash {
  if (hashNames.includes(name)) return HASHES[name];
  const given = typeof name === 'string' ? JSON.stringify(name.slice(0, 40)) : describeValue(name);
  throw new MerkleError('unknown-hash', `There is no hash named ${given}. Use one of ${hashNames.join(', ')}.`, {
    details: { choices: [...hashNames] },
  });
}
