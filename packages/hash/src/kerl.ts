// IOTA's Kerl. The fast path stays in bytes between hashes; `Kerl` is the same hash on trits.
import { keccak_384 } from '@noble/hashes/sha3.js';
import { lazyWasm, type RawStream } from './backend.js';
import { checkChains } from './chain-input.js';
import { chain, defineHash, type Hash } from './hash.js';
import { wasm } from './kerl.wasm.js';
import { BLOCK_BYTES, correctBlocks } from './kerl-blocks.js';
import { type ChainExports, Kernel } from './kernel.js';

export { bytesToTrits, correctBlocks, tritsToBytes } from './kerl-blocks.js';
export { Kerl, type Sponge } from './kerl-sponge.js';
export { tritsToTrytes, trytesToTrits } from './trits.js';

const MOST_STEPS = 2 ** 30;
const NO_PREFIX = /* @__PURE__ */ new Uint8Array(0);

const kernel = /* @__PURE__ */ lazyWasm(wasm, (exports: ChainExports) => new Kernel(exports, BLOCK_BYTES));

function plain(): RawStream {
  const keccak = keccak_384.create();
  return { update: (data) => keccak.update(data), digest: () => correctBlocks(keccak.digest()) };
}

/** One block of Kerl's output, for blocks in their 48-byte form. */
export const kerl: Hash = /* @__PURE__ */ defineHash({ name: 'kerl', size: 48, plain, kernel });

/** Hashes each 48-byte value in place, as many times as `steps` says for it. */
export function advanceKerlChains(values: Uint8Array, steps: ArrayLike<number>): void {
  const spans = checkChains(values, BLOCK_BYTES, new Uint8Array(steps?.length), steps, MOST_STEPS);
  const lanes = kernel();
  if (lanes) return void lanes.advanceChains(values, spans, NO_PREFIX);
  for (let at = 0; at < steps.length; at++) {
    const value = values.subarray(at * BLOCK_BYTES, (at + 1) * BLOCK_BYTES);
    const end = chain(kerl, value, steps[at]);
    value.set(end);
    end.fill(0);
  }
}
