// The one-time key of a leaf: 27 hash chains for each security level, each of 26 steps.
import { shake256 } from '@x/hash';
import { correctBlocks } from '@x/hash/kerl';
import { BLOCK_BYTES, splitToTrytes, TRYTE_ALPHABET, toBlocks } from './blocks.js';
import { type Hasher, kerlHasher } from './hasher.js';
import { offsetSeed } from './seed.js';

export const FRAGMENT_BLOCKS = 27;
const MOST_TRYTE = 13;

/**
 * The hash's tryte values, with each third moved to a sum of zero. That does the work of a checksum, but overwrites the
 * first value of each third, and often the next few.
 */
export function normalize(hash: string): number[] {
  const values = Array.from(hash, (tryte) => ((TRYTE_ALPHABET.indexOf(tryte) + MOST_TRYTE) % 27) - MOST_TRYTE);
  for (let first = 0; first < values.length; first += FRAGMENT_BLOCKS) {
    let excess = values.slice(first, first + FRAGMENT_BLOCKS).reduce((sum, value) => sum + value);
    for (let at = first; excess !== 0; at++) {
      const moved = Math.max(-MOST_TRYTE, Math.min(MOST_TRYTE, values[at] - excess));
      excess -= values[at] - moved;
      values[at] = moved;
    }
  }
  return values;
}

/** The starts of a leaf's chains. Zeroes `leafSeed`. */
export function privateKey({ hash }: Hasher, leafSeed: Uint8Array, securityLevel: number): Uint8Array {
  const subseed = hash.digest(leafSeed);
  const stream = shake256(subseed);
  const key = stream.read(new Uint8Array(securityLevel * FRAGMENT_BLOCKS * BLOCK_BYTES));
  stream.destroy();
  subseed.fill(0);
  leafSeed.fill(0);
  return correctBlocks(key);
}

function addressOf(hasher: Hasher, chains: Uint8Array, stepsToEnd: ArrayLike<number>): Uint8Array {
  hasher.advance(chains, stepsToEnd);
  return hasher.hash.digest(hasher.hash.digestMany({ data: chains, valueSize: FRAGMENT_BLOCKS * BLOCK_BYTES }));
}

/** The leaf that a key stands for. The key is overwritten by the ends of its chains, which are public. */
export function addressOfKey(hasher: Hasher, key: Uint8Array): Uint8Array {
  return addressOf(hasher, key, new Uint8Array(key.length / BLOCK_BYTES).fill(2 * MOST_TRYTE));
}

/** Signs, and zeroes the key. */
export function fragmentsOfKey(hasher: Hasher, key: Uint8Array, hash: string): string[] {
  const signed = normalize(hash).slice(0, key.length / BLOCK_BYTES);
  const steps = signed.map((value) => MOST_TRYTE - value);
  try {
    hasher.advance(key, steps);
    return splitToTrytes(key, FRAGMENT_BLOCKS);
  } finally {
    key.fill(0);
  }
}

/** The leaf whose key would have given these fragments for this hash. */
export function addressOfFragments(hasher: Hasher, fragments: readonly string[], hash: string): Uint8Array {
  const signed = normalize(hash).slice(0, fragments.length * FRAGMENT_BLOCKS);
  const steps = signed.map((value) => MOST_TRYTE + value);
  return addressOf(hasher, toBlocks(fragments.join('')), steps);
}

export interface LeafRange {
  seed: Uint8Array;
  securityLevel: number;
  first: number;
  count: number;
}

/** Nearly all the work of a tree. */
export function leavesOf({ seed, securityLevel, first, count }: LeafRange): Uint8Array {
  const leaves = new Uint8Array(count * BLOCK_BYTES);
  for (let at = 0; at < count; at++) {
    const key = privateKey(kerlHasher, offsetSeed(seed, first + at), securityLevel);
    leaves.set(addressOfKey(kerlHasher, key), at * BLOCK_BYTES);
  }
  return leaves;
}
