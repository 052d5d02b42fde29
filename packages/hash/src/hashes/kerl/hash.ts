// IOTA's Kerl. The fast path stays in bytes between hashes; `Kerl` is the same hash on trits.
import { keccak_384 } from '@noble/hashes/sha3.js';
import { lazyWasm, type RawStream } from '../../backends/choice.js';
import { wasm } from '../../backends/kerl.wasm.js';
import { type ChainExports, Kernel } from '../../backends/kernel.js';
import { defineHash, type Hash } from '../hash.js';
import { BLOCK_BYTES, correctBlocks } from './blocks.js';

export const kerlKernel = /* @__PURE__ */ lazyWasm(wasm, (exports: ChainExports) => new Kernel(exports, BLOCK_BYTES));

function plain(): RawStream {
  const keccak = keccak_384.create();
  return { update: (data) => keccak.update(data), digest: () => correctBlocks(keccak.digest()) };
}

/** One block of Kerl's output, for blocks in their 48-byte form. */
export const kerl: Hash = /* @__PURE__ */ defineHash({ name: 'kerl', size: 48, plain, kernel: kerlKernel });
