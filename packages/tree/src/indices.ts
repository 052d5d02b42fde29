import { MerkleError } from '@x/hash';
import { describeValue, isDetached } from '@x/hash/internal';

/** A copy of the indices of a batch. */
export function listIndices(indices: Iterable<number>): number[] {
  if (typeof indices?.[Symbol.iterator] === 'function' && !isDetached(indices)) return [...indices];
  throw new MerkleError('invalid-index', `Expected a list of indices, not ${describeValue(indices)}.`);
}
