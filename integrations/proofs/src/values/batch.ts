// Many values in one buffer, and the search for some of them.
import { equalBytes, MerkleError } from '@x/hash';
import { type Batch as AnyBatch, countOf, joinBytes, valueAt } from '@x/hash/internal';

export const MAX_VALUE_BYTES = 16 * 2 ** 20;

/** Only the kind with `spans`, since a list's values differ in size. */
export type Batch = Extract<AnyBatch, { spans: Uint32Array }>;

/** A batch may be overwritten once the next is asked for. */
export type Batches = AsyncIterable<Batch>;

/** For each key, the rising indices of the values that it names. */
export type Search<Key> = (keys: readonly Key[]) => number[][];

export function refuseLongValue(): never {
  throw new MerkleError('too-large', `the value is longer than ${MAX_VALUE_BYTES / 2 ** 20} MiB.`, {
    details: { limit: MAX_VALUE_BYTES },
  });
}

export function batchOf(values: readonly Uint8Array[]): Batch {
  const spans = new Uint32Array(2 * values.length);
  for (let index = 0, end = 0; index < values.length; index++) {
    spans[2 * index] = end;
    end += values[index].length;
    spans[2 * index + 1] = end;
  }
  return { data: joinBytes(values), spans };
}

/** Orders the bytes from `start` to `end` of `data` before or after `key`. */
function compareTo(data: Uint8Array, start: number, end: number, key: Uint8Array): number {
  const shared = Math.min(end - start, key.length);
  for (let at = 0; at < shared; at++) if (data[start + at] !== key[at]) return data[start + at] - key[at];
  return end - start - key.length;
}

export const compareBytes = (one: Uint8Array, other: Uint8Array): number => compareTo(one, 0, one.length, other);

/** One pass, in which most values are told from the keys by their first bytes. */
function scan({ data, spans }: Batch, keys: readonly Uint8Array[]): number[][] {
  const sorted: { key: Uint8Array; indices: number[] }[] = [];
  const found = new Array<number[]>(keys.length);
  for (const place of [...keys.keys()].sort((one, other) => compareBytes(keys[one], keys[other]))) {
    const key = keys[place];
    if (sorted.length === 0 || compareBytes(key, sorted[sorted.length - 1].key)) sorted.push({ key, indices: [] });
    found[place] = sorted[sorted.length - 1].indices;
  }
  for (let at = 0; at < spans.length; at += 2) {
    for (let low = 0, high = sorted.length; low < high; ) {
      const middle = (low + high) >>> 1;
      const order = compareTo(data, spans[at], spans[at + 1], sorted[middle].key);
      if (order === 0) {
        sorted[middle].indices.push(at / 2);
        break;
      }
      if (order < 0) high = middle;
      else low = middle + 1;
    }
  }
  return found;
}

/** A hash table of at most 12 bytes for each value. Its seed is random, so that nobody can choose values that share a slot. */
function tableOf(values: Batch): (key: Uint8Array) => number[] {
  const [seed] = crypto.getRandomValues(new Int32Array(1));
  const shift = Math.clz32(countOf(values) | 1);
  function slotOf(data: Uint8Array, start: number, end: number): number {
    let hash = seed;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ data[at], 0x9e3779b1);
    return hash >>> shift;
  }
  // Each slot is a chain of indices, counted from 1.
  const [firsts, nexts] = [new Uint32Array(2 ** (32 - shift)), new Uint32Array(countOf(values) + 1)];
  for (let link = countOf(values); link > 0; link--) {
    const slot = slotOf(values.data, values.spans[2 * link - 2], values.spans[2 * link - 1]);
    nexts[link] = firsts[slot];
    firsts[slot] = link;
  }
  return (key) => {
    const indices: number[] = [];
    for (let link = firsts[slotOf(key, 0, key.length)]; link > 0; link = nexts[link]) {
      if (equalBytes(valueAt(values, link - 1), key)) indices.push(link - 1);
    }
    return indices;
  };
}

/** The first search reads the list once. A second builds a table, since a service will ask again and again. */
export function searchIn(values: Batch): Search<Uint8Array> {
  let table: ((key: Uint8Array) => number[]) | undefined;
  let searches = 0;
  return (keys) => {
    if (keys.length === 0) return [];
    if (searches++ === 0) return scan(values, keys);
    table ??= tableOf(values);
    return keys.map(table);
  };
}

/** Orders a value of one batch before or after a value of another. */
export function compareValues(one: Batch, index: number, other: Batch, otherIndex: number): number {
  const [start, otherStart] = [one.spans[2 * index], other.spans[2 * otherIndex]];
  const [length, otherLength] = [one.spans[2 * index + 1] - start, other.spans[2 * otherIndex + 1] - otherStart];
  for (let at = 0; at < length && at < otherLength; at++) {
    const difference = one.data[start + at] - other.data[otherStart + at];
    if (difference !== 0) return difference;
  }
  return length - otherLength;
}

/** The indices by rising bytes. Three bytes and an index fit a float, which the runtime sorts without calling back. */
export function sortedIndices(values: Batch): Uint32Array {
  const { data, spans } = values;
  const byteOf = (index: number, at: number): number =>
    spans[2 * index] + at < spans[2 * index + 1] ? data[spans[2 * index] + at] : 0;
  const startOf = (index: number): number => (byteOf(index, 0) << 16) | (byteOf(index, 1) << 8) | byteOf(index, 2);
  const keyed = new Float64Array(countOf(values)).map((_, index) => startOf(index) * 2 ** 28 + index).sort();
  const order = new Uint32Array(keyed).map((key) => key & (2 ** 28 - 1));
  for (let first = 0, end = 1; first < order.length; first = end++) {
    while (end < order.length && keyed[end] - order[end] === keyed[first] - order[first]) end++;
    if (end - first > 1) order.subarray(first, end).sort((one, other) => compareValues(values, one, values, other));
  }
  return order;
}
