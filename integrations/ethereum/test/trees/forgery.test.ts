// Dumps and proofs come from other people. Each field is damaged in turn.
import { PackedMerkleTree, SimpleMerkleTree, StandardMerkleTree } from '@x/ethereum';
import { describe, expect, test } from 'vitest';
import { failure, fixture, range } from '../../../../presets/testing.js';
import { airdrop, TYPES, word } from '../rows.js';

const JUNK = [undefined, null, 1, true, {}, '', '0x', [], [[]]];
const otherNodes = (node) => [word(99), node.slice(0, -2), `${node}00`, `${node.slice(0, -1)}g`, ` ${node}`, ...JUNK];
const eachChanged = (list, others) => list.flatMap((item, at) => others(item).map((other) => list.with(at, other)));
const damagedPaths = (path) => [
  ...eachChanged(path, otherNodes),
  path.slice(1),
  [...path, path[0]],
  path.join(''),
  ...JUNK,
];
const rows = airdrop(7);

describe.each([
  { name: 'standard', Tree: StandardMerkleTree, tree: StandardMerkleTree.of(rows, TYPES), types: [TYPES] },
  { name: 'simple', Tree: SimpleMerkleTree, tree: SimpleMerkleTree.of(range(7).map(word)), types: [] },
  { name: 'packed', Tree: PackedMerkleTree, tree: PackedMerkleTree.of(rows, TYPES), types: [TYPES] },
])('a $name tree', ({ name, Tree, tree, types }) => {
  const otherValues = (value) =>
    name === 'simple'
      ? [word(99), {}, null]
      : [value.with(1, 1n), value.with(1, 'x'), value.slice(1), [...value, 1], null];

  test('loads no damaged dump', () => {
    const dump = tree.dump();
    expect(Tree.load(dump).root).toBe(tree.root);
    const otherEntries = ({ value, treeIndex }) => [
      ...otherValues(value).map((other) => ({ value: other, treeIndex })),
      ...[...range(dump.tree.length + 1), -1, treeIndex + 0.5, `${treeIndex}`, null]
        .filter((other) => other !== treeIndex)
        .map((other) => ({ value, treeIndex: other })),
      ...JUNK,
    ];
    const damaged = [
      ...JUNK,
      ...['standard-v2', ...JUNK].map((format) => ({ ...dump, format })),
      ...damagedPaths(dump.tree).map((nodes) => ({ ...dump, tree: nodes })),
      ...[...eachChanged(dump.values, otherEntries), ...JUNK].map((values) => ({ ...dump, values })),
      ...types
        .flatMap(() => [['address'], ['address', 'uint8'], ...JUNK])
        .map((leafEncoding) => ({ ...dump, leafEncoding })),
    ];
    for (const data of damaged) expect(() => Tree.load(data)).toThrow(failure(expect.any(String)));
  });

  test('loads no dump that hides a leaf from its values', () => {
    const dump = tree.dump();
    for (const values of [dump.values.slice(1), dump.values.with(0, dump.values[1])]) {
      expect(() => Tree.load({ ...dump, values })).toThrow(failure('invalid-data'));
    }
  });

  test('verifies no damaged proof, and throws for none', () => {
    const [value, proof] = [tree.at(2), tree.getProof(2)];
    const verdicts = (leaf, path) => [tree.verify(leaf, path), Tree.verify(tree.root, ...types, leaf, path)];
    expect(verdicts(value, proof)).toEqual([true, true]);
    for (const path of damagedPaths(proof)) expect(verdicts(value, path)).toEqual([false, false]);
    for (const leaf of [...otherValues(value), 3, 7]) expect(verdicts(leaf, proof)).toEqual([false, false]);
    for (const root of otherNodes(tree.root)) expect(Tree.verify(root, ...types, value, proof)).toBe(false);
  });

  if (name === 'packed') return;
  test('verifies no damaged multiproof', () => {
    const honest = tree.getMultiProof([0, 2, 5]);
    const verdicts = (proof) => [tree.verifyMultiProof(proof), Tree.verifyMultiProof(tree.root, ...types, proof)];
    expect(verdicts(honest)).toEqual([true, true]);
    const damaged = [
      ...JUNK,
      ...damagedPaths(honest.proof).map((proof) => ({ ...honest, proof })),
      ...[...eachChanged(honest.leaves, otherValues), honest.leaves.slice(1), ...JUNK].map((leaves) => ({
        ...honest,
        leaves,
      })),
      ...[...eachChanged(honest.proofFlags, (flag) => [!flag, +flag]), ...JUNK].map((proofFlags) => ({
        ...honest,
        proofFlags,
      })),
      { leaves: [], proof: [word(1)], proofFlags: [] },
      // The root as a sibling that is never used.
      { leaves: [otherValues(tree.at(0))[0]], proof: [word(1), tree.root], proofFlags: [true, true] },
    ];
    for (const proof of damaged) expect(verdicts(proof)).toEqual([false, false]);
  });
});

test('a dump whose amounts JSON.parse has rounded says so', () => {
  expect(() => StandardMerkleTree.load(fixture(import.meta.url, 'bare-numbers-dump.json'))).toThrow('past 2^53');
});

test('a tree shares no list with its caller', () => {
  const [list, types] = [airdrop(3), [...TYPES]];
  const tree = StandardMerkleTree.of(list, types);
  const before = structuredClone(tree.dump());
  for (const shared of [list, types, tree.dump().tree, tree.dump().values, tree.dump().leafEncoding]) shared.pop();
  expect(tree.dump()).toEqual(before);
  list[0][1] = 1n;
  expect(() => tree.validate()).toThrow(failure('invalid-data'));
});

test('a mistake is named', () => {
  expect(() => StandardMerkleTree.of(airdrop(1500).with(1400, ['0x01', 'ten']), TYPES)).toThrow('Row 1400: "ten"');
  expect(() => StandardMerkleTree.of(rows, TYPES.join())).toThrow(failure('bad-types'));
  expect(() => StandardMerkleTree.verify(word(1), ['adress'], rows[0], [])).toThrow(failure('bad-types'));
  for (const options of [{ sort: true }, { sortPairs: false }]) {
    expect(() => PackedMerkleTree.of(rows, TYPES, options)).toThrow(failure('invalid-option'));
  }
  expect(() => SimpleMerkleTree.of([word(1), word(2)], { nodeHash: () => '0x01' })).toThrow(failure('invalid-hash'));
});
