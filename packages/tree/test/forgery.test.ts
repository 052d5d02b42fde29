import { sha256 } from '@x/hash';
import {
  algorand,
  algorandVector,
  caesar,
  computeBatchRoot,
  computeRoot,
  guildOfWeavers,
  MerkleTree,
  verify,
  verifyBatch,
  verifyLeaf,
} from '@x/tree';
import { describe, expect, test } from 'vitest';
import { concat, failure, flipped, range, utf8 } from '../../../presets/testing.js';
import { accepted, damagedBytes, damagedHeads, damagedPaths, NOT_OBJECTS, notCounts } from './damage.js';
import { EMPTY, fixedValues, h, mixedValues, models, modelTree, onEachBackend, ZEROS } from './model.js';

onEachBackend(() => {
  describe.each(models)('damage under $title', (model) => {
    const options = { scheme: model.scheme };
    const sizes = [1, 2, 5, 8, 11].filter((size) => size >= model.least);

    test.each(sizes)('to each field of each single proof of %i', (size) => {
      const values = model.values(size);
      const tree = MerkleTree.create(values, options);
      for (const [index, value] of values.entries()) {
        const [head, proof] = [tree.head, tree.prove(index)];
        const indices = [...range(33).toSpliced(index, 1), index - 16, index + 2 ** 32, ...notCounts(index)];
        const proofs = [
          ...NOT_OBJECTS,
          ...indices.map((bad) => ({ ...proof, index: bad })),
          ...damagedPaths(proof.path).map((path) => ({ index, path })),
        ];
        for (const [check, subject] of [
          [verify, value],
          [verifyLeaf, model.leaf(value)],
        ]) {
          expect(check(head, subject, proof, options)).toBe(true);
          expect(accepted(proofs, (bad) => check(head, subject, bad, options))).toEqual([]);
          expect(accepted(damagedHeads(head), (bad) => check(bad, subject, proof, options))).toEqual([]);
          expect(accepted([...damagedBytes(subject), '\ud800'], (bad) => check(head, bad, proof, options))).toEqual([]);
        }
      }
    });

    test.each([[[10, 0, 5]], [[2, 3]], [range(11)]])('to each field of the batch %j', (indices) => {
      const values = model.values(11);
      const tree = MerkleTree.create(values, options);
      const [head, proof] = [tree.head, tree.proveBatch(indices)];
      const proved = indices.map((index) => values[index]);
      const badIndices = [
        ...[null, undefined, [], indices.toReversed(), indices.slice(1), [...indices, 7], new Array(indices.length)],
        ...[indices[1], 11, indices[0] + 16, ...notCounts(indices[0])].map((bad) => indices.with(0, bad)),
      ];
      const proofs = [
        ...NOT_OBJECTS,
        ...badIndices.map((bad) => ({ ...proof, indices: bad })),
        ...damagedPaths(proof.path).map((path) => ({ indices, path })),
      ];
      const badValues = [
        ...[...NOT_OBJECTS, proved.toReversed(), proved.slice(0, -1), [...proved, proved[0]]],
        ...proved.flatMap((value, at) => damagedBytes(value).map((bad) => proved.with(at, bad))),
      ];
      expect(verifyBatch(head, proved, proof, options)).toBe(true);
      expect(accepted(proofs, (bad) => verifyBatch(head, proved, bad, options))).toEqual([]);
      expect(accepted(badValues, (bad) => verifyBatch(head, bad, proof, options))).toEqual([]);
      expect(accepted(damagedHeads(head), (bad) => verifyBatch(bad, proved, proof, options))).toEqual([]);
    });
  });
});

describe.each(models)('forgery under $title', (model) => {
  const options = { scheme: model.scheme };
  const values = model.values(8);
  const { root, node, path } = modelTree(model, values);
  const head = { root, size: 8 };

  test('an inner node as a leaf, or its children as a value', () => {
    const proof = { index: 0, path: path([0]).slice(1) };
    expect(verifyLeaf(head, node(1, 0), proof, options)).toBe(false);
    expect(verifyLeaf(head, root, { index: 0, path: [] }, options)).toBe(false);
    const children = concat(node(0, 0), node(0, 1));
    for (const value of [node(1, 0), children, concat(utf8('MA'), children)]) {
      expect(verify(head, value, proof, options)).toBe(false);
      expect(verifyBatch(head, [value], { indices: [0], path: proof.path }, options)).toBe(false);
    }
  });

  test('a false claim beside a true one, at the same index or beyond the tree', () => {
    const lie = flipped(values[3]);
    for (const index of [3, 8, 11]) {
      for (const siblings of [path([3]), path([3]).flatMap((sibling) => [sibling, sibling])]) {
        expect(verifyBatch(head, [lie, values[3]], { indices: [index, 3], path: siblings }, options)).toBe(false);
        expect(verifyBatch(head, [values[3], lie], { indices: [3, index], path: siblings }, options)).toBe(false);
      }
    }
    expect(verifyBatch(head, [values[3], values[3]], { indices: [3, 3], path: path([3]) }, options)).toBe(false);
  });

  test('a batch of nothing', () => {
    for (const siblings of [[], [root]])
      expect(verifyBatch(head, [], { indices: [], path: siblings }, options)).toBe(false);
  });

  test('a failure is not mistaken for a root', () => {
    for (const bad of ['false', utf8('false'), false, undefined, EMPTY]) {
      expect(verifyBatch({ root: bad, size: 8 }, [values[0]], { indices: [0], path: [] }, options)).toBe(false);
      expect(verify({ root: bad, size: 8 }, values[0], { index: 0, path: [] }, options)).toBe(false);
    }
  });

  test('a proof that brings its own size and scheme', () => {
    const proof = { index: 1, path: path([1]), size: 8, scheme: model.scheme };
    expect(verify({ root, size: 16 }, values[1], proof, options)).toBe(false);
    for (const { scheme } of models) expect(verify(head, values[1], proof, { scheme })).toBe(scheme === model.scheme);
  });

  test('a head that hides the last value as padding', () => {
    expect(verify({ root, size: 7 }, values[6], { index: 6, path: path([6]) }, options)).toBe(model.reversed === true);
    expect(verify({ root, size: 7 }, values[3], { index: 3, path: path([3]) }, options)).toBe(!model.reversed);
  });

  test('a head of the largest size is refused at once', () => {
    const size = Number.MAX_SAFE_INTEGER;
    expect(verify({ root, size }, values[0], { index: size - 1, path: new Array(53).fill(root) }, options)).toBe(false);
  });

  test('computing a root from a malformed proof throws', () => {
    for (const [index, siblings] of [
      [8, path([0])],
      [0, path([0]).slice(1)],
      [0, [...path([0]), root]],
      [0, null],
    ]) {
      expect(() => computeRoot(8, values[0], { index, path: siblings }, options)).toThrow(failure('invalid-proof'));
      expect(() => computeBatchRoot(8, [values[0]], { indices: [index], path: siblings }, options)).toThrow(
        failure('invalid-proof'),
      );
    }
  });
});

test.each([
  ['caesar', caesar(), utf8('0')],
  ['guildOfWeavers', guildOfWeavers(), ZEROS],
  ['algorandVector', algorandVector(sha256), utf8('MB')],
])('%s: padding is no value, though the root is the same', (_, scheme, padding) => {
  const { head } = MerkleTree.create(fixedValues(3), { scheme });
  const longer = MerkleTree.create([...fixedValues(3), padding], { scheme });
  expect(longer.root).toEqual(head.root);
  expect(verify(longer.head, padding, longer.prove(3), { scheme })).toBe(true);
  expect(verify(head, padding, longer.prove(3), { scheme })).toBe(false);
  expect(verifyBatch(head, [padding], longer.proveBatch([3]), { scheme })).toBe(false);
});

test('caesar: a list of joined leaves has the same root, and proves nothing of the true list', () => {
  const scheme = caesar();
  const [a, b, c, d] = mixedValues(4);
  const { head } = MerkleTree.create([a, b, c, d], { scheme });
  const forged = MerkleTree.create([concat(h(a), h(b)), concat(h(c), h(d))], { scheme });
  expect(forged.root).toEqual(head.root);
  expect(verify(head, concat(h(a), h(b)), forged.prove(0), { scheme })).toBe(false);
});

test('caesar: digests are not joined as text, so every bit of a sibling and of the root counts', () => {
  const scheme = caesar();
  const { head } = MerkleTree.create(['a', 'b'], { scheme });
  const check = (root, sibling) => verify({ root, size: 2 }, 'a', { index: 0, path: [sibling] }, { scheme });
  const flips = (bytes) => range(256).map((bit) => bytes.with(bit >> 3, bytes[bit >> 3] ^ (1 << (bit & 7))));
  expect(check(head.root, h(utf8('b')))).toBe(true);
  expect(accepted(flips(h(utf8('b'))), (bad) => check(head.root, bad))).toEqual([]);
  expect(accepted(flips(head.root), (bad) => check(bad, h(utf8('b'))))).toEqual([]);
});

test('caesar: a known left node may start with a zero', () => {
  const scheme = caesar();
  for (const first of [0x00, 0x30]) {
    const values = [
      range(5000)
        .map(String)
        .find((text) => h(utf8(text))[0] === first),
      'b',
      'c',
    ];
    const tree = MerkleTree.create(values, { scheme });
    expect(verifyBatch(tree.head, values.slice(0, 2), tree.proveBatch([0, 1]), { scheme })).toBe(true);
  }
});

test.each([20, 32, 40])(
  'guildOfWeavers: the boundary between a value of %i bytes and its neighbour is fixed',
  (valueSize) => {
    const scheme = guildOfWeavers(sha256, { valueSize });
    const values = fixedValues(3, valueSize);
    const tree = MerkleTree.create(values, { scheme });
    for (const index of range(3)) {
      const [neighbour, top] = tree.prove(index).path;
      const pair = index === 1 ? concat(neighbour, values[1]) : concat(values[index], neighbour);
      const cuts = range(pair.length + 1).filter((cut) => {
        const halves = [pair.subarray(0, cut), pair.subarray(cut)];
        return verify(tree.head, halves[index % 2], { index, path: [halves[1 - (index % 2)], top] }, { scheme });
      });
      expect(cuts).toEqual([valueSize]);
    }
  },
);

test('algorand: only a sibling that is truly missing may be empty or zero', () => {
  const scheme = algorand(sha256);
  const values = mixedValues(5);
  const tree = MerkleTree.create(values, { scheme });
  const top = tree.prove(4).path[2];
  expect(verify(tree.head, values[4], { index: 4, path: [ZEROS, EMPTY, top] }, { scheme })).toBe(true);
  expect(verify(tree.head, values[4], { index: 4, path: [top] }, { scheme })).toBe(false);
  expect(verifyLeaf(tree.head, ZEROS, { index: 5, path: [h(values[4]), EMPTY, top] }, { scheme })).toBe(false);
  const lone = h(utf8('MA'), h(values[0]), ZEROS);
  expect(verify({ root: lone, size: 2 }, values[0], { index: 0, path: [EMPTY] }, { scheme })).toBe(false);
});
