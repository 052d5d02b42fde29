// A run of hash chains: its checks, and its way through a kernel or, for a hash that has no lanes, a step at a time.
import type { ChainExports, Kernel } from '../backends/kernel.js';
import { hasSize } from '../bytes.js';
import { MerkleError } from '../errors.js';

/** Chains that have been checked, as every back end takes them. */
export interface ChainRun {
  /** Its last four bytes are the number of the first key, which rises by one after every `perKey` chains. */
  prefix: Uint8Array;
  perKey: number;
  /** The bytes in one value. */
  size: number;
  values: Uint8Array;
  /** The first step and the end of each chain. */
  spans: Uint32Array;
}

/** Checks a run of hash chains, and gives each one's first step and end, as a kernel takes them. */
export function checkChains(
  values: Uint8Array,
  valueSize: number,
  from: ArrayLike<number>,
  to: ArrayLike<number>,
  mostSteps: number,
): Uint32Array {
  if (!hasSize(values, to?.length * valueSize) || from?.length !== to.length) {
    throw new MerkleError('invalid-input', `Each chain needs a value of ${valueSize} bytes, and its steps.`, {
      details: { expected: valueSize },
    });
  }
  const spans = new Uint32Array(2 * to.length);
  for (let chain = 0; chain < to.length; chain++) {
    const [first, end] = [from[chain], to[chain]];
    if (!(Number.isInteger(first) && Number.isInteger(end) && first >= 0 && first <= end && end <= mostSteps)) {
      throw new MerkleError('invalid-steps', `Chain ${chain} must run forward, within steps 0 to ${mostSteps}.`, {
        details: { index: chain, limit: mostSteps },
      });
    }
    spans[2 * chain] = first;
    spans[2 * chain + 1] = end;
  }
  return spans;
}

export const PREFIX_SIZE = 20;
export const MOST_STEPS = 256;
const STEP_AT = PREFIX_SIZE + 2;
export const VALUE_AT = STEP_AT + 1;

/** Lays each step's input out in `message`. `rehash` replaces the value there with the digest of the whole. */
export function advanceByStep(run: ChainRun, message: Uint8Array, rehash: () => void): void {
  const { prefix, perKey, size, values, spans } = run;
  const fields = new DataView(message.buffer, message.byteOffset);
  message.set(prefix);
  const firstKey = fields.getUint32(PREFIX_SIZE - 4);
  for (let chain = 0; 2 * chain < spans.length; chain++) {
    fields.setUint32(PREFIX_SIZE - 4, firstKey + Math.floor(chain / perKey));
    fields.setUint16(PREFIX_SIZE, chain % perKey);
    message.set(values.subarray(chain * size, (chain + 1) * size), VALUE_AT);
    for (let step = spans[2 * chain]; step < spans[2 * chain + 1]; step++) {
      message[STEP_AT] = step;
      rehash();
    }
    values.set(message.subarray(VALUE_AT, VALUE_AT + size), chain * size);
  }
  message.fill(0);
}

export function advancePlainly(run: ChainRun, digestOf: (message: Uint8Array) => Uint8Array): void {
  const message = new Uint8Array(VALUE_AT + run.size);
  advanceByStep(run, message, (): void => {
    const digest = digestOf(message);
    // A view of so small an array costs more than the hash.
    for (let at = 0; at < run.size; at++) message[VALUE_AT + at] = digest[at];
    digest.fill(0);
  });
}

/** It stands apart from `Kernel`, so that only signers load it. */
export function advanceInKernel({ exports }: Kernel<ChainExports>, run: ChainRun): void {
  const { prefix, perKey, size, values, spans } = run;
  const { memory, INPUT, PREFIX, SPANS, MOST_MESSAGES, WINDOW_BYTES } = exports;
  const window = new Uint8Array(memory.buffer);
  const step = Math.min(MOST_MESSAGES.value, Math.floor(WINDOW_BYTES.value / size));
  for (let first = 0; first * size < values.length; first += step) {
    const part = values.subarray(first * size, (first + step) * size);
    window.set(part, INPUT.value);
    window.set(prefix, PREFIX.value);
    new Uint32Array(memory.buffer, SPANS.value).set(spans.subarray(2 * first, 2 * (first + step)));
    exports.describe(prefix.length, 0);
    exports.advanceChains(part.length / size, first, perKey, size);
    part.set(window.subarray(INPUT.value, INPUT.value + part.length));
    exports.wipe(part.length, 0);
  }
}
