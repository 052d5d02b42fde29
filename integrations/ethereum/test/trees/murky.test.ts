import { keccak_256 } from '@noble/hashes/sha3.js';
import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { MurkyMerkleTree } from '@x/ethereum';
import { expect, test } from 'vitest';
import { failure, range, unhex } from '../../../../presets/testing.js';
import { airdrop, prefixed, TYPES } from '../rows.js';

const ZEROS = `0x${'0'.repeat(64)}`;
const parentOf = (...pair) => prefixed(keccak_256(unhex(pair.sort().join('').replaceAll('0x', ''))));

function modelLevels(leaves) {
  const parents = range(Math.ceil(leaves.length / 2)).map((at) =>
    parentOf(leaves[2 * at], leaves[2 * at + 1] ?? ZEROS),
  );
  return leaves.length === 1 ? [leaves] : [leaves, ...modelLevels(parents)];
}

test('every proof of every small tree is that of a plain model', () => {
  const all = airdrop(33);
  const leaves = all.map((row) => StandardMerkleTree.of([row], TYPES).root);
  for (const size of range(34).slice(2)) {
    const [rows, levels] = [all.slice(0, size), modelLevels(leaves.slice(0, size))];
    const [root] = levels.pop();
    const tree = MurkyMerkleTree.load(MurkyMerkleTree.of(rows, TYPES).dump());
    const proofOf = (index) => levels.map((level, height) => level[(index >> height) ^ 1] ?? ZEROS);
    expect(tree.toOutput()).toEqual(rows.map((inputs, at) => ({ inputs, proof: proofOf(at), root, leaf: leaves[at] })));
    expect([
      tree.verify(size - 1, proofOf(size - 1)),
      MurkyMerkleTree.verify(root, TYPES, rows[0], proofOf(1)),
    ]).toEqual([true, false]);
  }
});

test('one row, an option and an input with a gap are refused', () => {
  const rows = airdrop(2);
  expect(() => MurkyMerkleTree.of(rows.slice(1), TYPES)).toThrow(failure('too-few-values'));
  expect(() => MurkyMerkleTree.of(rows, TYPES, { sortLeaves: true })).toThrow(failure('invalid-option'));
  const input = { types: ['address', 'uint'], count: 2, values: { 1: { ...rows[1] }, 0: { ...rows[0] } } };
  expect(MurkyMerkleTree.fromInput(input).root).toBe(MurkyMerkleTree.of(rows, TYPES).root);
  expect(() => MurkyMerkleTree.fromInput({ ...input, values: { 0: rows[0], 2: rows[1] } })).toThrow(
    failure('invalid-data'),
  );
});
