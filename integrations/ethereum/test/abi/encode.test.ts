import { StandardMerkleTree as Theirs } from '@openzeppelin/merkle-tree';
import { StandardMerkleTree } from '@x/ethereum';
import { parseTypes, rowDecoder, rowEncoder } from '@x/ethereum/abi';
import fc from 'fast-check';
import * as AbiParameters from 'ox/AbiParameters';
import { expect, test } from 'vitest';
import { failure, hex, range, unhex } from '../../../../presets/testing.js';
import { parseLeafEncoding } from '../../src/abi/types.js';
import { nestedType, packableType, typedRow, wordType } from './arbitraries.js';

const ADDRESS = '0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed';
const forOx = (type, value) =>
  !type.includes('int') ? value : Array.isArray(value) ? value.map(BigInt) : BigInt(value);
const encode = (types, row, options) => `0x${hex(rowEncoder(parseLeafEncoding(types), options).encode(row))}`;
const forAll = (rows, check) =>
  fc.assert(
    fc.property(rows, (row) => void check(row)),
    { seed: 1, numRuns: 200 },
  );

test('encodes a flat row as ox does', () => {
  forAll(typedRow(wordType), ({ types, row }) => {
    const values = row.map((value, at) => forOx(types[at], value));
    expect(encode(types, row)).toBe(AbiParameters.encode(AbiParameters.from(types), values));
  });
});

test('packs a row as ox does', () => {
  forAll(typedRow(packableType), ({ types, row }) => {
    const values = row.map((value, at) => forOx(types[at], value));
    expect(encode(types, row, { packed: true })).toBe(AbiParameters.encodePacked(types, values));
  });
});

test('gives a row of any types the leaf that OpenZeppelin gives it', () => {
  forAll(typedRow(nestedType), ({ types, row }) => {
    expect(StandardMerkleTree.of([row], types).root).toBe(Theirs.of([row], types).root);
  });
});

test('decodes what it encoded', () => {
  const roundTrip = ({ types, row }) =>
    expect(rowDecoder(parseLeafEncoding(types))(unhex(encode(types, row).slice(2)))).toEqual(row);
  forAll(typedRow(nestedType), roundTrip);
  roundTrip({ types: ['string', 'string'], row: ['\ufeff a ', '\0b\0'] });
  roundTrip({ types: ['string[]'], row: [range(9000).map(String)] });
});

test.each([
  ['address,uint8,bool,int16,bytes3', [ADDRESS, '7', true, '-2', '0x010203']],
  ['string,uint8[]', ['é', ['1', '2']]],
])('a damaged row of %s is refused, or is the encoding of another row', (types, row) => {
  const columns = parseTypes(types);
  const [{ encode }, decode] = [rowEncoder(columns), rowDecoder(columns)];
  const bytes = encode(row);
  let refused = 0;
  for (const at of range(bytes.length)) {
    const damaged = bytes.with(at, bytes[at] ^ 0x80);
    let other: unknown;
    try {
      other = decode(damaged);
    } catch (error) {
      expect(error).toEqual(failure('invalid-value'));
      refused++;
    }
    if (other) expect(encode(other)).toEqual(damaged);
    expect(() => decode(bytes.subarray(0, at))).toThrow(failure('invalid-value'));
  }
  expect(refused).toBeGreaterThan(bytes.length / 2);
  expect(() => decode(Uint8Array.of(...bytes, 0))).toThrow(failure('invalid-value'));
});

test.each([
  ['address', ADDRESS.slice(0, -2), 'has 19 bytes'],
  ['address', ADDRESS.replace('5aA', '5aa'), 'wrong checksum'],
  ['address', ` ${ADDRESS}`, 'is not bytes'],
  ['address', `0x${'g'.repeat(40)}`, 'is not bytes'],
  ['bytes4', '0x0102', 'has 2 bytes'],
  ['bytes', '0x123', 'is not bytes'],
  ['uint8', 256, 'does not fit uint8'],
  ['uint256', -1n, 'does not fit'],
  ['int8', 128, 'does not fit'],
  ['int8', '-129', 'does not fit'],
  ['uint256', 1e18, 'past 2^53'],
  ['uint256', '', 'not a whole number'],
  ['uint256', ' 1', 'not a whole number'],
  ['uint256', '1.5', 'not a whole number'],
  ['uint256', '\u001b[2J', '"\\u001b[2J"'],
  ['bool', 1, 'not true or false'],
  ['string', 1, 'not a string'],
  ['uint8[2]', [1], 'has 1 item'],
  ['uint8[]', '12', 'not an array'],
  ['uint8[]', Array(1), 'undefined is not'],
])('refuses the %s %s in both forms', (type, value, says) => {
  for (const packed of [false, true]) {
    expect(() => encode([type], [value], { packed })).toThrow(failure('invalid-value'));
    expect(() => encode([type], [value], { packed })).toThrow(says);
  }
});
