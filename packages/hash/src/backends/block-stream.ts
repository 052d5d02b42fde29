import type { RawStream } from './choice.js';

export interface BlockHash {
  blockSize: number;
  /** Takes whole blocks. */
  absorb(blocks: Uint8Array): void;
  /** Takes the last bytes, at most a block, and the length of the whole message. */
  finish(tail: Uint8Array, total: number): Uint8Array;
}

/** Cuts a message that comes in pieces into blocks. The last is held back even when full, as BLAKE2s needs. */
export function blockStream({ blockSize, absorb, finish }: BlockHash): RawStream {
  const pending = new Uint8Array(blockSize);
  let held = 0;
  let total = 0;
  return {
    update(data: Uint8Array): void {
      total += data.length;
      const taken = Math.min(blockSize - held, data.length);
      pending.set(data.subarray(0, taken), held);
      held += taken;
      if (taken === data.length) return;
      absorb(pending);
      held = ((data.length - taken - 1) % blockSize) + 1;
      absorb(data.subarray(taken, data.length - held));
      pending.set(data.subarray(data.length - held));
    },
    digest(): Uint8Array {
      const digest = finish(pending.subarray(0, held), total);
      pending.fill(0);
      return digest;
    },
  };
}
