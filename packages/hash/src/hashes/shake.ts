import { shake256 as noble } from '@noble/hashes/sha3.js';
import type { Kernel } from '../backends/kernel.js';
import { checkBytes, type Input, toBytes } from '../bytes.js';
import { MerkleError } from '../errors.js';
import { type KeccakExports, keccakKernel } from './keccak.js';

/** An endless stream of bytes. */
export interface ByteReader {
  /** Fills `target` with the next bytes, and returns it. */
  read(target: Uint8Array): Uint8Array;
  /** Zeroes the state, from which every later byte follows. */
  destroy(): void;
}

const RATE = 136;
const MOST_BLOCKS = 256;

function kernelReader(kernel: Kernel<KeccakExports>, input: Uint8Array): ByteReader {
  const { memory, STATE, OUTPUT, squeeze, wipe } = kernel.exports;
  const state = new Uint8Array(200);
  const whole = input.length - (input.length % RATE);
  if (whole > 0) kernel.absorb(state, input.subarray(0, whole));
  const padded = new Uint8Array(RATE);
  padded.set(input.subarray(whole));
  padded[input.length - whole] = 0x1f;
  padded[RATE - 1] |= 0x80;
  kernel.absorb(state, padded);
  padded.fill(0);

  const window = new Uint8Array(memory.buffer);
  /** How much of the block at the front of the state has been read. */
  let used = 0;
  return {
    read(target: Uint8Array): Uint8Array {
      for (let at = 0; at < target.length; ) {
        const length = Math.min(target.length - at, MOST_BLOCKS * RATE - used);
        const blocks = Math.floor((used + length) / RATE);
        window.set(state, STATE.value);
        squeeze(blocks);
        state.set(window.subarray(STATE.value, STATE.value + state.length));
        window.set(state, OUTPUT.value + blocks * RATE);
        target.set(window.subarray(OUTPUT.value + used, OUTPUT.value + used + length), at);
        wipe(0, blocks * RATE + state.length);
        used = (used + length) % RATE;
        at += length;
      }
      return target;
    },
    destroy: (): void => void state.fill(0),
  };
}

function plainReader(input: Uint8Array): ByteReader {
  const sponge = noble.create().update(input);
  return { read: (target) => sponge.xofInto(target), destroy: () => sponge.destroy() };
}

/** The output of SHAKE256 (FIPS 202), to be read in pieces of any size. */
export function shake256(input: Input): ByteReader {
  const kernel = keccakKernel();
  let reader: ByteReader | undefined = kernel ? kernelReader(kernel, toBytes(input)) : plainReader(toBytes(input));
  return {
    read(target: Uint8Array): Uint8Array {
      if (!reader) throw new MerkleError('stream-ended', 'This SHAKE256 stream has been destroyed.');
      checkBytes(target);
      return reader.read(target);
    },
    destroy(): void {
      reader?.destroy();
      reader = undefined;
    },
  };
}
