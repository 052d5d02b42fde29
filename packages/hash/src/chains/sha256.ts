// Winternitz chains of SHA-256, many side by side.
import { concatBytes, hasSize } from '../bytes.js';
import { MerkleError } from '../errors.js';
import { sha256, sha256Kernel } from '../hashes/sha256.js';
import { checkChains } from './input.js';

const PREFIX_SIZE = 20;
const VALUE_SIZE = 32;
const MOST_CHAINS = 256;
const MOST_STEPS = 256;

/**
 * Advances each 32-byte value in place. For chain `c`, and each step `s` from `from[c]` to just before `to[c]`, the
 * value becomes SHA-256 of the 20-byte prefix, `c` in two big-endian bytes, `s` in one, and the value.
 */
export function advanceChains(
  prefix: Uint8Array,
  values: Uint8Array,
  from: ArrayLike<number>,
  to: ArrayLike<number>,
): void {
  const spans = checkChains(values, VALUE_SIZE, from, to, MOST_STEPS);
  if (!hasSize(prefix, PREFIX_SIZE) || to.length > MOST_CHAINS) {
    throw new MerkleError('invalid-input', `Give a prefix of ${PREFIX_SIZE} bytes, and at most ${MOST_CHAINS} chains.`);
  }
  const kernel = sha256Kernel();
  if (kernel) return void kernel.advanceChains(values, spans, prefix);
  const start = concatBytes(prefix, new Uint8Array(3));
  for (let chain = 0; chain < to.length; chain++) {
    const value = values.subarray(chain * VALUE_SIZE, (chain + 1) * VALUE_SIZE);
    for (let step = from[chain]; step < to[chain]; step++) {
      start.set([0, chain, step], PREFIX_SIZE);
      const next = sha256.merge(start, value);
      value.set(next);
      next.fill(0);
    }
  }
}
