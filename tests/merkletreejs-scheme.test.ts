import { keccak256, sha256, sha512 } from '@x/hash';
import { CompactRange, MerkleTree, merkletreejs, verify, verifyBatch, verifyConsistency } from '@x/tree';
import { MerkleTree as Theirs } from 'merkletreejs';
import { describe, expect, test } from 'vitest';
import { failure, range, seededBytes } from '../presets/testing.js';

const leavesOf = (count, size = 32) => range(count).map((index) => seededBytes(size, index));
const hex = (bytes) => `0x${Buffer.from(bytes).toString('hex')}`;
const theirTree = (leaves, hash, options) =>
  new Theirs(
    leaves.map((leaf) => Buffer.from(leaf)),
    (bytes) => Buffer.from(hash.digest(bytes)),
    options,
  );
const sorted = { scheme: merkletreejs(keccak256, { sortPairs: true }) };
const unsorted = { scheme: merkletreejs(keccak256) };

describe.each([false, true])('sortPairs: %s', (sortPairs) => {
  test.each([keccak256, sha256, sha512])('roots and paths are those of merkletreejs, over $name', (hash) => {
    const scheme = merkletreejs(hash, { sortPairs });
    for (let size = 1; size <= (hash === keccak256 ? 33 : 7); size++) {
      const leaves = leavesOf(size, hash.size);
      const [ours, theirs] = [MerkleTree.create(leaves, { scheme }), theirTree(leaves, hash, { sortPairs })];
      expect(hex(ours.root)).toBe(theirs.getHexRoot());
      expect(hex(new CompactRange({ scheme }).append(leaves).head.root)).toBe(theirs.getHexRoot());
      for (const [index, leaf] of leaves.entries()) {
        const proof = ours.prove(index);
        expect(proof.path.map(hex)).toEqual(theirs.getHexProof(Buffer.from(leaf), index));
        expect(verify(ours.head, leaf, proof, { scheme })).toBe(true);
        expect(verify(ours.head, seededBytes(hash.size, 99), proof, { scheme })).toBe(false);
      }
      expect(verifyBatch(ours.head, leaves, ours.proveBatch(range(size)), { scheme })).toBe(true);
    }
  });

  const options = sortPairs ? sorted : unsorted;
  const other = sortPairs ? unsorted : sorted;
  const leaves = leavesOf(11);
  const root = theirTree(leaves, keccak256, { sortPairs }).getHexRoot();

  test('stored trees and ranges remember it', () => {
    const tree = MerkleTree.create(leaves, options).toData();
    const start = new CompactRange(options).append(leaves.slice(0, 5));
    expect(hex(MerkleTree.fromData(tree).root)).toBe(root);
    expect(hex(CompactRange.fromData(start.toData()).append(leaves.slice(5)).head.root)).toBe(root);
    expect(() => MerkleTree.fromData(tree, other)).toThrow(failure('scheme-mismatch'));
    expect(() => CompactRange.fromData(start.toData(), other)).toThrow(failure('scheme-mismatch'));
    expect(() => start.concat(new CompactRange({ begin: 5, ...other }))).toThrow(failure('scheme-mismatch'));
  });

  test('data of a hand-written scheme of the same name opens with either scheme, and is never guessed at', () => {
    const scheme = { name: 'merkletreejs', hash: keccak256, valueSize: 32, odd: 'promote', sortsPairs: sortPairs };
    const data = new CompactRange({ scheme }).append(leaves).toData();
    expect(data.scheme).toBe('merkletreejs');
    const next = new CompactRange({ begin: 11, scheme: { ...scheme, sortsPairs: !sortPairs } });
    expect(() => CompactRange.fromData(data, { scheme }).concat(next)).toThrow(failure('scheme-mismatch'));
    for (const given of [{ scheme }, options]) expect(hex(CompactRange.fromData(data, given).head.root)).toBe(root);
    expect(() => CompactRange.fromData(data)).toThrow(failure('invalid-data'));
  });
});

test('sorted pairs bind neither the index nor the level, and unsorted pairs bind both', () => {
  const leaves = leavesOf(3);
  for (const options of [sorted, unsorted]) {
    const tree = MerkleTree.create(leaves, options);
    expect(verify(tree.head, leaves[0], { ...tree.prove(0), index: 1 }, options)).toBe(options === sorted);
    expect(verify(tree.head, tree.node(1, 0), { index: 2, path: [leaves[2]] }, options)).toBe(options === sorted);
  }
});

test('only unsorted pairs have consistency proofs', () => {
  const [a, b, c, d] = leavesOf(4);
  const [old, grown] = [MerkleTree.create([a, b], unsorted), MerkleTree.create([a, b, c, d], unsorted)];
  expect(verifyConsistency(old.head, grown.head, grown.proveConsistency(2), unsorted)).toBe(true);

  const reordered = MerkleTree.create([c, d, a, b], sorted);
  const forged = { path: [reordered.node(1, 0)] };
  const oldHead = MerkleTree.create([a, b], sorted).head;
  expect(() => reordered.proveConsistency(2)).toThrow(failure('unsupported-scheme'));
  expect(() => verifyConsistency(oldHead, reordered.head, forged, sorted)).toThrow(failure('unsupported-scheme'));
});

test.each([
  true,
  null,
  { sortPairs: 'false' },
  { sortsPairs: true },
  { sort: true },
  { sortLeaves: true },
  { hashLeaves: true },
  { duplicateOdd: true },
  { isBitcoinTree: true },
  { complete: true },
  { fillDefaultHash: () => new Uint8Array(32) },
])('the options %o are refused, not ignored', (options) => {
  expect(() => merkletreejs(keccak256, options)).toThrow(failure('invalid-scheme'));
});

test('no leaves, and leaves in hex, are refused', () => {
  expect(() => MerkleTree.create([], sorted)).toThrow(failure('too-few-values'));
  expect(() => MerkleTree.create(leavesOf(2).map(hex), sorted)).toThrow(failure('invalid-value'));
});
