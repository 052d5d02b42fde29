import type { Batch as AnyBatch } from '@x/hash/internal';

export { MAX_VALUE_BYTES } from '../io/source.js';

/** The readers give only the kind with `spans`, since a list's values differ in size. */
export type Batch = Extract<AnyBatch, { spans: Uint32Array }>;

/** A batch may be overwritten once the next is asked for. */
export type Batches = AsyncIterable<Batch>;

export function batchOf(values: Uint8Array[]): Batch {
  const spans = new Uint32Array(2 * values.length);
  let end = 0;
  for (const [index, { length }] of values.entries()) {
    spans[2 * index] = end;
    end += length;
    spans[2 * index + 1] = end;
  }
  return { data: Buffer.concat(values), spans };
}

/** The indices of the values that are these bytes, or that `begin` with them. */
export function indicesOf({ data, spans }: Batch, bytes: Uint8Array, match: 'are' | 'begin' = 'are'): number[] {
  const indices: number[] = [];
  for (let at = 0; at < spans.length; at += 2) {
    const start = spans[at];
    const surplus = spans[at + 1] - start - bytes.length;
    if (match === 'are' ? surplus !== 0 : surplus < 0) continue;
    let same = 0;
    while (same < bytes.length && data[start + same] === bytes[same]) same++;
    if (same === bytes.length) indices.push(at / 2);
  }
  return indices;
}
