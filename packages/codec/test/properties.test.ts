import {
  array,
  boolean,
  bytes,
  fixedBytes,
  MerkleError,
  map,
  nilWhenEmpty,
  optional,
  string,
  struct,
  uint,
  uint64,
  wrapped,
} from '@x/codec';
import fc from 'fast-check';
import { Unpackr } from 'msgpackr/unpack';
import { expect, test } from 'vitest';
import { failure, hex } from '../../../presets/testing.js';

const codec = struct({
  big: ['B', uint64],
  small: ['s', wrapped('t', uint())],
  flag: boolean,
  text: string(),
  fixed: fixedBytes(2),
  path: array(nilWhenEmpty(bytes())),
  byIndex: map(uint64, struct({ weight: uint64 })),
  byName: map(string(), boolean),
  extra: optional(uint()),
});

const big = fc.tuple(fc.bigInt(0n, 2n ** 64n - 1n), fc.bigInt(0n, 64n)).map(([bits, shift]) => bits >> shift);
const text = fc.string({ unit: 'binary', maxLength: 100, size: 'max' });
const mapOf = (key, value) => fc.array(fc.tuple(key, value), { maxLength: 3 }).map((entries) => new Map(entries));
const fields = {
  big,
  small: fc.maxSafeNat(),
  flag: fc.boolean(),
  text,
  fixed: fc.uint8Array({ minLength: 2, maxLength: 2, max: 1 }),
  path: fc.array(fc.uint8Array({ maxLength: 3 }), { maxLength: 20, size: 'max' }),
  byIndex: mapOf(big, fc.record({ weight: big })),
  byName: mapOf(
    fc.oneof(fc.string({ unit: 'binary', maxLength: 2 }), fc.constantFrom('__proto__', '\ufeff')),
    fc.boolean(),
  ),
};
const values = fc.record({ ...fields, extra: fc.nat(1) }, { requiredKeys: Object.keys(fields) });

test('values survive msgpack and JSON, within maxSize', () => {
  const property = fc.property(values, (value) => {
    const packed = codec.marshal(value);
    expect(codec.unmarshal(packed)).toEqual(value);
    expect(codec.fromJSON(JSON.parse(JSON.stringify(codec.toJSON(value))))).toEqual(value);
    expect(codec.maxSize(value)).toBeGreaterThanOrEqual(packed.length);
  });
  fc.assert(property, { numRuns: 500 });
});

test("msgpackr's decoder reads the same values", () => {
  const peer = new Unpackr({ mapsAsObjects: false, useRecords: false });
  fc.assert(
    fc.property(values, (value) => {
      const read = peer.unpack(codec.marshal(value));
      expect(BigInt(read.get('B') ?? 0)).toBe(value.big);
      expect(read.get('extra')).toBe(value.extra);
      expect((read.get('path') ?? []).map((item) => hex(item ?? []))).toEqual(value.path.map(hex));
    }),
  );
});

test('changed bytes are refused, or encode back to themselves', () => {
  const outcomes = { refused: 0, accepted: 0 };
  const property = fc.property(
    values,
    fc.nat(),
    fc.nat(2),
    fc.uint8Array({ maxLength: 2 }),
    (value, at, cut, added) => {
      const packed = [...codec.marshal(value)];
      const changed = Uint8Array.from(packed.toSpliced(at % packed.length, cut, ...added));
      let decoded: unknown;
      try {
        decoded = codec.unmarshal(changed);
      } catch (error) {
        expect(error).toBeInstanceOf(MerkleError);
        outcomes.refused++;
        return;
      }
      expect(hex(codec.marshal(decoded))).toBe(hex(changed));
      outcomes.accepted++;
    },
  );
  fc.assert(property, { numRuns: 3000 });
  expect(Math.min(outcomes.refused, outcomes.accepted)).toBeGreaterThan(100);
});

test('every prefix of an encoding is refused as truncated', () => {
  const property = fc.property(values, (value) => {
    const packed = codec.marshal(value);
    for (let length = 0; length < packed.length; length++) {
      expect(() => codec.unmarshal(packed.subarray(0, length))).toThrow(failure('truncated'));
    }
  });
  fc.assert(property, { numRuns: 10 });
});
