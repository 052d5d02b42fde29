// Carries work through a kernel's window of memory. The other side is `assembly/window.ts`.

import type { EvenValues, SpannedValues } from '../values.js';
import { blockStream } from './block-stream.js';
import type { RawStream } from './choice.js';

type Constant = 'BLOCK_BYTES' | 'LONGEST_MESSAGE' | 'MOST_MESSAGES' | 'STATE_BYTES' | 'WINDOW_BYTES';
type Address = 'INPUT' | 'OUTPUT' | 'PREFIX' | 'SPANS' | 'STATE';

export interface KernelExports extends Record<Constant | Address, { value: number }> {
  memory: WebAssembly.Memory;
  describe(prefixBytes: number, spanBase: number): void;
  spanEvenly(count: number, size: number): void;
  /** `evenSize` is the size of every value, or 0. */
  hashMany(count: number, evenSize: number): void;
  resume?(bytes: number): void;
  begin(): void;
  absorb(start: number, length: number): void;
  finish(start: number, length: number, total: number, target: number): void;
  wipe(inputBytes: number, outputBytes: number): void;
}

export interface ChainExports extends KernelExports {
  /** `first` counts the chains before this window, `perKey` those of one key. Kerl's chains need only `count`. */
  advanceChains(count: number, first: number, perKey: number, valueSize: number): void;
}

export class Kernel<Exports extends KernelExports = KernelExports> {
  readonly exports: Exports;
  /** The most bytes of prefix and value that go through the lanes. */
  readonly longestMessage: number;
  readonly #digestSize: number;
  readonly #mostMessages: number;
  readonly #input: Uint8Array;
  readonly #output: Uint8Array;
  readonly #prefix: Uint8Array;
  readonly #state: Uint8Array;
  readonly #spans: Uint32Array;

  constructor(exports: Exports, digestSize: number) {
    const { buffer } = exports.memory;
    this.exports = exports;
    this.longestMessage = exports.LONGEST_MESSAGE.value;
    this.#digestSize = digestSize;
    this.#mostMessages = exports.MOST_MESSAGES.value;
    this.#input = new Uint8Array(buffer, exports.INPUT.value, exports.WINDOW_BYTES.value);
    this.#output = new Uint8Array(buffer, exports.OUTPUT.value, this.#mostMessages * digestSize);
    this.#prefix = new Uint8Array(buffer, exports.PREFIX.value, this.longestMessage);
    this.#state = new Uint8Array(buffer, exports.STATE.value, exports.STATE_BYTES.value);
    this.#spans = new Uint32Array(buffer, exports.SPANS.value, 2 * this.#mostMessages);
  }

  /** Hashes `first ‖ second` as one message. */
  digestJoined(first: Uint8Array, second: Uint8Array): Uint8Array {
    const digest = new Uint8Array(this.#digestSize);
    this.exports.spanEvenly(1, second.length);
    this.#hashWindow(second, 0, 1, first, digest, 0);
    return digest;
  }

  digestEven({ data, valueSize }: EvenValues, prefix: Uint8Array, digests: Uint8Array): void {
    const total = data.length / valueSize;
    const step = Math.min(this.#mostMessages, Math.floor(this.#input.length / valueSize / 8) * 8);
    this.exports.spanEvenly(Math.min(step, total), valueSize);
    for (let first = 0; first < total; first += step) {
      const count = Math.min(step, total - first);
      const part = count === total ? data : data.subarray(first * valueSize, (first + count) * valueSize);
      this.#hashWindow(part, 0, count, prefix, digests, first, valueSize);
    }
  }

  /** `digestEven` that hashes the whole blocks of a long prefix only once. False where that cannot be done. */
  digestResumed(values: EvenValues, prefix: Uint8Array, digests: Uint8Array): boolean {
    const { resume, begin, BLOCK_BYTES } = this.exports;
    if (!resume || prefix.length < 64 || prefix.length > 2 ** 30 || values.valueSize > 1024) return false;
    const shared = prefix.length - (prefix.length % BLOCK_BYTES.value);
    begin();
    const state = this.#state.slice();
    this.absorb(state, prefix.subarray(0, shared));
    this.#state.set(state);
    state.fill(0);
    resume(shared);
    try {
      this.digestEven(values, prefix.subarray(shared), digests);
    } finally {
      resume(0);
      this.exports.wipe(0, 0);
    }
    return true;
  }

  /** Hashes one window of values from `first` on, stopping before any of over `longest` bytes. Returns how many. */
  digestSpans(
    { data, spans }: SpannedValues,
    first: number,
    longest: number,
    prefix: Uint8Array,
    digests: Uint8Array,
  ): number {
    const base = spans[2 * first];
    const windowEnd = base + this.#input.length;
    const limit = Math.min(spans.length, 2 * (first + this.#mostMessages));
    let end = 2 * first;
    // Values that turn out to be of one size, end to end, take the quicker way into the lanes.
    let evenSize = spans[end + 1] - base;
    for (; end < limit && spans[end + 1] <= windowEnd && spans[end + 1] - spans[end] <= longest; end += 2) {
      const start = base + (end / 2 - first) * evenSize;
      if (spans[end] !== start || spans[end + 1] !== start + evenSize) evenSize = 0;
    }
    const count = end / 2 - first;
    if (count === 0) return 0;
    this.#spans.set(spans.subarray(2 * first, end));
    this.#hashWindow(data.subarray(base, spans[end - 1]), base, count, prefix, digests, first, evenSize);
    return count;
  }

  /** Advances a state that the caller keeps, over whole blocks. */
  absorb(state: Uint8Array, blocks: Uint8Array): void {
    const step = this.#input.length - (this.#input.length % this.exports.BLOCK_BYTES.value);
    this.#state.set(state);
    for (let at = 0; at < blocks.length; at += step) {
      const part = blocks.subarray(at, at + step);
      this.#input.set(part);
      this.exports.absorb(this.#input.byteOffset, part.length);
    }
    state.set(this.#state.subarray(0, state.length));
    this.exports.wipe(Math.min(step, blocks.length), 0);
  }

  stream(): RawStream {
    this.exports.begin();
    const state = this.#state.slice();
    return blockStream({
      blockSize: this.exports.BLOCK_BYTES.value,
      absorb: (blocks) => this.absorb(state, blocks),
      finish: (tail, total) => {
        this.#state.set(state);
        state.fill(0);
        this.#input.set(tail);
        this.exports.finish(this.#input.byteOffset, tail.length, total, this.#output.byteOffset);
        const digest = this.#output.slice(0, this.#digestSize);
        this.exports.wipe(2 * this.exports.BLOCK_BYTES.value, digest.length);
        return digest;
      },
    });
  }

  #hashWindow(
    data: Uint8Array,
    base: number,
    count: number,
    prefix: Uint8Array,
    digests: Uint8Array,
    first: number,
    evenSize = 0,
  ): void {
    const output = this.#output;
    const offset = first * this.#digestSize;
    const length = count * this.#digestSize;
    this.#input.set(data);
    if (prefix.length > 0) this.#prefix.set(prefix);
    this.exports.describe(prefix.length, base);
    this.exports.hashMany(count, evenSize);
    // Making a view takes longer than copying a few bytes.
    if (length > 64) digests.set(output.subarray(0, length), offset);
    else for (let at = 0; at < length; at++) digests[offset + at] = output[at];
    this.exports.wipe(data.length, length);
  }
}
