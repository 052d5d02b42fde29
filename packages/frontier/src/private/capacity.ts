import { MerkleError } from '@x/hash';
import { checkWhole, isWhole } from '@x/hash/internal';
import { depthOf } from '@x/hash/merkle';

const LEAST_DEFAULT_CAPACITY = 1024;
export const MOST_CAPACITY = 2 ** 24;

export const isCapacity = (capacity: number): boolean => isWhole(capacity, 1, MOST_CAPACITY);

export function checkCapacity(capacity: number | undefined): void {
  if (capacity !== undefined) checkWhole('invalid-capacity', 'The capacity', capacity, 1, MOST_CAPACITY);
}

/** The capacity that was asked for, or else the default, if it holds `count` members. */
export function capacityFor(count: number, asked: number | undefined): number {
  const capacity = asked ?? Math.min(Math.max(LEAST_DEFAULT_CAPACITY, 2 ** depthOf(count)), MOST_CAPACITY);
  if (count <= capacity) return capacity;
  const remedy = count > MOST_CAPACITY ? `No private set holds over ${MOST_CAPACITY}.` : 'Give a larger capacity.';
  throw new MerkleError(
    'too-many-members',
    `${count} different members do not fit a capacity of ${capacity}. ${remedy}`,
    { details: { size: count, limit: capacity } },
  );
}
