// Winternitz chains of Kerl, many side by side.
import { chain } from '../hashes/hash.js';
import { BLOCK_BYTES } from '../hashes/kerl/blocks.js';
import { kerl, kerlKernel } from '../hashes/kerl/hash.js';
import { advanceInKernel, checkChains } from './run.js';

const MOST_STEPS = 2 ** 30;
const NO_PREFIX = /* @__PURE__ */ new Uint8Array(0);

/** Hashes each 48-byte value in place, as many times as `steps` says for it. */
export function advanceKerlChains(values: Uint8Array, steps: ArrayLike<number>): void {
  const spans = checkChains(values, BLOCK_BYTES, new Uint8Array(steps?.length), steps, MOST_STEPS);
  const lanes = kerlKernel();
  if (lanes) return void advanceInKernel(lanes, { prefix: NO_PREFIX, perKey: 1, size: BLOCK_BYTES, values, spans });
  for (let at = 0; at < steps.length; at++) {
    const value = values.subarray(at * BLOCK_BYTES, (at + 1) * BLOCK_BYTES);
    const end = chain(kerl, value, steps[at]);
    value.set(end);
    end.fill(0);
  }
}
