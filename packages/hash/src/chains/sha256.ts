// Winternitz chains of SHA-256, many side by side.
import { sha256 as noble } from '@noble/hashes/sha2.js';
import { nativeSha256 } from '../backends/native.js';
import { hasSize } from '../bytes.js';
import { MerkleError } from '../errors.js';
import { sha256Kernel } from '../hashes/sha256.js';
import { type ChainRun, checkChains } from './input.js';
import { advancePlainly, MOST_STEPS, PREFIX_SIZE } from './steps.js';
import { advanceInKernel } from './window.js';

const VALUE_SIZE = 32;
const MOST_CHAINS = 256;

/** The one door to SHA-256's back ends for chains. Values have 32 bytes, or 24, to which each digest is cut. */
export function advanceSha256Run(run: ChainRun): void {
  if (nativeSha256()?.chains(run.prefix, run.perKey, run.size, run.values, run.spans)) return;
  const kernel = sha256Kernel();
  if (kernel) advanceInKernel(kernel, run);
  else advancePlainly(run, noble);
}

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
  advanceSha256Run({ prefix, perKey: MOST_CHAINS, size: VALUE_SIZE, values, spans });
}
