// Lists of values, and their packing into flat batches, which is how kernels and threads take them.
import { type Input, isBytes, toBytes } from './bytes.js';
import { describeValue, MerkleError } from './errors.js';

/** Values of one size, end to end. */
export interface EvenValues {
  data: Uint8Array;
  valueSize: number;
}

/** Values of any sizes in one buffer. `spans` holds the start and the end of each, rising and not overlapping. */
export interface SpannedValues {
  data: Uint8Array;
  spans: Uint32Array;
}

export type Batch = EvenValues | SpannedValues;
export type Values = Iterable<Input> | Batch;

/** A batch is closed when it has this many bytes. */
const BATCH_BYTES = 2 ** 19;

function checkSpans({ data, spans }: SpannedValues): void {
  if (spans?.[Symbol.toStringTag] !== 'Uint32Array' || spans.length % 2 !== 0) {
    throw new MerkleError('invalid-values', '`spans` must be a Uint32Array with a start and an end for each value.');
  }
  for (let at = 0; at < spans.length; at++) {
    if (spans[at] > (at + 1 < spans.length ? spans[at + 1] : data.length)) {
      throw new MerkleError('invalid-values', `Span ${at >> 1} is out of order, or ends after the data.`);
    }
  }
}

function checkEven({ data, valueSize }: EvenValues): void {
  if (!Number.isSafeInteger(valueSize) || valueSize < 1) {
    throw new MerkleError(
      'invalid-values',
      `valueSize must be a whole number from 1, not ${describeValue(valueSize)}.`,
    );
  }
  if (data.length % valueSize !== 0) {
    throw new MerkleError('invalid-values', `${data.length} bytes are not a whole number of ${valueSize}-byte values.`);
  }
}

/** Tells the flat forms from an iterable, and throws for anything else. */
export function isBatch(values: Values): values is Batch {
  if (typeof values === 'object' && values !== null && !ArrayBuffer.isView(values)) {
    if (Symbol.iterator in values) return false;
    if (isBytes(values.data)) {
      if ('spans' in values) checkSpans(values);
      else checkEven(values);
      return true;
    }
  }
  const given = isBytes(values) ? 'one Uint8Array' : describeValue(values);
  throw new MerkleError('invalid-values', `Expected a list of values or { data, valueSize }, not ${given}.`);
}

export function countOf(batch: Batch): number {
  return 'spans' in batch ? batch.spans.length / 2 : batch.data.length / batch.valueSize;
}

/** A view, not a copy. */
export function valueAt(batch: Batch, index: number): Uint8Array {
  if ('spans' in batch) return batch.data.subarray(batch.spans[2 * index], batch.spans[2 * index + 1]);
  return batch.data.subarray(index * batch.valueSize, (index + 1) * batch.valueSize);
}

/** Most text is ASCII, and for short strings this loop is several times as fast as an encoder. */
function writeAscii(text: string, target: Uint8Array, offset: number): boolean {
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 127) return false;
    target[offset + at] = code;
  }
  return true;
}

/** Each value is copied before the next is asked for, so an iterator may use one buffer for all. */
function* pack(values: Iterable<Input>, mostValues: number): Generator<Batch> {
  let data = new Uint8Array(512);
  let spans: number[] = [];
  let used = 0;
  for (const value of values) {
    const start = used;
    if (typeof value === 'string' && used + value.length <= data.length && writeAscii(value, data, used)) {
      used += value.length;
    } else {
      const bytes = toBytes(value);
      used += bytes.length;
      if (used > data.length) {
        const larger = new Uint8Array(Math.max(used, 2 * data.length));
        larger.set(data.subarray(0, start));
        data = larger;
      }
      data.set(bytes, start);
    }
    spans.push(start, used);
    if (used >= BATCH_BYTES || spans.length === 2 * mostValues) {
      yield { data: data.subarray(0, used), spans: new Uint32Array(spans) };
      data = new Uint8Array(Math.min(data.length, 2 * BATCH_BYTES));
      spans = [];
      used = 0;
    }
  }
  if (spans.length > 0) yield { data: data.subarray(0, used), spans: new Uint32Array(spans) };
}

function* cutSpanned({ data, spans }: SpannedValues, mostValues: number): Generator<Batch> {
  for (let first = 0, end = 0; first < spans.length; first = end) {
    const base = spans[first];
    const limit = Math.min(spans.length, first + 2 * mostValues);
    do end += 2;
    while (end < limit && spans[end - 1] - base < BATCH_BYTES);
    const rebased = spans.slice(first, end);
    for (let at = 0; at < rebased.length; at++) rebased[at] -= base;
    yield { data: data.subarray(base, spans[end - 1]), spans: rebased };
  }
}

function* cutEven({ data, valueSize }: EvenValues, mostValues: number): Generator<Batch> {
  // Never fewer values than there are lanes.
  const step = valueSize * Math.min(mostValues, Math.max(8, Math.floor(BATCH_BYTES / valueSize)));
  for (let at = 0; at < data.length; at += step) yield { data: data.subarray(at, at + step), valueSize };
}

/** The values in order, in batches of bounded size. Batches of a flat list are views of it. */
export function batchesOf(values: Values, mostValues = 2 ** 14): Iterable<Batch> {
  if (!isBatch(values)) return pack(values, mostValues);
  return 'spans' in values ? cutSpanned(values, mostValues) : cutEven(values, mostValues);
}
