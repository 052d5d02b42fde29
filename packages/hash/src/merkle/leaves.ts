// From values to leaves.
import { joinBytes } from '../bytes.js';
import { MerkleError } from '../errors.js';
import { digestInto } from '../hashes/hash.js';
import { type Batch, batchesOf, countOf, isBatch, knownCountOf, type Values, valueAt } from '../values.js';
import { checkRoom } from './levels.js';
import type { Scheme } from './scheme.js';

/** The leaves of one batch. Where values are leaves as they are, this may be a view of the batch. */
export function leavesOfBatch({ name, hash, leafPrefix, valueSize }: Scheme, batch: Batch): Uint8Array {
  if (valueSize === undefined) return hash.digestMany(batch, leafPrefix);
  if (!('spans' in batch) && batch.valueSize === valueSize) return batch.data;
  const leaves = new Uint8Array(countOf(batch) * valueSize);
  for (let index = 0; index < countOf(batch); index++) {
    const value = valueAt(batch, index);
    if (value.length !== valueSize) {
      throw new MerkleError(
        'invalid-value',
        `The values of this ${name} tree must have ${valueSize} bytes each, but one has ${value.length}. Give bytes, not hex text, or hash the values first.`,
        { details: { size: value.length, expected: valueSize } },
      );
    }
    leaves.set(value, index * valueSize);
  }
  return leaves;
}

/** The values that one task hashes, on a thread or in one turn of the event loop. */
export interface LeafShard {
  batch: Batch;
  /** Where the leaves go, if the tree has its memory already. */
  into?: Uint8Array;
}

export function hashLeafShard(scheme: Scheme, { batch, into }: LeafShard): Uint8Array {
  if (!into) return leavesOfBatch(scheme, batch);
  digestInto(scheme.hash, batch, scheme.leafPrefix, into);
  return into;
}

/** The values' leaves, end to end, in a new buffer. */
export function hashLeaves(scheme: Scheme, values: Values): Uint8Array {
  if (isBatch(values)) {
    checkRoom(scheme, countOf(values));
    const leaves = leavesOfBatch(scheme, values);
    return leaves === values.data ? new Uint8Array(leaves) : leaves;
  }
  checkRoom(scheme, knownCountOf(values));
  const parts: Uint8Array[] = [];
  let size = 0;
  for (const batch of batchesOf(values)) {
    size += countOf(batch);
    checkRoom(scheme, size);
    parts.push(leavesOfBatch(scheme, batch));
  }
  return parts.length === 1 ? parts[0] : joinBytes(parts);
}
