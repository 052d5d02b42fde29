// IOTA's Kerl. The fast path stays in bytes between hashes; `Kerl` is the same hash on trits.
import { keccak_384 } from '@noble/hashes/sha3.js';
import { lazyWasm, type RawStream } from '../../backends/choice.js';
import { wasm } from '../../backends/kerl.wasm.js';
import { type ChainExports, Kernel } from '../../backends/kernel.js';
import { describeValue, MerkleError } from '../../errors.js';
import { defineHash, type Hash } from '../hash.js';
import { BLOCK_BYTES, BLOCK_TRITS, bytesToTrits, correctBlocks, tritsToBytes } from './blocks.js';

export const kerlKernel = /* @__PURE__ */ lazyWasm(wasm, (exports: ChainExports) => new Kernel(exports, BLOCK_BYTES));

function plain(): RawStream {
  const keccak = keccak_384.create();
  return { update: (data) => keccak.update(data), digest: () => correctBlocks(keccak.digest()) };
}

/** One block of Kerl's output, for blocks in their 48-byte form. */
export const kerl: Hash = /* @__PURE__ */ defineHash({ name: 'kerl', size: 48, plain, kernel: kerlKernel });

/** A ternary hash. Lengths count trits. */
export interface Sponge {
  absorb(trits: Int8Array): void;
  squeeze(length: number): Int8Array;
  reset(): void;
}

/** Kerl as IOTA defines it, on trits. */
export class Kerl implements Sponge {
  #keccak = keccak_384.create();
  #isSqueezing = false;

  absorb(trits: Int8Array): void {
    if (this.#isSqueezing) throw new MerkleError('stream-ended', 'Kerl cannot absorb after squeezing. Call reset().');
    const bytes = tritsToBytes(trits);
    try {
      for (let last = BLOCK_TRITS - 1; last < trits.length; last += BLOCK_TRITS) {
        if (trits[last] === 0) continue;
        throw new MerkleError('invalid-trits', `Trit ${last} must be 0: a block's last tryte is one of 9ABCDWXYZ.`, {
          details: { position: last },
        });
      }
      this.#keccak.update(bytes);
    } finally {
      bytes.fill(0);
    }
  }

  squeeze(length: number = BLOCK_TRITS): Int8Array {
    if (!Number.isSafeInteger(length) || length < 0 || length % BLOCK_TRITS !== 0) {
      throw new MerkleError('invalid-length', `Kerl gives a multiple of 243 trits, not ${describeValue(length)}.`);
    }
    this.#isSqueezing = true;
    const trits = new Int8Array(length);
    for (let at = 0; at < length; at += BLOCK_TRITS) {
      const digest = this.#keccak.digest();
      const block = bytesToTrits(digest);
      trits.set(block, at);
      for (let byte = 0; byte < digest.length; byte++) digest[byte] ^= 0xff;
      this.#keccak = keccak_384.create().update(digest);
      digest.fill(0);
      block.fill(0);
    }
    return trits;
  }

  reset(): void {
    this.#keccak.destroy();
    this.#keccak = keccak_384.create();
    this.#isSqueezing = false;
  }
}
