// Which key serves which round. All of it is in bigints, so nothing wraps near 2^64.
import { MerkleError } from '@x/hash';
import { describeValue, isNumeric, type KnownOption } from '@x/hash/internal';
import { MAX_KEYS } from './constants.js';
import type { Uint64 } from './types.js';

/** Key `i` of `count` serves `keyLifetime` rounds, from the `i`th multiple of it that is not below `firstValid`. */
export interface Schedule {
  readonly firstValid: bigint;
  readonly keyLifetime: bigint;
  readonly count: number;
}

export const KEY_LIFETIME: KnownOption = {
  name: 'keyLifetime',
  fits: isNumeric,
  aliases: ['lifetime', 'lifeTime', 'interval'],
};

export function isUint64(value: unknown): value is Uint64 {
  if (typeof value === 'bigint') return BigInt.asUintN(64, value) === value;
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

export function toUint64(value: Uint64, name: string): bigint {
  if (isUint64(value)) return BigInt(value);
  throw new MerkleError(
    'invalid-uint64',
    `${name} must be a whole number from 0 to 2^64 - 1, and a bigint from 2^53 on, not ${describeValue(value)}.`,
    { details: { field: name } },
  );
}

function toLifetime(keyLifetime: Uint64): bigint {
  const lifetime = toUint64(keyLifetime, 'keyLifetime');
  if (lifetime === 0n)
    throw new MerkleError('zero-lifetime', 'keyLifetime is 0, but a key must serve at least 1 round.');
  return lifetime;
}

/** The round of the key that serves `round`. */
export function firstRoundInKeyLifetime(verifier: { keyLifetime: Uint64 }, round: Uint64): bigint {
  const wanted = toUint64(round, 'round');
  return wanted - (wanted % toLifetime(verifier?.keyLifetime));
}

export function roundAt({ firstValid, keyLifetime }: Schedule, index: number): bigint {
  return ((firstValid + keyLifetime - 1n) / keyLifetime + BigInt(index)) * keyLifetime;
}

/** The index of the key that serves `round`, if one does. */
export function indexFor(schedule: Schedule, round: bigint): number | undefined {
  const offset = round - roundAt(schedule, 0);
  const index = offset / schedule.keyLifetime;
  return offset >= 0n && index < schedule.count ? Number(index) : undefined;
}

/** The index of the key whose own round is `round`. */
export function indexOfKeyRound(schedule: Schedule, round: bigint): number {
  const index = indexFor(schedule, round);
  if (index !== undefined && roundAt(schedule, index) === round) return index;
  throw new MerkleError(
    'key-mismatch',
    `There is a key for round ${round}, where the context has none. Use the context that was made with these keys.`,
    { details: { round } },
  );
}

export function scheduleOf(firstValid: Uint64, keyLifetime: Uint64, count: Uint64): Schedule {
  const schedule = {
    firstValid: toUint64(firstValid, 'firstValid'),
    keyLifetime: toLifetime(keyLifetime),
    count: Number(count),
  };
  if (count > MAX_KEYS) {
    throw new MerkleError(
      'too-many-keys',
      `That takes ${count} keys, and a commitment holds ${MAX_KEYS}. Cover fewer rounds, or raise keyLifetime.`,
      { details: { size: Number(count), limit: Number(MAX_KEYS) } },
    );
  }
  if (count > 0) toUint64(roundAt(schedule, schedule.count - 1), "The last key's round");
  return schedule;
}

/** One key for each multiple of the lifetime from `firstValid` to `lastValid`. */
export function scheduleBetween(firstValid: Uint64, lastValid: Uint64, keyLifetime: Uint64): Schedule {
  const first = toUint64(firstValid, 'firstValid');
  const last = toUint64(lastValid, 'lastValid');
  if (first > last) {
    throw new MerkleError(
      'first-after-last',
      `firstValid (${first}) is after lastValid (${last}). Give the earlier first.`,
      { details: { first, last } },
    );
  }
  const lifetime = toLifetime(keyLifetime);
  return scheduleOf(first, lifetime, last / lifetime - (first + lifetime - 1n) / lifetime + 1n);
}

export function noKeyError(schedule: Schedule, round: bigint): MerkleError {
  const [first, last] = [roundAt(schedule, 0), roundAt(schedule, schedule.count) - 1n];
  let reason = `these keys cover ${first} to ${last}`;
  if (schedule.count === 0) reason = `this set has none, as its rounds include no multiple of ${schedule.keyLifetime}`;
  const isDeleted = indexFor(schedule, round) !== undefined;
  if (isDeleted) reason = 'it has been deleted';
  return new MerkleError('no-key-for-round', `No key for round ${round}: ${reason}.`, {
    details: { round, isDeleted, ...(schedule.count > 0 && { first, last }) },
  });
}
