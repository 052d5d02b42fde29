// A list of values, as `@x/lists` reads it and `commit` takes it.
import { MerkleError } from '@x/hash';
import { countOf, valueAt } from '@x/hash/internal';
import type { Batch } from '../values/batch.js';
import type { Notation, Value } from '../values/notation.js';
import type { SchemeOptions } from './setup.js';

const MAX_HELD_BYTES = 2 ** 32 - 1;
const MAX_HELD_VALUES = 2 ** 26;

/** Something that is valid, but seldom meant. The `code` is stable, and the message is for people. */
export interface Warning {
  code: string;
  message: string;
  line?: number;
}

export interface ListFacts {
  /** What messages call the list. */
  name: string;
  notation: Notation;
  /** The options with which it was read, which `commit` need not be given again. */
  options: SchemeOptions;
  /** Complete once all the values have been read. */
  warnings: Warning[];
  /** For an OpenZeppelin dump, which has an order of its own: the index of the value in each leaf, from the first. */
  order?: Uint32Array;
}

/** A list that is read once, and need never be held whole. */
export interface ListStream extends ListFacts {
  /** The size of the input in bytes, where it is known. */
  bytes?: number;
  /** A batch may be overwritten once the next is asked for. */
  batches: AsyncIterable<Batch> | Iterable<Batch>;
}

/** A list in memory. Iterating gives its values as text, bytes, rows or files. */
export interface List extends ListFacts, Iterable<Value> {
  size: number;
  /** The bytes of all its values. */
  batch: Batch;
}

function checkHeld(name: string, bytes: number, values: number): void {
  if (bytes <= MAX_HELD_BYTES && values <= MAX_HELD_VALUES) return;
  throw new MerkleError(
    'too-large',
    `${name} is past the limit of 4 GiB or ${MAX_HELD_VALUES} values: split it. Only commit with rfc6962 has no limit.`,
    { details: { limit: MAX_HELD_VALUES, byteLimit: 2 ** 32 } },
  );
}

const started = new WeakSet<object>();

/** An iterator that is read again would silently be an empty list, or the end of one. */
export function once<Source extends object>(source: Source, name: string): Source {
  if (started.has(source)) throw new MerkleError('already-read', `${name} can be read only once: open it again.`);
  if ('next' in source) started.add(source);
  return source;
}

/** Reads a stream to its end, into one batch. */
export async function loadList(
  { bytes: expected = 0, batches, ...facts }: ListStream,
  signal?: AbortSignal,
): Promise<List> {
  checkHeld(facts.name, expected, 0);
  let data = new Uint8Array(expected);
  let spans = new Uint32Array(0);
  let filled = 0;
  let spanEnd = 0;
  for await (const batch of once(batches, facts.name)) {
    signal?.throwIfAborted();
    const first = batch.spans[0];
    const bytes = batch.data.subarray(first, batch.spans.at(-1) ?? 0);
    const needed = filled + bytes.length;
    checkHeld(facts.name, needed, (spanEnd + batch.spans.length) / 2);
    if (needed > data.length) {
      const larger = new Uint8Array(Math.min(2 * needed, MAX_HELD_BYTES));
      larger.set(data.subarray(0, filled));
      data = larger;
    }
    if (spanEnd + batch.spans.length > spans.length) {
      const larger = new Uint32Array(2 * (spanEnd + batch.spans.length));
      larger.set(spans);
      spans = larger;
    }
    data.set(bytes, filled);
    for (let at = 0; at < batch.spans.length; at++) spans[spanEnd++] = batch.spans[at] - first + filled;
    filled = needed;
  }
  const batch = { data: data.subarray(0, filled), spans: spans.subarray(0, spanEnd) };
  function* values(): Iterator<Value> {
    for (let index = 0; index < countOf(batch); index++) yield facts.notation.toValue(valueAt(batch, index));
  }
  return { ...facts, size: countOf(batch), batch, [Symbol.iterator]: values };
}
