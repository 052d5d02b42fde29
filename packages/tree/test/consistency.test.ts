import { CompactRange, MerkleTree, verifyConsistency } from '@x/tree';
import { expect, test } from 'vitest';
import { failure, hex, range, seededBytes } from '../../../presets/testing.js';
import { accepted, damagedHeads, damagedPaths, NOT_OBJECTS, notCounts } from './damage.js';
import { consistencyPath, mixedValues, models, onEachBackend, rfcRoot } from './model.js';

const values = mixedValues(40);
const trees = range(41).map((size) => MerkleTree.create(values.slice(0, size)));
const heads = range(41).map((size) => ({ root: rfcRoot(values.slice(0, size)), size }));
const pairs = (most) => range(most + 1).flatMap((size) => range(size).map((below) => [below + 1, size]));

test('every pair of sizes to 40 gives the proof of RFC 6962', () => {
  for (const [oldSize, size] of pairs(40)) {
    expect(trees[size].proveConsistency(oldSize).path.map(hex)).toEqual(
      consistencyPath(oldSize, values.slice(0, size)).map(hex),
    );
  }
});

onEachBackend(() => {
  test('every such proof verifies', () => {
    const fails = ([from, to]) => !verifyConsistency(heads[from], heads[to], trees[to].proveConsistency(from));
    expect(pairs(40).filter(fails)).toEqual([]);
  });

  test('damage to any field is refused', () => {
    for (const [oldSize, size] of pairs(9)) {
      const [older, newer, proof] = [heads[oldSize], heads[size], trees[size].proveConsistency(oldSize)];
      const proofs = [...NOT_OBJECTS, ...damagedPaths(proof.path).map((path) => ({ path }))];
      expect(accepted(proofs, (bad) => verifyConsistency(older, newer, bad))).toEqual([]);
      const [olders, newers] = [older, newer].map((head) => [...damagedHeads(head), ...heads.toSpliced(head.size, 1)]);
      expect(accepted(olders, (bad) => verifyConsistency(bad, newer, proof))).toEqual([]);
      expect(accepted(newers, (bad) => verifyConsistency(older, bad, proof))).toEqual([]);
      expect(verifyConsistency(newer, older, proof)).toBe(oldSize === size);
    }
  });
});

test('a tree too large to store every level proves from each of them', () => {
  const values = (count) => ({ data: seededBytes(4 * count), valueSize: 4 });
  const tree = MerkleTree.create(values(2 ** 16 + 7));
  for (const oldSize of [1, 2, 4, 6, 12, 2 ** 16 + 2, 2 ** 16 + 4, 2 ** 16 + 6]) {
    const old = new CompactRange().append(values(oldSize)).head;
    expect(verifyConsistency(old, tree.head, tree.proveConsistency(oldSize))).toBe(true);
  }
});

test('a log that rewrote any old value is caught', () => {
  for (const index of range(7)) {
    const rewritten = MerkleTree.create(values.slice(0, 13).with(index, values[20]));
    expect(verifyConsistency(heads[7], rewritten.head, rewritten.proveConsistency(7))).toBe(false);
  }
});

test('nothing is proved from the empty tree, or from a size that the tree never had', () => {
  for (const size of [0, 1, 5]) expect(verifyConsistency(heads[0], heads[size], { path: [] })).toBe(false);
  for (const oldSize of [0, 6, ...notCounts(2)]) {
    expect(() => trees[5].proveConsistency(oldSize)).toThrow(failure('invalid-size'));
  }
});

test.each(models.slice(1))('$title has no consistency proofs', ({ scheme, values }) => {
  const tree = MerkleTree.create(values(4), { scheme });
  expect(() => tree.proveConsistency(2)).toThrow(failure('unsupported-scheme'));
  expect(() => verifyConsistency(tree.head, tree.head, { path: [] }, { scheme })).toThrow(
    failure('unsupported-scheme'),
  );
});
