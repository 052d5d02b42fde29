import { SimpleMerkleTree, StandardMerkleTree } from '@openzeppelin/merkle-tree';
import {
  OpenZeppelinTree,
  sortedOrder,
  verifyArrangedBatch,
  verifySimple,
  verifySimpleBatch,
  verifyStandard,
  verifyStandardBatch,
} from '@x/tree/openzeppelin';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat, failure, flipped, hex, range, unhex } from '../../../presets/testing.js';
import { accepted, damagedBytes, damagedPaths, NOT_OBJECTS, notCounts } from './damage.js';
import { fixedValues, onEachBackend, ZEROS } from './model.js';

const prefixed = (bytes) => `0x${hex(bytes)}`;
const word = (number) => unhex(number.toString(16).padStart(64, '0'));

// Each takes numbers, of which equal ones make equal leaves.
const kinds = [
  {
    name: 'simple',
    // Every third leaf begins with the same bytes, which the sort has to look past.
    encode: (number) => (number % 3 ? fixedValues(number + 1)[number] : word(1000 - number)),
    theirs: (values, options) => SimpleMerkleTree.of(values.map(prefixed), options),
    verify: verifySimple,
    verifyBatch: verifySimpleBatch,
  },
  {
    name: 'standard',
    encode: (number) => concat(word(number), word(7 * number)),
    theirs: (values, options) =>
      StandardMerkleTree.of(
        values.map((value) => [prefixed(value.subarray(0, 32)), prefixed(value.subarray(32))]),
        ['bytes32', 'bytes32'],
        options,
      ),
    verify: verifyStandard,
    verifyBatch: verifyStandardBatch,
  },
];

describe.each(kinds)('$name', ({ name, encode, theirs, verify, verifyBatch }) => {
  const create = OpenZeppelinTree[name];

  test.each([
    [true, 41],
    [false, 41],
    [true, 3],
    [false, 3],
  ])('every size to 40 agrees with the package: sorted %s, %i different leaves at most', (sortLeaves, variety) => {
    for (const size of range(41).slice(1)) {
      const values = range(size).map((index) => encode(index % variety));
      const [tree, peer] = [create(values, { sortLeaves }), theirs(values, { sortLeaves })];
      const dump = peer.dump();
      const leafOf = (index) => dump.tree[dump.values[index].treeIndex];
      expect([prefixed(tree.root), tree.size]).toEqual([peer.root, size]);
      for (const [index, value] of values.entries()) {
        expect([tree.leaf(index), ...tree.prove(index)].map(prefixed)).toEqual([
          leafOf(index),
          ...peer.getProof(index),
        ]);
        expect(verify(tree.root, value, tree.prove(index))).toBe(true);
      }
      for (const indices of fc.sample(fc.shuffledSubarray(range(size), { minLength: 1 }), { numRuns: 3, seed: size })) {
        const [ours, expected] = [tree.proveBatch(indices), peer.getMultiProof(indices)];
        expect([ours.leaves.map(prefixed), ours.proof.map(prefixed), ours.proofFlags]).toEqual([
          expected.leaves.map((value) => peer.leafHash(value)),
          expected.proof,
          expected.proofFlags,
        ]);
        const proved = tree.batchOrder(indices).map((index) => values[index]);
        expect(verifyBatch(tree.root, proved, ours)).toBe(true);
      }
    }
  });

  const values = range(9).map(encode);
  const tree = create(values);
  const inOrder = (indices) => tree.batchOrder(indices).map((index) => values[index]);

  onEachBackend(() => {
    test('leaves are sorted unless told otherwise', () => {
      expect(prefixed(create(values).root)).toBe(theirs(values).root);
    });
  });

  test('nine values with every subset, in falling order; three with [0, 2]', () => {
    for (const mask of range(512).slice(1)) {
      const indices = range(9).filter((index) => (mask >> index) & 1);
      expect(verifyBatch(tree.root, inOrder(indices), tree.proveBatch(indices.toReversed()))).toBe(true);
    }
    const three = create(values.slice(0, 3), { sortLeaves: false });
    expect(verifyBatch(three.root, [values[0], values[2]], three.proveBatch([0, 2]))).toBe(true);
  });

  test('damage to a proof', () => {
    const [root, value, proof] = [tree.root, values[4], tree.prove(4)];
    const proofs = [...damagedPaths(proof), new Array(2000).fill(root)];
    expect(accepted(proofs, (bad) => verify(root, value, bad))).toEqual([]);
    expect(accepted(damagedBytes(value), (bad) => verify(root, bad, proof))).toEqual([]);
    expect(accepted(damagedBytes(root), (bad) => verify(bad, value, proof))).toEqual([]);
  });

  test.each([[[3]], [[8, 0, 5]], [range(9)]])('unused, missing or damaged hashes and flags, in %j', (indices) => {
    const [good, proved] = [tree.proveBatch(indices), inOrder(indices)];
    const { leaves, proof, proofFlags } = good;
    const flags = [
      ...[undefined, [...proofFlags, true], [...proofFlags, false], proofFlags.map(Number)],
      ...proofFlags.flatMap((flag, at) => [proofFlags.with(at, !flag), proofFlags.toSpliced(at, 1)]),
    ];
    const forged = [
      ...NOT_OBJECTS,
      ...damagedPaths(proof).map((bad) => ({ ...good, proof: bad })),
      ...damagedPaths(leaves).flatMap((bad) => (bad === undefined ? [] : [{ ...good, leaves: bad }])),
      ...flags.flatMap((bad) => [proof, [...proof, tree.root]].map((path) => ({ proof: path, proofFlags: bad }))),
    ];
    expect(verifyBatch(tree.root, proved, { proof, proofFlags })).toBe(true);
    expect(accepted(forged, (bad) => verifyBatch(tree.root, proved, bad))).toEqual([]);
    const lies = [...NOT_OBJECTS, proved.slice(1), [...proved, flipped(proved[0])], proved.with(0, flipped(proved[0]))];
    expect(accepted(lies, (bad) => verifyBatch(tree.root, bad, { proof, proofFlags }))).toEqual([]);
  });

  test('no short multiproof lets a false value ride along, not even under a root with a zero leaf', () => {
    const target = name === 'simple' ? create([ZEROS, values[1]]) : create(values.slice(0, 2));
    const nodes = fc.constantFrom(ZEROS, target.root, target.leaf(0), target.leaf(1));
    const claims = fc.shuffledSubarray([values[0], values[1], values[7]], { minLength: 1 });
    const short = (item) => fc.array(item, { maxLength: 3 });
    const property = fc.property(claims, short(nodes), short(fc.boolean()), (claimed, proof, proofFlags) => {
      return !claimed.includes(values[7]) || !verifyBatch(target.root, claimed, { proof, proofFlags });
    });
    fc.assert(property, { numRuns: 5000 });
  });

  test('the proof of nothing is as in the package, and proves nothing', () => {
    expect(tree.proveBatch([])).toEqual({ leaves: [], proof: [tree.root], proofFlags: [] });
    expect(verifyBatch(tree.root, [], tree.proveBatch([]))).toBe(false);
  });

  test('a 0x string is refused with the remedy, by the tree and by its verifiers', () => {
    const advice = expect.objectContaining({ code: 'invalid-value', message: expect.stringContaining('fromHex') });
    const text = prefixed(values[1]);
    // The last has 32 characters, and so the size of a simple leaf.
    for (const bad of [text, text.toUpperCase(), `${text}\r`, '0x', text.slice(0, 32)]) {
      expect(() => create([values[0], bad])).toThrow(advice);
      expect(() => create(new Set([bad]).values())).toThrow(advice);
      expect(() => verify(tree.root, bad, tree.prove(1))).toThrow(advice);
      expect(() => verifyBatch(tree.root, [bad].values(), tree.proveBatch([1]))).toThrow(advice);
    }
  });

  test('other text is its UTF-8, and bytes may spell hex', () => {
    const texts = ['0xford'.padEnd(32, '.'), 'ab'.repeat(16)];
    expect(create(texts).root).toEqual(create(texts.map((text) => Buffer.from(text))).root);
    expect(create([Buffer.from('0x'.padEnd(32, '1'))]).size).toBe(1);
  });

  test('an option that would be ignored is refused, unless it asks for what happens anyway', () => {
    for (const options of [
      { sortleaves: false },
      { sortsLeaves: false },
      { sort: false },
      { sortPairs: false },
      { nodeHash: concat },
    ]) {
      expect(() => create(values, options)).toThrow(failure('invalid-option'));
    }
    expect(prefixed(create(values, { sort: true, sortPairs: true, label: 'mine' }).root)).toBe(theirs(values).root);
  });

  test('misuse', () => {
    expect(() => create([])).toThrow(failure('too-few-values'));
    expect(() => tree.proveBatch([1, 2, 1])).toThrow(failure('repeated-index'));
    expect(() => tree.proveBatch(1)).toThrow(failure('invalid-index'));
    for (const bad of [9, ...notCounts(1)]) expect(() => tree.prove(bad)).toThrow(failure('invalid-index'));
  });
});

test('a simple leaf is 32 bytes, never hex; the children of a standard root are no value', () => {
  expect(() => OpenZeppelinTree.simple([prefixed(ZEROS)])).toThrow(failure('invalid-value'));
  const tree = OpenZeppelinTree.standard(fixedValues(2, 64));
  const children = [tree.leaf(0), tree.leaf(1)].sort(Buffer.compare);
  expect(verifyStandard(tree.root, concat(...children), [])).toBe(false);
});

describe('an arranged tree', () => {
  const leaves = fixedValues(7);
  const hashPair = (left, right) => left.map((byte, at) => byte + right[at] + 1);
  const nodeHash = (left, right) => prefixed(hashPair(unhex(left.slice(2)), unhex(right.slice(2))));

  test.each([
    ['Keccak', {}, {}],
    ['another hash', { hashPair }, { nodeHash }],
  ])('with %s has the nodes of a dump', (_, arrangement, options) => {
    const dump = SimpleMerkleTree.of(leaves, options).dump();
    // Not at a multiple of four bytes, as a slice of a file may be.
    const data = concat(Uint8Array.of(0), ...leaves).subarray(1);
    const tree = OpenZeppelinTree.arranged({ data, valueSize: 32 }, { order: sortedOrder(data), ...arrangement });
    expect(range(13).map((treeIndex) => prefixed(tree.node(treeIndex)))).toEqual(dump.tree);
    expect(range(7).map((index) => tree.treeIndexOf(index))).toEqual(dump.values.map(({ treeIndex }) => treeIndex));
    const verdict = (leaf) =>
      verifyArrangedBatch(tree.root, [leaf], { ...tree.proveBatch([3]), leaves: [leaf] }, arrangement.hashPair);
    expect([verdict(leaves[3]), verdict(leaves[4])]).toEqual([true, false]);
    expect(() => tree.node(13)).toThrow(failure('invalid-index'));
  });

  test('refuses an order that is not one of its leaves, and a hash of another size', () => {
    for (const order of [
      [0, 1],
      [0, 1, 1],
      [0, 1, 3],
      [0, 1, -1],
      [0, 1, 2, 3],
    ]) {
      expect(() => OpenZeppelinTree.arranged(leaves.slice(0, 3), { order })).toThrow(failure('invalid-option'));
    }
    expect(() => OpenZeppelinTree.arranged(leaves, { hashPair: concat })).toThrow(failure('invalid-hash'));
  });
});
