import { type Codec, codecOf, maxOf, type Schema } from './codec.js';
import { refuse, refuseType } from './fault.js';
import { UINT } from './reader.js';

/** A bigint, or a number that is a safe integer. */
export type Uint64 = bigint | number;

const MAX_INTEGER_SIZE = 9;
const MAX_UINT64 = 0xffff_ffff_ffff_ffffn;

function inRange(value: Uint64, max: Uint64): Uint64 {
  if (value < 0) refuse('invalid-value', `must not be negative, but is ${value}`);
  if (value > max) refuse('too-large', `is ${value}, but the limit is ${max}`, { limit: max });
  return value;
}

function safeInteger(input: unknown, expected: string): number {
  if (typeof input !== 'number') refuseType(expected, input);
  if (!Number.isSafeInteger(input)) refuse('invalid-value', `must be ${expected}, not ${input}`);
  // Adding zero turns minus zero into zero.
  return input + 0;
}

function parseDecimal(json: unknown): bigint {
  if (typeof json !== 'string') refuseType('a decimal string', json);
  if (!/^(0|[1-9]\d{0,19})$/.test(json)) refuse('invalid-value', 'must be 1 to 20 digits, with no leading zero');
  return BigInt(json);
}

/** What integers share. `convert` checks the range and gives the value its type. */
function integerForms<Value extends Uint64>(
  convert: (value: Uint64) => Value,
): Omit<Schema<Value>, 'take' | 'toJSON' | 'fromJSON'> {
  return {
    zero: () => convert(0),
    read: (reader) => convert(reader.header(UINT)),
    isZero: (value) => Number(value) === 0,
    toWire: (value) => value,
    maxSize: () => MAX_INTEGER_SIZE,
    asKey: {
      compare: (left, right) => Number(left > right) - Number(left < right),
      parse: (name) => convert(parseDecimal(name)),
    },
  };
}

/** A whole number up to `max`, 2^53 − 1 by default. It stays a number in JSON. */
export function uint({ max }?: { max?: number }): Codec<number>;
export function uint(limit?: { max?: number }): Codec<number> {
  const max = maxOf(limit, Number.MAX_SAFE_INTEGER);
  const convert = (value: Uint64): number => Number(inRange(value, max));
  const take = (input: unknown): number => convert(safeInteger(input, 'a whole number below 2^53'));
  return codecOf({ ...integerForms(convert), take, fromJSON: take, toJSON: (value) => value });
}

function describeUint64(): Codec<bigint, Uint64> {
  const convert = (value: Uint64): bigint => BigInt(inRange(value, MAX_UINT64));
  return codecOf<bigint, Uint64>({
    ...integerForms(convert),
    take: (input) => convert(typeof input === 'bigint' ? input : safeInteger(input, 'a bigint or a safe integer')),
    fromJSON: (json) => convert(parseDecimal(json)),
    toJSON: String,
  });
}

/** Taken as a bigint or a number, returned as a bigint, and a decimal string in JSON. */
export const uint64: Codec<bigint, Uint64> = /* @__PURE__ */ describeUint64();
