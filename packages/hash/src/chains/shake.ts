// SHAKE256 as a hash of 32 bytes, and its chains, on the permutation of the Keccak kernel.
import { shake256 as noble } from '@noble/hashes/sha3.js';
import { blockStream } from '../backends/block-stream.js';
import type { RawStream } from '../backends/choice.js';
import { keccakKernel } from '../hashes/keccak.js';
import type { ChainRun } from './run.js';
import { advanceByStep, advancePlainly, VALUE_AT } from './run.js';

const RATE = 136;
const DIGEST_SIZE = 32;

/** `blocks` holds a message of that length, and then zeros. */
function pad(blocks: Uint8Array, length: number): void {
  blocks[length] = 0x1f;
  blocks[blocks.length - 1] |= 0x80;
}

export function shakeStream(): RawStream {
  const kernel = keccakKernel();
  if (!kernel) return noble.create({ dkLen: DIGEST_SIZE });
  const state = new Uint8Array(200);
  return blockStream({
    blockSize: RATE,
    absorb: (blocks: Uint8Array): void => kernel.absorb(state, blocks),
    finish(tail: Uint8Array): Uint8Array {
      const last = new Uint8Array(tail.length < RATE ? RATE : 2 * RATE);
      last.set(tail);
      pad(last, tail.length);
      kernel.absorb(state, last);
      const digest = state.slice(0, DIGEST_SIZE);
      for (const secret of [state, last]) secret.fill(0);
      return digest;
    },
  });
}

export function advanceShakeRun(run: ChainRun): void {
  const kernel = keccakKernel();
  if (!kernel) return void advancePlainly(run, noble);
  const { memory, INPUT, STATE, begin, absorb, wipe } = kernel.exports;
  const [input, state] = [INPUT.value, STATE.value];
  const window = new Uint8Array(memory.buffer);
  const block = window.subarray(input, input + RATE).fill(0);
  pad(block, VALUE_AT + run.size);
  advanceByStep(run, block, (): void => {
    begin();
    absorb(input, RATE);
    window.copyWithin(input + VALUE_AT, state, state + run.size);
  });
  wipe(RATE, 0);
}
