// The uses and schedule of a key, and the checks that signer and verifier share.
import { MerkleError } from '@x/hash';
import { checkWhole, describeValue, isFunction, isWhole, type KnownOption } from '@x/hash/internal';
import type { Terms } from './hashes.js';
import type { Clock, Schedule } from './types.js';

/** Key generation is one slot after another, and the state that each signature rewrites grows with √uses. */
const MAX_USES: number = 2 ** 20;

/** Returns a copy. */
export function checkTerms({ uses, schedule }: Terms): Terms {
  checkWhole('invalid-uses', 'uses', uses, 1, MAX_USES);
  if (schedule === undefined) return { uses };
  const { start, interval } = schedule ?? {};
  if (!isWhole(start, 0) || !isWhole(interval, 1) || !isWhole(start + uses * interval, 0)) {
    throw new MerkleError(
      'invalid-schedule',
      `A schedule needs a start of 0 or more and an interval of 1 or more, in whole milliseconds, and must end before 2^53; this has ${describeValue(start)} and ${describeValue(interval)}.`,
    );
  }
  return { uses, schedule: { start, interval } };
}

export const CLOCK: KnownOption = { name: 'clock', fits: isFunction };

export function checkClock(clock: Clock): Clock {
  if (typeof clock === 'function') return clock;
  throw new MerkleError('invalid-clock', `clock must be a function that gives the time, not ${describeValue(clock)}.`);
}

/** The slot whose window holds the time: negative before the start, and not limited by the key's uses. */
export function slotAt({ start, interval }: Schedule, time: number): number {
  return Math.floor((time - start) / interval);
}

export function opensAt({ start, interval }: Schedule, slot: number): number {
  return start + slot * interval;
}
