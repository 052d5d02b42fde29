import { keccak256, sha256 } from '@x/hash';
import {
  CompactRange,
  caesar,
  computeRoot,
  MerkleTree,
  rfc6962,
  verify,
  verifyBatch,
  verifyConsistency,
} from '@x/tree';
import { expect, test } from 'vitest';
import { failure } from '../../../presets/testing.js';
import { fixedValues } from './model.js';

const values = fixedValues(5);
const plain = { name: 'mine', hash: sha256, odd: 'promote' };
const tree = MerkleTree.create(values, { scheme: plain });
const byte = Uint8Array.of(7);
const naming = (text) => expect.objectContaining({ code: 'invalid-scheme', message: expect.stringContaining(text) });
const rootWith = (options) => MerkleTree.create(values, options).root;

test.each([
  [{ sortPairs: true }, 'Write sortsPairs'],
  [{ sortedPairs: true }, 'Write sortsPairs'],
  [{ sort_pairs: true }, 'Write sortsPairs'],
  [{ sortPairs: false, sortsPairs: true }, 'Write sortsPairs'],
  [{ hashTwice: true }, 'Write hashesTwice'],
  [{ bitReverse: true }, 'Write bitReversed'],
  [{ leafprefix: byte }, 'Write leafPrefix'],
  [{ leafPrefx: byte, leafPrefix: Uint8Array.of(0) }, 'Write leafPrefix'],
  [{ NodePerfix: byte }, 'Write nodePrefix'],
  [{ valuesSize: 32 }, 'Write valueSize'],
  [{ pading: byte }, 'Write padding'],
  [{ empty_root: byte }, 'Write emptyRoot'],
  [{ fewestValue: 2 }, 'Write fewestValues'],
  [{ odd: 'duplicated' }, 'promote, duplicate, zero, pad'],
  [{ sort: true }, 'Sort the leaves'],
  [{ sortLeaves: true }, 'Sort the leaves'],
  [{ duplicateOdd: true }, "odd: 'duplicate'"],
  [{ isBitcoinTree: true }, 'bitcoin()'],
  [{ hashLeaves: true, valueSize: 32 }, 'valueSize'],
])('a scheme with %j is refused', (fields, remedy) => {
  expect(() => rootWith({ scheme: { ...plain, ...fields } })).toThrow(naming(remedy));
});

test('whatever takes a scheme refuses it', async () => {
  const options = { scheme: { ...plain, sortPairs: true } };
  await expect(MerkleTree.createAsync(values, options)).rejects.toThrow(naming('sortsPairs'));
  for (const use of [
    () => verify(tree.head, values[0], tree.prove(0), options),
    () => verifyBatch(tree.head, [values[0]], tree.proveBatch([0]), options),
    () => verifyConsistency(tree.head, tree.head, { path: [] }, options),
    () => computeRoot(5, values[0], tree.prove(0), options),
    () => MerkleTree.fromData(tree.toData(), options),
    () => new CompactRange(options),
  ]) {
    expect(use).toThrow(naming('sortsPairs'));
  }
});

test.each([
  [{ schema: caesar() }, 'Write scheme'],
  [{ sheme: caesar() }, 'Write scheme'],
  [{ sortPairs: true }, 'Put sortsPairs in the scheme'],
  [{ scheme: plain, sortsPairs: true }, 'Put sortsPairs in the scheme'],
  [{ leafPrefix: byte }, 'Put leafPrefix in the scheme'],
  [{ duplicateOdd: true }, "odd: 'duplicate'"],
])('options that would be ignored are refused (%#)', (options, remedy) => {
  expect(() => rootWith(options)).toThrow(naming(remedy));
});

test("a range's begin is not ignored", () => {
  expect(() => new CompactRange({ begins: 3 })).toThrow(failure('invalid-option'));
});

test("a program's own fields, and those that ask for what happens anyway, change nothing", () => {
  const own = {
    ...{ id: 1, names: ['a'], hashes: [keccak256], hashName: 'x', description: 'y', schema: 'public', sort: 'by date' },
    ...{ notePrefix: byte, namePrefix: 'a', leafPrefix2: byte, padded: true, adding: 'z', valueSizes: [32], values: 5 },
    ...{ sortPairs: false, duplicateOdd: false, hashLeaves: true, hashTwice: undefined },
  };
  expect(rootWith({ scheme: { ...plain, ...own } })).toEqual(tree.root);
  expect(rootWith({ scheme: plain, ...own })).toEqual(tree.root);
  expect(rootWith({ leafPrefix: Uint8Array.of(0), valueSize: 32 })).toEqual(rootWith({ scheme: rfc6962() }));
  const sorted = { ...plain, sortsPairs: true };
  expect(rootWith({ scheme: { ...sorted, sortPairs: true }, sortPairs: true })).toEqual(rootWith({ scheme: sorted }));
});
