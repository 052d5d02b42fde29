// Random Solidity types, with values of them in the form that a decoder gives back.
import fc from 'fast-check';
import * as Address from 'ox/Address';
import { hex } from '../../../../presets/testing.js';

const bytes = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength }).map((run) => `0x${hex(run)}`);
const integer = (min, max) => fc.oneof(fc.constantFrom(min, max, 0n), fc.bigInt({ min, max })).map(String);
const width = fc.integer({ min: 1, max: 32 });

export const wordType = fc.oneof(
  fc.constant({ type: 'address', value: bytes(20).map(Address.checksum) }),
  fc.constant({ type: 'bool', value: fc.boolean() }),
  width.map((size) => ({ type: `bytes${size}`, value: bytes(size) })),
  width.map((size) => ({ type: `uint${8 * size}`, value: integer(0n, 256n ** BigInt(size) - 1n) })),
  width.map((size) => ({
    type: `int${8 * size}`,
    value: integer(-(256n ** BigInt(size)) / 2n, 256n ** BigInt(size) / 2n - 1n),
  })),
);

const runType = fc.constantFrom(
  { type: 'string', value: fc.string({ unit: 'binary', maxLength: 40 }) },
  { type: 'bytes', value: bytes(0, 70) },
);

const arrayOf = (items) =>
  fc.tuple(items, fc.nat(3)).map(([item, length]) => ({
    type: `${item.type}[${length || ''}]`,
    value: fc.array(item.value, { minLength: length, maxLength: length || 3 }),
  }));

function anyType(depth) {
  if (depth === 0) return fc.oneof(wordType, runType);
  const tuple = fc.array(anyType(depth - 1), { minLength: 1, maxLength: 3 }).map((parts) => ({
    type: `(${parts.map(({ type }) => type)})`,
    value: fc.tuple(...parts.map(({ value }) => value)),
  }));
  return fc.oneof(anyType(0), arrayOf(anyType(depth - 1)), tuple);
}

export const nestedType = anyType(2);
export const packableType = fc.oneof(wordType, runType, arrayOf(wordType));

export const typedRow = (columnType) =>
  fc.array(columnType, { minLength: 1, maxLength: 4 }).chain((columns) =>
    fc.record({
      types: fc.constant(columns.map(({ type }) => type)),
      row: fc.tuple(...columns.map(({ value }) => value)),
    }),
  );
