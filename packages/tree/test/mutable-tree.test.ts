import { sha256 } from '@x/hash';
import { algorandVector, bitcoin, caesar, MerkleTree, MutableTree, rfc6962, verifyConsistency } from '@x/tree';
import { describe, expect, test } from 'vitest';
import { concat, failure, flipped, hex, range } from '../../../presets/testing.js';
import { allModels, consistencyPath, fixedValues, mixedValues, modelTree, rfcRoot } from './model.js';

const MOST = 64;

describe.each(allModels.filter(({ reversed }) => !reversed))('$title', (model) => {
  const { scheme, least } = model;
  const pool = model.values(2 * MOST);

  /** The paths hold every node below the root. */
  function expectModel(tree, values) {
    const expected = modelTree(model, values);
    const indices = range(values.length);
    expect(tree.head).toEqual({ root: expected.root, size: values.length });
    const spell = (paths) => paths.map((path) => hex(concat(...path))).join();
    expect(spell(indices.map((index) => tree.prove(index).path))).toBe(
      spell(indices.map((index) => expected.path([index]))),
    );
  }

  test('grows one value at a time through every size', () => {
    const tree = MutableTree.create(pool.slice(0, least), { scheme });
    for (let size = least; size <= MOST; tree.append([pool[size++]])) expectModel(tree, pool.slice(0, size));
  });

  // Which nodes are hashed does not depend on the scheme, so one of them takes every start.
  const stride = scheme.name === 'rfc6962' ? 1 : 11;

  test('grows by any number of values at once', () => {
    const roots = range(MOST + 1).map((size) => size >= least && hex(modelTree(model, pool.slice(0, size)).root));
    for (let from = least; from <= MOST; from += stride) {
      const grown = (to) => MutableTree.create(pool.slice(0, from), { scheme }).append(pool.slice(from, to));
      expect(
        range(MOST + 1)
          .slice(from)
          .map((to) => hex(grown(to).root)),
      ).toEqual(roots.slice(from));
    }
  });

  test('has every value of every size replaced', () => {
    for (let size = Math.max(least, 1); size <= MOST; size++) {
      const values = pool.slice(0, size);
      const tree = MutableTree.create(values, { scheme });
      for (const index of range(size)) {
        values[index] = pool[MOST + index];
        tree.set(index, values[index]);
        // A later change would mend a node that this one had left stale.
        if (size <= 17 || index === size >> 1) expect(hex(tree.root)).toBe(hex(modelTree(model, values).root));
      }
      expect(hex(tree.root)).toBe(hex(modelTree(model, values).root));
      const ends = [...new Set([size - 1, 0])];
      expect(tree.proveBatch(ends).path.map(hex)).toEqual(modelTree(model, values).path(ends).map(hex));
    }
  });

  test('is stored as a MerkleTree is, and goes on from there', () => {
    const data = MutableTree.create(pool.slice(0, 3), { scheme }).append(pool.slice(3, 11)).toData();
    expect(data).toEqual(MerkleTree.create(pool.slice(0, 11), { scheme }).toData());
    expectModel(MutableTree.fromData(data).set(0, pool[20]).append([pool[11]]), pool.slice(0, 12).with(0, pool[20]));
    expect(() => MutableTree.fromData({ ...data, leaves: flipped(data.leaves) })).toThrow(failure('invalid-data'));
  });
});

test('proves that it has only grown, until a value is replaced', () => {
  const values = mixedValues(20);
  const tree = MutableTree.create([]);
  const heads = values.map((value) => tree.append([value]).head);
  for (const { size } of heads) expect(tree.proveConsistency(size).path).toEqual(consistencyPath(size, values));
  tree.set(7, 'changed');
  const holds = heads.map((head) => verifyConsistency(head, tree.head, tree.proveConsistency(head.size)));
  expect(holds).toEqual(heads.map(({ size }) => size <= 7));
});

/** SHA-256 that tells `onDigests` how many digests each call makes. */
function watched(onDigests) {
  const watch =
    (name) =>
    (...given) => {
      const digests = sha256[name](...given);
      onDigests(digests.length / 32);
      return digests;
    };
  return { ...sha256, digest: watch('digest'), merge: watch('merge'), digestMany: watch('digestMany') };
}

test('a change costs a hash for the leaf and at most one for each level', () => {
  let count = 0;
  const scheme = rfc6962(watched((digests) => (count += digests)));
  const tree = MutableTree.create({ data: new Uint8Array(2 ** 17 - 2), valueSize: 1 }, { scheme });
  for (const change of [
    ...range(4).map(() => () => tree.append(['a'])),
    () => tree.set(0, 'b'),
    () => tree.set(2 ** 17, 'c'),
  ]) {
    count = 0;
    change();
    tree.head;
    tree.prove(5);
    expect(count).toBeGreaterThan(0);
    expect(count).toBeLessThanOrEqual(19);
  }
});

describe('a refused change is no change', () => {
  test('in a Bitcoin list', () => {
    const [a, b, c, d, e, f, g] = fixedValues(7);
    const options = { scheme: bitcoin() };
    const tree = MutableTree.create([a, b, c, d, e], options).append([f]);
    const whole = (one) => [one.toData(), range(one.size).map((index) => one.prove(index))];
    for (const [change, code] of [
      [() => tree.append([e, f]), 'repeated-tail'],
      [() => tree.append([g, g]), 'repeated-tail'],
      [() => tree.append([g, a, a, b, c, d, e, f, g, a]), 'repeated-tail'],
      [() => tree.set(4, f), 'repeated-tail'],
      [() => tree.append([g, 'short']), 'invalid-value'],
      [() => tree.append('text'), 'invalid-values'],
      [() => tree.set(0, 'short'), 'invalid-value'],
      [() => tree.set(0, 7), 'invalid-input'],
      ...[6, -1, 0.5, '0'].map((index) => [() => tree.set(index, g), 'invalid-index']),
    ]) {
      expect(change).toThrow(failure(code));
      expect(whole(tree)).toEqual(whole(MerkleTree.create([a, b, c, d, e, f], options)));
    }
    expect(whole(tree.append([g]))).toEqual(whole(MerkleTree.create([a, b, c, d, e, f, g], options)));
  });

  test('when the hash fails half way', () => {
    let left = Infinity;
    const scheme = rfc6962(watched(() => expect(left--).toBeGreaterThan(0)));
    const values = mixedValues(9);
    const tree = MutableTree.create(values, { scheme });
    left = 2;
    expect(() => tree.set(0, 'a')).toThrow();
    left = Infinity;
    expect(tree.set(8, values[0]).root).toEqual(rfcRoot(values.with(8, values[0])));
  });
});

test('shares no memory with its caller', () => {
  const values = fixedValues(3);
  const data = Buffer.from(concat(...values));
  const options = { scheme: bitcoin() };
  const tree = MutableTree.create({ data, valueSize: 32 }, options);
  const [head, proof] = [tree.head, tree.prove(1)];
  tree.set(0, flipped(values[0]));
  const before = MerkleTree.create(values, options);
  expect([new Uint8Array(data), head, proof]).toEqual([concat(...values), before.head, before.prove(1)]);
  for (const bytes of [data, tree.root, tree.toData().leaves, ...tree.prove(0).path]) bytes.fill(0);
  expect(tree.set(0, values[0]).head).toEqual(before.head);
});

test('needs fixed positions, and as many values as any tree of its scheme', () => {
  const options = { scheme: algorandVector(sha256) };
  expect(() => MutableTree.create(['a'], options)).toThrow(failure('unsupported-scheme'));
  expect(() => MutableTree.fromData(MerkleTree.create(['a'], options).toData())).toThrow(failure('unsupported-scheme'));
  expect(() => MutableTree.create([], { scheme: caesar() })).toThrow(failure('too-few-values'));
});
