import { MerkleError } from '@x/hash';
import type { Batch as AnyBatch } from '@x/hash/internal';
import { MAX_VALUE_BYTES } from '../../io/source.js';

/** The readers give only the kind with `spans`, since a list's values differ in size. */
export type Batch = Extract<AnyBatch, { spans: Uint32Array }>;

/** A batch may be overwritten once the next is asked for. */
export type Batches = AsyncIterable<Batch>;

export function refuseLongValue(): never {
  throw new MerkleError('too-large', `the value is longer than ${MAX_VALUE_BYTES / 2 ** 20} MiB.`);
}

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
