// The chains of RFC 8554 a step at a time, for a hash that has no lanes for them.
import type { ChainRun } from './input.js';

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
