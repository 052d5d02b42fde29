// What passes between the pool and its workers, and what the pool needs of a thread, be it Node's or a browser's.
import type { Backend } from '../backends/choice.js';

export interface Request {
  /** The module that exports the task, and the export's name. */
  url: string;
  name: string;
  backend: Backend;
  input: unknown;
  /** Where memory can be shared: set once the job has failed or been aborted, so that what still waits is dropped. */
  ended?: Int32Array;
}

/** Cloning would drop a `MerkleError`'s class, code and details. `unavailable` leaves the work to the thread that asked. */
export type Reply =
  { output: unknown } | { message: string; code?: string; details?: Record<string, unknown> } | { unavailable: true };

/** A worker's first message. */
export type Greeting = { ready: true };

/** Deno looks through every element of a typed array in a plain object, at most of a second for each MB, but not in a Map. */
export type Packet = Map<string, unknown>;

/** Not `instanceof`: the class may be missing, or that of another realm. */
const isShared = ({ buffer }: ArrayBufferView): boolean => buffer[Symbol.toStringTag] === 'SharedArrayBuffer';

/** Rebuilds plain data, with each typed array that is not in shared memory passed through `change`. */
function mapArrays(value: unknown, change: (array: Uint8Array) => Uint8Array): unknown {
  if (ArrayBuffer.isView(value)) return isShared(value) ? value : change(value as Uint8Array);
  if (Array.isArray(value)) return value.map((item) => mapArrays(item, change));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapArrays(item, change)]));
}

/** Copies just the bytes in view, to be transferred. Cloning a view would copy the whole buffer beneath it. */
export function pack(message: Request | Reply | Greeting): [Packet, ArrayBuffer[]] {
  const buffers: ArrayBuffer[] = [];
  const copy = mapArrays(message, (array) => {
    // The slice of a Node buffer is a view; the one that typed arrays inherit is a copy.
    const own = Uint8Array.prototype.slice.call(array);
    buffers.push(own.buffer);
    return own;
  });
  return [new Map(Object.entries(copy as object)), buffers];
}

/** Gives `undefined` for what others send on the same port, as `node --watch` and preloaded modules do. */
export function unpack<Message>(packet: unknown): Message | undefined {
  const isOurs = (packet as Packet | undefined)?.[Symbol.toStringTag] === 'Map';
  return isOurs ? (Object.fromEntries(packet as Packet) as Message) : undefined;
}

/** Inputs and outputs may be seeds and keys. */
export function wipe(value: unknown): void {
  mapArrays(value, (array) => {
    new Uint8Array(array.buffer, array.byteOffset, array.byteLength).fill(0);
    return array;
  });
}

export interface Thread {
  post(packet: Packet, transfer: ArrayBuffer[]): void;
  /** Whether the thread keeps the process alive. */
  hold(isHeld: boolean): void;
  stop(): void;
}

export interface ThreadEvents {
  onMessage(packet: unknown): void;
  onEnd(reason: string): void;
}

/** May throw, or end without ever sending a message. */
export type StartThread = (events: ThreadEvents) => Thread;
