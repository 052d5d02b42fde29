// Lists of values, and their packing into flat batches, which is how kernels and threads take them.
import { type Input, isBytes, toBytes } from './bytes.js';
import { describeValue, isDetached, MerkleError } from './errors.js';
import { checkWhole } from './options.js';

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
      throw new MerkleError('invalid-values', `Span ${at >> 1} is out of order, or ends after the data.`, {
        details: { index: at >> 1 },
      });
    }
  }
}

function checkEven({ data, valueSize }: EvenValues): void {
  checkWhole('invalid-values', 'valueSize', valueSize, 1);
  if (data.length % valueSize !== 0) {
    throw new MerkleError(
      'invalid-values',
      `${data.length} bytes are not a whole number of ${valueSize}-byte values.`,
      { details: { size: data.length, valueSize } },
    );
  }
}

/** Tells the flat forms from an iterable, and throws for anything else. */
export function isBatch(values: Values): values is Batch {
  if (typeof values === 'object' && values !== null && !ArrayBuffer.isView(values)) {
    if (Symbol.iterator in values) return false;
    if (isDetached(values.data) || isDetached((values as SpannedValues).spans)) {
      throw new MerkleError('invalid-values', 'The values are in a detached buffer.');
    }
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

/** How many values a list has, where that shows without reading it, and otherwise 0. */
export function knownCountOf(values: Values): number {
  if (isBatch(values)) return countOf(values);
  return Array.isArray(values) ? values.length : values instanceof Set ? values.size : 0;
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

function enlarged<List extends Uint8Array | Uint32Array>(list: List, larger: List): List {
  larger.set(list);
  return larger;
}

/** Gathers values into one batch. As a class, it would lose its compiled code at each full garbage collection. */
interface Packer {
  readonly mostValues: number;
  /** How many values the batch is likely to get, or 0. */
  readonly expected: number;
  data: Uint8Array;
  spans: Uint32Array;
  used: number;
  count: number;
}

function newPacker(mostValues: number, likely: number): Packer {
  const expected = Math.min(likely, mostValues);
  const spans = new Uint32Array(2 * Math.max(8, expected));
  return { mostValues, expected, data: new Uint8Array(512), spans, used: 0, count: 0 };
}

function grownData({ data, used, count, expected }: Packer): Uint8Array {
  const likely = Math.min(Math.ceil(used / (count + 1)) * expected, BATCH_BYTES);
  return enlarged(data, new Uint8Array(Math.max(used, likely, 2 * data.length)));
}

/** Returns whether there is room for more. */
function add(packer: Packer, value: Input): boolean {
  const start = packer.used;
  const fits = typeof value === 'string' && start + value.length <= packer.data.length;
  if (fits && writeAscii(value, packer.data, start)) {
    packer.used += value.length;
  } else {
    const bytes = toBytes(value);
    packer.used += bytes.length;
    if (packer.used > packer.data.length) packer.data = grownData(packer);
    packer.data.set(bytes, start);
  }
  const at = 2 * packer.count++;
  if (at === packer.spans.length) packer.spans = enlarged(packer.spans, new Uint32Array(4 * at));
  packer.spans[at] = start;
  packer.spans[at + 1] = packer.used;
  return packer.used < BATCH_BYTES && packer.count < packer.mostValues;
}

/** Adds from the place `first` on, until it is full. A loop is much slower inside a generator. */
function addFrom(packer: Packer, values: readonly Input[], first: number): void {
  for (let at = first; at < values.length && add(packer, values[at]); ) at++;
}

function batchOf({ data, spans, used, count }: Packer): Batch {
  return { data: data.subarray(0, used), spans: 2 * count === spans.length ? spans : spans.slice(0, 2 * count) };
}

/** Each value is copied before the next is asked for, so an iterator may use one buffer for all. */
function* pack(values: Iterable<Input>, mostValues: number): Generator<Batch> {
  let packer = newPacker(mostValues, 0);
  for (const value of values) {
    if (add(packer, value)) continue;
    yield batchOf(packer);
    packer = newPacker(mostValues, packer.count);
  }
  if (packer.count > 0) yield batchOf(packer);
}

function* packArray(values: readonly Input[], mostValues: number): Generator<Batch> {
  for (let first = 0; first < values.length; ) {
    const packer = newPacker(mostValues, values.length - first);
    addFrom(packer, values, first);
    first += packer.count;
    yield batchOf(packer);
  }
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
  if (Array.isArray(values) && values[Symbol.iterator] === [][Symbol.iterator]) return packArray(values, mostValues);
  if (!isBatch(values)) return pack(values, mostValues);
  return 'spans' in values ? cutSpanned(values, mostValues) : cutEven(values, mostValues);
}
