import { runInNewContext } from 'node:vm';
import {
  array,
  boolean,
  bytes,
  fixedBytes,
  map,
  nilWhenEmpty,
  optional,
  refined,
  string,
  struct,
  uint,
  uint64,
  wrapped,
} from '@x/codec';
import { keyRoundPair, proof, signature, verifier } from '@x/codec/mss';
import * as tree from '@x/codec/tree';
import { Packr, pack } from 'msgpackr/pack';
import { expect, test } from 'vitest';
import { failure, hex, runModule, seededBytes, unhex } from '../../../presets/testing.js';

const refusal = (code, text) =>
  expect.objectContaining({ name: 'MerkleError', code, message: expect.stringContaining(text) });

test.each([
  [0n, '00'],
  [127n, '7f'],
  [128n, 'cc80'],
  [255n, 'ccff'],
  [256n, 'cd0100'],
  [65535n, 'cdffff'],
  [65536n, 'ce00010000'],
  [2n ** 32n - 1n, 'ceffffffff'],
  [2n ** 32n, 'cf0000000100000000'],
  [2n ** 63n - 1n, 'cf7fffffffffffffff'],
  [2n ** 63n, 'cf8000000000000000'],
])('%s is unsigned and in its shortest form', (value, packed) => {
  expect(hex(uint64.marshal(value))).toBe(packed);
  expect(uint64.unmarshal(unhex(packed))).toBe(value);
  if (value < 2 ** 53) expect(hex(uint64.marshal(Number(value)))).toBe(packed);
});

test('keys are sorted by their bytes, or by value', () => {
  const codec = struct({ a: uint(), B: uint(), 9: uint(), 10: uint() });
  expect(hex(codec.marshal({ a: 1, B: 2, 9: 3, 10: 4 }))).toBe('84a2313004a13903a14202a16101');
  expect(
    hex(
      map(uint64, boolean).marshal(
        new Map([
          [10, true],
          [9n, false],
        ]),
      ),
    ),
  ).toBe('8209c20ac3');
  expect(
    hex(
      map(string(), uint()).marshal(
        new Map([
          ['😀', 1],
          ['\uffff', 2],
        ]),
      ),
    ),
  ).toBe('82a3efbfbf02a4f09f988001');
});

test('an optional field is left out only when undefined', () => {
  const codec = struct({ count: optional(['n', uint()]) });
  expect(hex(codec.marshal({ count: 0 }))).toBe('81a16e00');
  expect(hex(codec.marshal({ count: undefined }))).toBe('80');
  expect(codec.unmarshal(unhex('80'))).toStrictEqual({});
  expect(codec.fromJSON({})).toStrictEqual({});
});

test('a nil element and an empty one are each written back as they came', () => {
  const codec = array(nilWhenEmpty(array(nilWhenEmpty(bytes()))));
  expect(hex(codec.marshal(codec.unmarshal(unhex('93c09092c0c400'))))).toBe('93c09092c0c400');
  expect(hex(codec.marshal([[], [new Uint8Array()]]))).toBe('92c091c0');
});

test('a rule holds in every form, and for a field that is left out', () => {
  const codec = struct({ n: refined(uint(), (n) => n % 2 === 1, 'must be odd') });
  for (const run of [
    () => codec.marshal({ n: 2 }),
    () => codec.fromJSON({ n: 2 }),
    () => codec.unmarshal(unhex('81a16e02')),
    () => codec.unmarshal(unhex('80')),
  ]) {
    expect(run).toThrow(refusal('invalid-value', 'n must be odd'));
  }
});

test.each([
  ['81a370726681a370746892c0c405', 'truncated', 'proof.path[1] claims 5 bytes'],
  ['81a370726681a3707468ddffffffff', 'too-large', 'proof.path has 4294967295 elements'],
  ['81a3736967c6ffffffff', 'too-large', 'signature has 4294967295 bytes'],
  ['81a3696478cd0001', 'non-canonical', 'index is not written in its shortest form'],
  ['81a369647800', 'non-canonical', 'index is zero'],
  ['82a369647801a369647801', 'non-canonical', 'index is repeated'],
  ['82a3736967c40101a369647801', 'non-canonical', 'index is out of order'],
  ['8000', 'non-canonical', 'ends after 1 of the 2 bytes'],
  ['81a3696478d40001', 'wrong-type', 'index must be an unsigned integer, not an extension'],
  ['81a21b5b01', 'unknown-field', '"?["'],
  ['81a1ff01', 'invalid-value', 'not UTF-8'],
  ['', 'truncated', 'cut short'],
])('msgpack %s is refused as %s', (input, code, text) => {
  expect(() => signature.unmarshal(unhex(input))).toThrow(refusal(code, text));
});

test('deep nesting and claimed lengths are refused where they start', () => {
  expect(() => proof.unmarshal(unhex(`81a3707468${'91'.repeat(1e6)}`))).toThrow(refusal('wrong-type', 'path[0] must'));
  expect(() => bytes().unmarshal(unhex('c6ffffffff'))).toThrow(failure('truncated'));
  expect(() => array(uint64).unmarshal(unhex('ddffffffff'))).toThrow(failure('truncated'));
  expect(() => map(uint64, uint64).unmarshal(unhex('dfffffffff'))).toThrow(failure('truncated'));
});

test.each([
  [uint64, -1, 'invalid-value'],
  [uint64, 2 ** 53, 'invalid-value'],
  [uint64, 2n ** 64n, 'too-large'],
  [uint64, '1', 'wrong-type'],
  [uint(), 1.5, 'invalid-value'],
  [boolean, 1, 'wrong-type'],
  [bytes(), 'ab', 'wrong-type'],
  [fixedBytes(2), new Uint8Array(1), 'invalid-value'],
  [string({ max: 3 }), 'éé', 'too-large'],
  [string(), '\ud800', 'invalid-value'],
  [array(uint()), Array(1), 'wrong-type'],
  [
    map(uint64, boolean),
    new Map([
      [1, true],
      [1n, true],
    ]),
    'invalid-value',
  ],
  [map(uint64, boolean), {}, 'wrong-type'],
  [verifier, null, 'wrong-type'],
  [verifier, { keyLifetime: 1 }, 'wrong-type'],
])('wrong value %# is not encoded', (codec, value, code) => {
  for (const form of [codec.marshal, codec.toJSON, codec.maxSize, codec.isZero])
    expect(() => form(value)).toThrow(failure(code));
});

test('JSON has the names of the value, hex in either case, and decimal strings for uint64 alone', () => {
  const value = { commitment: new Uint8Array(64).fill(0xab), keyLifetime: 256n };
  expect(verifier.toJSON(value)).toEqual({ commitment: 'ab'.repeat(64), keyLifetime: '256' });
  expect(verifier.fromJSON({ commitment: 'AB'.repeat(64), keyLifetime: '256' })).toEqual(value);
  expect(tree.proof.toJSON({ index: 0, path: [unhex('01')] })).toEqual({ index: 0, path: ['01'] });
});

test.each([
  [uint64, 1, 'wrong-type'],
  [uint64, '01', 'invalid-value'],
  [uint64, '', 'invalid-value'],
  [uint64, '18446744073709551616', 'too-large'],
  [bytes(), 'abc', 'invalid-value'],
  [bytes(), 'zz', 'invalid-value'],
  [bytes({ max: 1 }), 'abcd', 'too-large'],
  [tree.proof, { path: [] }, 'wrong-type'],
  [tree.proof, { index: 0, path: [], size: 1 }, 'unknown-field'],
  [tree.proof, [], 'wrong-type'],
])('wrong JSON %# is refused', (codec, json, code) => {
  expect(() => codec.fromJSON(json)).toThrow(failure(code));
});

test.each([
  () => struct({ a: ['k', uint64], b: ['k', uint64] }),
  () => struct({ a: bytes }),
  () => struct({ toString: uint64 }),
  () => map(bytes(), uint64),
  () => array(optional(uint64)),
  () => fixedBytes(-1),
  () => wrapped(1, uint64),
])('wrong description %# is refused', (describe) => {
  expect(describe).toThrow(failure('invalid-schema'));
});

const root = unhex('aa');
const stored = { version: 1, scheme: 's', hash: 'h' };

test.each([
  ['head', { root, size: 3 }, '82a4726f6f74c401aaa473697a6503'],
  ['proof', { index: 1, path: [root] }, '82a5696e64657801a47061746891c401aa'],
  ['batchProof', { indices: [2, 0], path: [] }, '81a7696e6469636573920200'],
  ['consistencyProof', { path: [root] }, '81a47061746891c401aa'],
  [
    'treeData',
    { ...stored, size: 1, leaves: root, root },
    '86a468617368a168a66c6561766573c401aaa4726f6f74c401aaa6736368656d65a173a473697a6501a776657273696f6e01',
  ],
  [
    'rangeData',
    { ...stored, begin: 0, end: 1, nodes: [root] },
    '85a3656e6401a468617368a168a56e6f64657391c401aaa6736368656d65a173a776657273696f6e01',
  ],
])("the encoding of a tree's %s is frozen", (name, value, packed) => {
  const codec = { ...tree }[name];
  expect(hex(codec.marshal(value))).toBe(packed);
  expect(codec.unmarshal(unhex(packed))).toStrictEqual(value);
});

test('results share no memory with the input or with msgpackr, which keeps no key', () => {
  const secretKey = seededBytes(2305);
  const value = { round: 1n, key: { publicKey: seededBytes(1793, 2), secretKey } };
  const packed = keyRoundPair.marshal(value);
  expect(packed.buffer.byteLength).toBe(packed.length);
  expect(Buffer.from(pack(0).buffer).includes(secretKey.slice(100, 132))).toBe(false);
  const input = Buffer.from(packed);
  const decoded = keyRoundPair.unmarshal(input);
  input.fill(0);
  expect(decoded).toEqual(value);
});

test('bytes from another realm are bytes', () => {
  expect(hex(bytes().marshal(runInNewContext('Uint8Array.of(7)')))).toBe('c40107');
});

test('it needs no Buffer, eval or native add-on', () => {
  const code = `delete globalThis.Buffer;
    process.dlopen = () => console.log('native');
    const { head } = await import('@x/codec/tree');
    console.log(head.unmarshal(head.marshal({ root: Uint8Array.of(1), size: 2 ** 40 })).size);`;
  expect(runModule(import.meta.url, code, ['--disallow-code-generation-from-strings'])).toBe(String(2 ** 40));
});

test("an application's msgpackr extensions change nothing", () => {
  const code = `const { addExtension, pack } = await import('msgpackr/pack');
    const { array, bytes, map, string, struct, uint64 } = await import('@x/codec');
    const codec = struct({ a: array(bytes()), m: map(string(), uint64) });
    const show = () => Buffer.from(codec.marshal({ a: [Uint8Array.of(7)], m: new Map([['k', 2n ** 32n]]) })).toString('hex');
    console.log(show());
    for (const [at, Class] of [Uint8Array, Array, Map, Object].entries()) {
      addExtension({ Class, type: 1 + at, pack: () => Buffer.of(9), unpack: () => null });
      console.log(show());
    }
    console.log(pack(Uint8Array.of(7)).toString('hex'));`;
  const canonical = '82a16191c40107a16d81a16bcf0000000100000000';
  expect(runModule(import.meta.url, code).split('\n')).toEqual([...Array(5).fill(canonical), 'd40409']);
});

test.each([0, 15, 16, 31, 32, 255, 256, 65_535, 65_536])(
  'a length of %i has the header that msgpackr gives',
  (length) => {
    const peer = new Packr({ useRecords: false, variableMapSize: true });
    const numbers = Array.from({ length }, (_, at) => at);
    for (const [codec, value] of [
      [string(), 'a'.repeat(length)],
      [string(), 'é'.repeat(length >> 1)],
      [bytes(), Buffer.alloc(length, 1)],
      [array(uint()), numbers],
      [map(uint(), boolean), new Map(numbers.map((at) => [at, at % 2 === 0]))],
    ]) {
      expect(Buffer.compare(codec.marshal(value), peer.pack(value))).toBe(0);
    }
  },
);
