import { createHash, sha256, sha512 } from '@x/hash';
import { guildOfWeavers, MerkleTree, verify, verifyBatch } from '@x/tree';
import { fromGuildBatchProof, fromGuildProof, toGuildBatchProof, toGuildProof } from '@x/tree/guildofweavers';
import { describe, expect, test } from 'vitest';
import { failure, fixture, hex, range, unhex } from '../../../presets/testing.js';
import { NOT_OBJECTS, notCounts } from './damage.js';
import { fixedValues, onEachBackend } from './model.js';

const vectors = fixture(import.meta.url, 'guildofweavers.json');
const trees = vectors.trees.flatMap((tree) => tree.results.map((result) => ({ ...tree, ...result })));
const optionsOf = ({ algorithm, valueSize }) => ({ scheme: guildOfWeavers(createHash(algorithm), { valueSize }) });
const headOf = ({ root, count }) => ({ root: unhex(root), size: count });
const batchOf = ({ values, nodes, depth }) => ({
  values: values.map(unhex),
  nodes: nodes.map((list) => list.map(unhex)),
  depth,
});

/** A proof may be refused by the converter or by the verifier. */
function verdict(check) {
  try {
    return check();
  } catch (error) {
    expect(error).toEqual(failure('invalid-proof'));
    return false;
  }
}

onEachBackend(() => {
  test.each(trees)('$count values of $valueSize bytes, $algorithm', (vector) => {
    const [size, values, options] = [vector.count, vector.values.map(unhex), optionsOf(vector)];
    const tree = MerkleTree.create(values, options);
    expect([hex(tree.root), tree.depth]).toEqual([vector.root, vector.depth]);
    for (const { index, proof: theirs } of vector.proofs) {
      const proof = tree.prove(index);
      expect(toGuildProof(size, values[index], proof).map(hex)).toEqual(theirs);
      expect(fromGuildProof(size, index, theirs.map(unhex))).toEqual({ value: values[index], proof });
      expect(verify(tree.head, values[index], proof, options)).toBe(true);
    }
    for (const theirs of vector.batchProofs) {
      const proof = tree.proveBatch(theirs.indexes);
      const proved = theirs.indexes.map((index) => values[index]);
      expect(toGuildBatchProof(size, proved, proof)).toEqual(batchOf(theirs));
      expect(fromGuildBatchProof(size, theirs.indexes, batchOf(theirs))).toEqual({ values: proved, proof });
      expect(verifyBatch(tree.head, proved, proof, options)).toBe(true);
    }
  });

  test.each(vectors.verify)('single verdict: $name', (vector) => {
    const [value, ...path] = vector.proof.map(unhex);
    expect(verify(headOf(vector), value, { index: vector.index, path }, optionsOf(vector))).toBe(vector.genuine);
    const converted = () => {
      const { value, proof } = fromGuildProof(vector.count, vector.index, vector.proof.map(unhex));
      return verify(headOf(vector), value, proof, optionsOf(vector));
    };
    expect(verdict(converted)).toBe(vector.genuine);
  });

  test.each(vectors.verifyBatch)('batch verdict: $name', (vector) => {
    const converted = () => {
      const { values, proof } = fromGuildBatchProof(vector.count, vector.indexes, batchOf(vector));
      return verifyBatch(headOf(vector), values, proof, optionsOf(vector));
    };
    expect(verdict(converted)).toBe(vector.genuine);
  });

  test.each([
    [sha512, 32],
    [sha512, 64],
    [sha256, 5000],
  ])('other digest and value sizes give proofs that verify (%#)', (hash, valueSize) => {
    const options = { scheme: guildOfWeavers(hash, { valueSize }) };
    const values = fixedValues(5, valueSize);
    const tree = MerkleTree.create(values, options);
    for (const index of range(5)) expect(verify(tree.head, values[index], tree.prove(index), options)).toBe(true);
  });
});

describe('the converter', () => {
  const values = fixedValues(16);
  const tree = MerkleTree.create(values, { scheme: guildOfWeavers() });
  const indices = [11, 0, 2];
  const proved = indices.map((index) => values[index]);
  const batch = () => toGuildBatchProof(16, proved, tree.proveBatch(indices));
  const single = () => toGuildProof(16, values[3], tree.prove(3));
  const refuses = (convert) => expect(convert).toThrow(failure('invalid-proof'));

  test('moves a path to an earlier list once two paths to its left have met', () => {
    const at = (level, position) => tree.node(level, position);
    expect(batch().nodes).toEqual([
      [at(0, 1), at(2, 1)],
      [at(0, 3), at(2, 3)],
      [at(0, 10), at(1, 4)],
    ]);
  });

  test('refuses any other layout of a batch', () => {
    const { nodes } = batch();
    const moved = [nodes[0], nodes[1].slice(0, 1), [...nodes[2], nodes[1][1]]];
    const changes = [
      ...[moved, [...nodes, []], nodes.flat(), nodes.with(0, null), nodes.with(0, ['a', 'b']), new Array(3), null].map(
        (bad) => ({ nodes: bad }),
      ),
      ...[[...proved, values[1]], new Array(3), null].map((bad) => ({ values: bad })),
      ...[3, 5, '4'].map((depth) => ({ depth })),
    ];
    for (const change of changes) refuses(() => fromGuildBatchProof(16, indices, { ...batch(), ...change }));
    refuses(() => toGuildBatchProof(16, proved.slice(1), tree.proveBatch(indices)));
    refuses(() => toGuildBatchProof(32, proved, tree.proveBatch(indices)));
    refuses(() => toGuildProof(8, values[3], tree.prove(3)));
  });

  test('refuses what is no proof, no index or no size', () => {
    for (const bad of NOT_OBJECTS) {
      refuses(() => fromGuildProof(16, 3, bad));
      refuses(() => toGuildProof(16, values[3], bad));
      refuses(() => fromGuildBatchProof(16, indices, bad));
      refuses(() => fromGuildBatchProof(16, bad, batch()));
      refuses(() => toGuildBatchProof(16, proved, bad));
    }
    for (const bad of [16, ...notCounts(3)]) refuses(() => fromGuildProof(16, bad, single()));
    for (const bad of [0, 1, ...notCounts(16)])
      expect(() => fromGuildProof(bad, 0, single())).toThrow(failure('invalid-size'));
  });

  test('copies the bytes, also out of Buffers', () => {
    const theirs = single().map((bytes) => Buffer.from(bytes));
    const converted = fromGuildProof(16, 3, theirs);
    for (const bytes of theirs) bytes.fill(0);
    expect(converted).toEqual({ value: values[3], proof: tree.prove(3) });
  });
});
