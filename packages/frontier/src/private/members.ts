// A list as a set, without its order and its repeats. This costs only hashes, so it comes before any work on the curve.
import { MerkleError, sha256, sha512_256, type Values } from '@x/hash';
import { type Batch, batchesOf, countOf, knownCountOf, valueAt } from '@x/hash/internal';
import type { Steps } from '@x/hash/threads';
import { STEP, sortKeys } from '../hashed/sort-keys.js';
import { MOST_CAPACITY } from './capacity.js';

/** With repeats. It ends an endless list. */
const MOST_VALUES = 2 * MOST_CAPACITY;

function checkCount(count: number): void {
  if (count <= MOST_VALUES) return;
  throw new MerkleError(
    'too-many-members',
    `The list has over ${MOST_VALUES} values, and no private set holds over ${MOST_CAPACITY}.`,
    { details: { limit: MOST_CAPACITY } },
  );
}

/** The SHA-256 of each different member, in rising order. `onBatch` can keep a list that is read only once. */
export function* sortedDigests(members: Values, onBatch?: (batch: Batch) => void): Steps<Uint8Array> {
  checkCount(knownCountOf(members));
  const runs: Uint8Array[] = [];
  let count = 0;
  try {
    for (const batch of batchesOf(members)) {
      count += countOf(batch);
      checkCount(count);
      runs.push(sha256.digestMany(batch));
      onBatch?.(batch);
      yield;
    }
    return yield* sortKeys(runs, sha256.size);
  } finally {
    for (const run of runs) run.fill(0);
  }
}

/** Tells one set from another, but only to the holder of the secret. */
export function* fingerprintOf(secret: Uint8Array, digests: Uint8Array): Steps<Uint8Array> {
  const stream = sha512_256.create().update('merkle-private-set members').update(secret);
  for (let at = 0; at < digests.length; at += STEP * sha256.size) {
    stream.update(digests.subarray(at, at + STEP * sha256.size));
    yield;
  }
  return stream.digest();
}

function rankOf(digest: Uint8Array, digests: Uint8Array): number {
  let low = 0;
  for (let high = digests.length / digest.length; low < high; ) {
    const middle = (low + high) >>> 1;
    const start = middle * digest.length;
    let at = 0;
    while (at < digest.length && digests[start + at] === digest[at]) at++;
    if (at < digest.length && digests[start + at] < digest[at]) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Each member once, in groups that each come from at most `size` values, and so may be empty. */
export function* withoutRepeats(batches: Batch[], digests: Uint8Array, size: number): Generator<Uint8Array[]> {
  const isTaken = new Uint8Array(digests.length / sha256.size);
  for (const whole of batches) {
    for (const batch of batchesOf(whole, size)) {
      const own = { data: sha256.digestMany(batch), valueSize: sha256.size };
      const group: Uint8Array[] = [];
      for (let index = 0; index < countOf(batch); index++) {
        const rank = rankOf(valueAt(own, index), digests);
        if (!isTaken[rank]) group.push(valueAt(batch, index));
        isTaken[rank] = 1;
      }
      own.data.fill(0);
      yield group;
    }
  }
}
