import { PackedMerkleTree } from '@x/ethereum';
import { expect, test } from 'vitest';
import { failure, fixture, range } from '../../../../presets/testing.js';
import { airdrop, packedLeaf, prefixed, TYPES, theirPackedTree } from '../rows.js';

test.each([
  [undefined, { sortPairs: true }],
  [{ sortLeaves: true }, { sort: true }],
])('with %j, is the tree of merkletreejs with %j', (options, theirOptions) => {
  const all = airdrop(33);
  for (const rows of range(33).map((last) => all.slice(0, last + 1))) {
    const theirs = theirPackedTree(TYPES, rows, theirOptions);
    const tree = PackedMerkleTree.load(PackedMerkleTree.of(rows, TYPES, options).dump());
    expect(tree.root).toBe(theirs.getHexRoot());
    expect(tree.dump().tree).toEqual(theirs.getHexLayers().reverse().flat());
    for (const [index, row] of rows.entries()) {
      const leaf = packedLeaf(TYPES, row);
      const proof = theirs.getHexProof(leaf);
      expect([tree.leafHash(row), tree.leafLookup(row), tree.getProof(row)]).toEqual([prefixed(leaf), index, proof]);
      expect(PackedMerkleTree.verify(tree.root, TYPES, row, proof)).toBe(true);
    }
  }
});

test('takes rows of any length, the empty one too', () => {
  const rows = [[''], [' a '], ['é'.repeat(200)]];
  const tree = PackedMerkleTree.of(rows, ['string']);
  expect(tree.root).toBe(theirPackedTree(['string'], rows, { sortPairs: true }).getHexRoot());
  expect(rows.map(tree.leafLookup, tree)).toEqual([0, 1, 2]);
});

test('opens a stored dump, and draws a node that moves up at each of its levels', () => {
  const tree = PackedMerkleTree.load(fixture(import.meta.url, 'packed-v1.json'));
  const rows = airdrop(3);
  expect(tree.root).toBe(theirPackedTree(TYPES, rows, { sortPairs: true }).getHexRoot());
  expect(tree.render().replace(/ 0x\w{64}/g, '')).toBe('0)\n├─ 1)\n│  ├─ 3)\n│  └─ 4)\n└─ 2)\n   └─ 5)');
});

test('a tree refuses the two children of a node as a row, though a contract would not', () => {
  const types = ['uint256', 'uint256'];
  const tree = PackedMerkleTree.of(
    range(4).map((index) => [index, 5]),
    types,
  );
  const forged = tree.dump().tree.slice(1, 3).sort();
  expect(PackedMerkleTree.verify(tree.root, types, forged, [])).toBe(true);
  expect(tree.verify(forged, [])).toBe(false);
});

test('a tree tells apart rows that pack to the same bytes', () => {
  const tree = PackedMerkleTree.of(
    [
      ['a', 'bc'],
      ['x', 'y'],
      ['ab', 'c'],
    ],
    ['string', 'string'],
  );
  expect([tree.leafLookup(['a', 'bc']), tree.leafLookup(['ab', 'c'])]).toEqual([0, 2]);
  expect(tree.verify(['abc', ''], tree.getProof(0))).toBe(false);
  expect(() => tree.getProof(['abc', ''])).toThrow(failure('not-found'));
});

test.each(['duplicateOdd', 'isBitcoinTree', 'complete', 'fillDefaultHash'])('%s is refused, not ignored', (name) => {
  const rootWith = (options) => PackedMerkleTree.of([[1], [2], [3]], ['uint8'], options).root;
  expect(() => rootWith({ [name]: true })).toThrow(expect.objectContaining({ code: 'invalid-option' }));
  expect(rootWith({ [name]: false })).toBe(rootWith({}));
});
