// Makes leaves, which is nearly all the work of a tree.
import { BLOCK_BYTES } from './blocks.js';
import { kerlHasher } from './hasher.js';
import { offsetSeed } from './seed.js';
import { addressOfKey, privateKey } from './winternitz.js';

export interface LeafRange {
  seed: Uint8Array;
  securityLevel: number;
  first: number;
  count: number;
}

export function leavesOf({ seed, securityLevel, first, count }: LeafRange): Uint8Array {
  const leaves = new Uint8Array(count * BLOCK_BYTES);
  for (let at = 0; at < count; at++) {
    const key = privateKey(kerlHasher, offsetSeed(seed, first + at), securityLevel);
    leaves.set(addressOfKey(kerlHasher, key), at * BLOCK_BYTES);
  }
  return leaves;
}
