// What passes between the pool and its workers.
import type { Backend } from '../backends/choice.js';

export interface Request {
  /** The module that exports the task, and the export's name. */
  url: string;
  name: string;
  backend: Backend;
  input: unknown;
  /** Shared. Set once the job has failed or been aborted, so that what still waits is dropped. */
  ended: Int32Array;
}

/** Cloning would drop a `MerkleError`'s class and code. */
export type Reply = { output: unknown } | { message: string; code?: string };

/** Rebuilds plain data, with each typed array that is not in shared memory passed through `change`. */
function mapArrays(value: unknown, change: (array: Uint8Array) => Uint8Array): unknown {
  if (ArrayBuffer.isView(value)) return value.buffer instanceof SharedArrayBuffer ? value : change(value as Uint8Array);
  if (Array.isArray(value)) return value.map((item) => mapArrays(item, change));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapArrays(item, change)]));
}

/** Copies just the bytes in view, to be transferred. Cloning a view would copy the whole buffer beneath it. */
export function forTransfer<Value>(value: Value): [Value, ArrayBuffer[]] {
  const buffers: ArrayBuffer[] = [];
  const copy = mapArrays(value, (array) => {
    // The slice of a Node buffer is a view; the one that typed arrays inherit is a copy.
    const own = Uint8Array.prototype.slice.call(array);
    buffers.push(own.buffer);
    return own;
  });
  return [copy as Value, buffers];
}

/** Inputs and outputs may be seeds and keys. */
export function wipe(value: unknown): void {
  mapArrays(value, (array) => {
    new Uint8Array(array.buffer, array.byteOffset, array.byteLength).fill(0);
    return array;
  });
}
