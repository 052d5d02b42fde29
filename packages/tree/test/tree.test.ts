import { sha256 } from '@x/hash';
import {
  caesar,
  computeBatchRoot,
  computeRoot,
  guildOfWeavers,
  MerkleTree,
  verify,
  verifyBatch,
  verifyLeaf,
} from '@x/tree';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat, failure, hex, range, utf8 } from '../../../presets/testing.js';
import { notCounts } from './damage.js';
import { fixedValues, mixedValues, models, modelTree, onEachBackend, rfcRoot } from './model.js';

const joined = (path) => path.map(hex).join();

onEachBackend(() => {
  describe.each(models)('$title against the model', (model) => {
    const options = { scheme: model.scheme };

    function checkBatch(tree, expected, values, indices) {
      const proof = tree.proveBatch(indices);
      const proved = indices.map((index) => values[index]);
      expect([proof.indices, joined(proof.path)]).toEqual([indices, joined(expected.path(indices))]);
      expect(verifyBatch(tree.head, proved, proof, options)).toBe(true);
      expect(hex(computeBatchRoot(values.length, proved, proof, options))).toBe(hex(expected.root));
    }

    test('every index of every size to 65', () => {
      for (const size of range(66).slice(model.least)) {
        const values = model.values(size);
        const expected = modelTree(model, values);
        const tree = MerkleTree.create(values, options);
        expect([tree.head, tree.depth]).toEqual([{ root: expected.root, size }, expected.depth]);
        const found = values.map((value, index) => {
          const proof = tree.prove(index);
          return `${proof.index} ${tree.positionOf(index)} ${joined(proof.path)} ${verify(tree.head, value, proof, options)}`;
        });
        expect(found).toEqual(
          range(size).map((at) => `${at} ${expected.positionOf(at)} ${joined(expected.path([at]))} true`),
        );
      }
    });

    test('every node, and each way to check a single proof', () => {
      const values = model.values(11);
      const expected = modelTree(model, values);
      const tree = MerkleTree.create(values, options);
      for (const [index, value] of values.entries()) {
        expect(computeRoot(11, value, tree.prove(index), options)).toEqual(expected.root);
        expect(verifyLeaf(tree.head, model.leaf(value), tree.prove(index), options)).toBe(true);
        for (const level of range(5)) {
          const position = expected.positionOf(index) >> level;
          expect(tree.node(level, position)).toEqual(expected.node(level, position));
        }
      }
    });

    test('every batch of every size to 9', () => {
      for (const size of range(10).slice(model.least)) {
        const values = model.values(size);
        const [tree, expected] = [MerkleTree.create(values, options), modelTree(model, values)];
        for (const mask of range(2 ** size).slice(1)) {
          checkBatch(
            tree,
            expected,
            values,
            range(size).filter((index) => (mask >> index) & 1),
          );
        }
      }
    });

    test('batches in any order', () => {
      const batches = fc
        .integer({ min: 2, max: 150 })
        .chain((size) => fc.tuple(fc.constant(size), fc.shuffledSubarray(range(size), { minLength: 1 })));
      const property = fc.property(batches, ([size, indices]) => {
        const values = model.values(size);
        checkBatch(MerkleTree.create(values, options), modelTree(model, values), values, indices);
      });
      fc.assert(property, { numRuns: 15 });
    });

    test('three values with the batch [0, 2], and indices in falling order', () => {
      for (const [size, indices] of [
        [3, [0, 2]],
        [3, [2, 0]],
        [9, [8, 5, 4, 1]],
        [9, range(9).toReversed()],
      ]) {
        const values = model.values(size);
        checkBatch(MerkleTree.create(values, options), modelTree(model, values), values, indices);
      }
    });

    test('equal values', () => {
      const values = new Array(7).fill(model.values(1)[0]);
      if (model.duplicates) values.splice(5, 2, ...model.values(3).slice(1));
      checkBatch(MerkleTree.create(values, options), modelTree(model, values), values, [6, 0, 3]);
    });

    test('a tree of thousands', () => {
      const values = model.values(4099);
      checkBatch(MerkleTree.create(values, options), modelTree(model, values), values, [4098, 0, 2047, 4096]);
    });
  });
});

describe('values', () => {
  test('every form gives one root, under rfc6962 by default', () => {
    const texts = ['00ff', 'née', '🌳'];
    const data = concat(...texts.map(utf8));
    const forms = [
      texts,
      texts.map((text) => Buffer.from(text)),
      new Set(texts),
      texts.values(),
      { data, valueSize: 4 },
      { data: concat(utf8('x'), data).subarray(1), valueSize: 4 },
      { data: utf8('\n00ff\nnée\r\n🌳'), spans: Uint32Array.of(1, 5, 6, 10, 12, 16) },
    ];
    for (const form of forms) expect(MerkleTree.create(form).root).toEqual(rfcRoot(texts.map(utf8)));
  });

  test.each(models)('$title reads a generator that reuses its buffer', (model) => {
    const values = model.values(9);
    function* reusing() {
      const buffer = new Uint8Array(200);
      for (const value of values) {
        buffer.set(value);
        yield buffer.subarray(0, value.length);
      }
    }
    expect(MerkleTree.create(reusing(), { scheme: model.scheme }).root).toEqual(modelTree(model, values).root);
  });

  test.each([
    ['a bare string', 'abc'],
    ['bare bytes', utf8('abc')],
    ['nothing', undefined],
    ['a number among them', ['a', 1]],
    ['a lone surrogate', ['\ud800']],
    ['a flat buffer with bytes left over', { data: new Uint8Array(5), valueSize: 2 }],
    ['a value size of 0', { data: new Uint8Array(4), valueSize: 0 }],
    ['a span past the end', { data: new Uint8Array(4), spans: Uint32Array.of(0, 5) }],
    ['a span that runs backwards', { data: new Uint8Array(4), spans: Uint32Array.of(3, 1) }],
    ['half a span', { data: new Uint8Array(4), spans: Uint32Array.of(0, 1, 2) }],
  ])('refuses %s', (_, values) => {
    expect(() => MerkleTree.create(values)).toThrow(failure(expect.stringMatching(/^invalid-(values?|input)$/)));
  });

  test('too few for the scheme', () => {
    expect(() => MerkleTree.create([], { scheme: caesar() })).toThrow(failure('too-few-values'));
    for (const count of [0, 1]) {
      expect(() => MerkleTree.create(fixedValues(count), { scheme: guildOfWeavers() })).toThrow(
        failure('too-few-values'),
      );
    }
  });

  test('of the wrong size for the scheme', () => {
    const scheme = guildOfWeavers(sha256, { valueSize: 4 });
    for (const values of [['abcd', 'abc', 'abcde'], ['ab', 'cd'], { data: new Uint8Array(16), valueSize: 8 }]) {
      expect(() => MerkleTree.create(values, { scheme })).toThrow(failure('invalid-value'));
    }
  });
});

describe.each(models)('$title', (model) => {
  const options = { scheme: model.scheme };

  test('proves no index outside the values, and none twice', () => {
    const tree = MerkleTree.create(model.values(5), options);
    for (const index of [5, 7, 8, 2 ** 32, ...notCounts(1)]) {
      expect(() => tree.prove(index)).toThrow(failure('invalid-index'));
      expect(() => tree.proveBatch([0, index])).toThrow(failure('invalid-index'));
      expect(() => tree.positionOf(index)).toThrow(failure('invalid-index'));
    }
    expect(() => tree.proveBatch([1, 2, 1])).toThrow(failure('repeated-index'));
    expect(tree.proveBatch([])).toEqual({ indices: [], path: [] });
  });

  test('changes no argument', () => {
    const values = Object.freeze(model.values(5));
    const tree = MerkleTree.create(values, options);
    const proof = tree.proveBatch(Object.freeze([4, 0]));
    const head = tree.head;
    const before = structuredClone({ head, proof });
    expect(verifyBatch(head, Object.freeze([values[4], values[0]]), proof, options)).toBe(true);
    expect({ head, proof }).toEqual(before);
    expect(values).toEqual(model.values(5));
  });

  test('keeps no argument and gives out none of its own storage', () => {
    const values = fixedValues(5, model.scheme.valueSize);
    const expected = modelTree(model, values);
    const data = Buffer.concat(values);
    const buffers = values.map((value) => Buffer.from(value));
    const trees = [buffers, { data, valueSize: values[0].length }].map((form) => MerkleTree.create(form, options));
    for (const tree of trees) {
      const indices = [4, 1];
      const batch = tree.proveBatch(indices);
      indices.fill(0);
      expect(batch.indices).toEqual([4, 1]);
      const results = [tree.root, tree.head.root, tree.node(0, 1), tree.toData().leaves, ...tree.prove(4).path];
      for (const bytes of [data, ...buffers, ...results, ...batch.path]) bytes.fill(0xaa);
      expect(tree.root).toEqual(expected.root);
      for (const index of range(5)) expect(tree.prove(index).path).toEqual(expected.path([index]));
    }
    expect(MerkleTree.create(values, options).root).toEqual(expected.root);
  });
});

test('the root of an empty tree is a copy too', () => {
  MerkleTree.create([]).root.fill(0);
  expect(MerkleTree.create(mixedValues(0)).root).toEqual(rfcRoot([]));
});
