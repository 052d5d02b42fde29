// A leaf's key comes from the sum of the seed and the leaf's index, so seeds that are close as numbers share keys.
import { MerkleError } from '@x/hash';
import { tritsToBytes, tritsToTrytes, trytesToTrits } from '@x/hash/kerl';
import { BLOCK_BYTES, BLOCK_TRITS, checkBlock, MOST_DEPTH } from './blocks.js';

/** Adds in place, and tells whether the sum is clean. A carry out of the last trit is lost. */
function addToTrits(trits: Int8Array, index: number): boolean {
  for (let at = 0, carry = index; at < BLOCK_TRITS; at++) {
    const sum = trits[at] + carry;
    carry = Math.floor((sum + 1) / 3);
    trits[at] = sum - 3 * carry;
  }
  return trits[BLOCK_TRITS - 1] === 0;
}

/** `seed + leafIndex` in bytes, for the caller to zero. */
export function leafSeed(seed: string, leafIndex: number): Uint8Array {
  checkBlock(seed, 'The seed', 'invalid-seed');
  const trits = trytesToTrits(seed);
  const sum = addToTrits(trits, leafIndex) ? tritsToBytes(trits) : undefined;
  trits.fill(0);
  if (sum) return sum;
  throw new MerkleError(
    'invalid-seed',
    `This seed has no key for leaf ${leafIndex}: Kerl needs the last trit of seed + index to be 0. Use randomSeed(), or a seed that ends in one of 9ABCWXYZ.`,
    { details: { index: leafIndex } },
  );
}

/** The seed in bytes, once it is known to serve every leaf of a tree of this depth. */
export function treeSeed(seed: string, depth: number): Uint8Array {
  // The clean blocks are one run of integers, so the two ends vouch for all between.
  leafSeed(seed, 2 ** depth - 1).fill(0);
  return leafSeed(seed, 0);
}

/** `leafSeed` from the result of `treeSeed`, without leaving bytes. */
export function offsetSeed(seed: Uint8Array, leafIndex: number): Uint8Array {
  const sum = new Uint8Array(BLOCK_BYTES);
  for (let at = BLOCK_BYTES - 1, carry = leafIndex; at >= 0; at--) {
    carry += seed[at];
    sum[at] = carry % 256;
    carry = Math.floor(carry / 256);
  }
  return sum;
}

/** 81 trytes from the system's random source, uniform among the seeds that serve a tree of any depth. */
export function randomSeed(): string {
  const trits = new Int8Array(BLOCK_TRITS);
  const random = new Uint8Array(BLOCK_TRITS - 1);
  for (;;) {
    for (let filled = 0; filled < random.length; ) {
      for (const byte of crypto.getRandomValues(random)) {
        // The 255 values below this one divide evenly among the three trits.
        if (byte < 255 && filled < random.length) trits[filled++] = (byte % 3) - 1;
      }
    }
    const seed = tritsToTrytes(trits);
    const servesEveryLeaf = addToTrits(trits, 2 ** MOST_DEPTH - 1);
    trits.fill(0);
    random.fill(0);
    if (servesEveryLeaf) return seed;
  }
}
