import { fixedSize, formatType, packedHazards, parseTypes } from '@x/ethereum/abi';
import { expect, test } from 'vitest';
import { failure } from '../../../../presets/testing.js';

test('reads types with names, spaces and aliases', () => {
  const columns = parseTypes('address to, uint amount, (uint8 a, bool b)[3] parts, string[2]');
  expect(columns.map(formatType)).toEqual(['address', 'uint256', '(uint8,bool)[3]', 'string[2]']);
  expect(columns.map(fixedSize)).toEqual([32, 32, 192, Number.NaN]);
});

test.each(['', 'adress', 'uint7', 'bytes33', 'uint8[0]', 'function', '(uint8', 'tuple', '()', 'bool,'.repeat(300), 1])(
  'refuses the types %#',
  (text) => expect(() => parseTypes(text)).toThrow(failure('bad-types')),
);

test.each([
  ['address,uint256', 'never', false],
  ['uint256,uint256', 'always', false],
  ['address,uint96,bytes32', 'always', false],
  ['uint8[2]', 'always', false],
  ['address,string', 'sometimes', false],
  ['uint256,address[]', 'sometimes', false],
  ['address,uint256[]', 'never', false],
  ['string,bytes', 'sometimes', true],
  ['uint256,uint256,bool,string,uint8[]', 'never', true],
])('packed rows of %s hash like a node: %s; lack a boundary: %s', (types, hashesLikeNode, lacksBoundary) => {
  expect(packedHazards(parseTypes(types))).toEqual({ hashesLikeNode, lacksBoundary });
});

test.each(['(uint8,bool)', 'string[]', 'uint8[][2]'])('%s cannot be packed', (types) => {
  expect(() => packedHazards(parseTypes(types))).toThrow(failure('bad-types'));
});
