import { createHash as nodeHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createHash, fromNoble } from '@x/hash';
import {
  algorand,
  algorandVector,
  caesar,
  MerkleTree,
  verify,
  verifyBatch,
  verifyConsistency,
  verifyLeaf,
} from '@x/tree';
import { unpack } from 'msgpackr';
import { describe, expect, test } from 'vitest';
import { fixture, hex, publicData, unhex } from '../../../presets/testing.js';
import { EMPTY, onEachBackend } from './model.js';

const caesarVectors = fixture(import.meta.url, 'caesar.json');
const algorandVectors = fixture(import.meta.url, 'merklearray.json');
const rfcFolder = publicData('rfc6962');

// SHA-1 is not built in, so it also shows that a user's own hash works.
const sha1 = Object.assign((data) => new Uint8Array(nodeHash('sha1').update(data).digest()), {
  outputLen: 20,
  blockLen: 64,
  create: () => nodeHash('sha1'),
});

function expectProofs(scheme, values, root, singles, batches) {
  const tree = MerkleTree.create(values, { scheme });
  expect(hex(tree.root)).toBe(root);
  for (const [index, path] of singles) {
    expect(tree.prove(index).path.map(hex)).toEqual(path);
    expect(verify(tree.head, values[index], { index, path: path.map(unhex) }, { scheme })).toBe(true);
  }
  for (const [indices, path] of batches) {
    expect(tree.proveBatch(indices).path.map(hex)).toEqual(path);
    const proved = indices.map((index) => values[index]);
    expect(verifyBatch(tree.head, proved, { indices, path: path.map(unhex) }, { scheme })).toBe(indices.length > 0);
  }
  return tree;
}

onEachBackend(() => {
  test.each(caesarVectors.bytes)('caesar: $name, $algorithm', (vector) => {
    const tree = expectProofs(
      caesar(vector.algorithm === 'sha1' ? fromNoble('sha1', sha1) : createHash(vector.algorithm)),
      vector.values.map(unhex),
      vector.commitment,
      vector.derivedProofs.map(({ index, proof }) => [index, proof.map(([, sibling]) => sibling)]),
      vector.derivedSeveralProofs.map(({ indexes, proof }) => [indexes, proof.map(([, , node]) => node)]),
    );
    expect(2 ** tree.depth).toBe(vector.size);
  });

  test.each(algorandVectors.trees)('Algorand: $leaves.length of $hash, vector $vectorCommitment', (vector) => {
    const hash = createHash(vector.hash === 'sumhash' ? 'sumhash512' : vector.hash);
    const tree = expectProofs(
      (vector.vectorCommitment ? algorandVector : algorand)(hash),
      vector.leaves.map(unhex),
      vector.root,
      vector.single.map(({ index, path }) => [Number(index), path]),
      // Algorand's prover drops a repeated index, and ours refuses it.
      vector.multi.map(({ indices, path }) => [[...new Set(indices.map(Number))], path]),
    );
    for (const { treeDepth } of vector.single) expect(tree.depth).toBe(treeDepth);
  });

  // Our proofs name neither a hash nor a depth, so a case that alters only those has no counterpart.
  const altersOnlyLabels = /^(other hash type|tree depth raised by one)$/;
  const verdicts = algorandVectors.verify.filter(({ name }) => !altersOnlyLabels.test(name));

  test.each(verdicts)('Algorand verdict: $name, vector $vectorCommitment', (vector) => {
    const { pth = [], td } = unpack(unhex(vector.proofMsgpack));
    const scheme = (vector.vectorCommitment ? algorandVector : algorand)(createHash('sha256'));
    const head = { root: unhex(vector.root), size: td === 64 ? 2 ** 64 : 5 };
    const indices = vector.elements.map(({ index }) => Number(index));
    const values = vector.elements.map(({ leaf }) => unhex(leaf));
    const path = pth.map((sibling) => sibling ?? EMPTY);
    const expected = vector.verdict === 'valid' && !vector.lenient && values.length > 0;
    expect(verifyBatch(head, values, { indices, path }, { scheme })).toBe(expected);
    if (values.length === 1) expect(verify(head, values[0], { index: indices[0], path }, { scheme })).toBe(expected);
  });

  describe.skipIf(!rfcFolder)('the verdicts of transparency-dev/merkle', () => {
    const bytes = (text) => Buffer.from(text, 'base64');
    const pathOf = ({ proof }) => (proof ?? []).map(bytes);

    function disagreements(file, verifier) {
      const { cases } = JSON.parse(readFileSync(`${rfcFolder}/${file}`, 'utf8'));
      expect(cases).toHaveLength(98);
      return cases.filter((item) => verifier(item) !== !item.wantErr).map((item) => item.file);
    }

    test('inclusion', () => {
      const verifier = (item) =>
        verifyLeaf({ root: bytes(item.root), size: item.treeSize }, bytes(item.leafHash), {
          index: item.leafIdx,
          path: pathOf(item),
        });
      expect(disagreements('inclusion.json', verifier)).toEqual([]);
    });

    test('consistency, except that roots of 12 bytes are refused', () => {
      const verifier = (item) =>
        verifyConsistency(
          { root: bytes(item.root1), size: item.size1 },
          { root: bytes(item.root2), size: item.size2 },
          { path: pathOf(item) },
        );
      expect(disagreements('consistency.json', verifier)).toEqual([
        'additional/sizes-are-equal-one-and-proof-is-empty.json',
      ]);
    });
  });
});
