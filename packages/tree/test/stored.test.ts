import { CompactRange, MerkleTree } from '@x/tree';
import { describe, expect, test } from 'vitest';
import { concat, failure, range, utf8 } from '../../../presets/testing.js';
import { damagedBytes, NOT_OBJECTS, notCounts } from './damage.js';
import { h, models, modelTree, rfcRoot, ZEROS } from './model.js';

const changed = (data, changes) => [
  ...NOT_OBJECTS,
  ...Object.entries(changes).flatMap(([field, options]) => options.map((bad) => ({ ...data, [field]: bad }))),
];
const LABELS = {
  version: [0, 2, '1', undefined],
  scheme: ['other', 'constructor', 7, undefined],
  hash: ['md5', '__proto__', undefined],
};

describe.each(models)('a stored $title tree', (model) => {
  const { scheme } = model;

  test('comes back whole, with or without its scheme', () => {
    for (const size of range(10).slice(model.least)) {
      const expected = modelTree(model, model.values(size));
      for (const options of [undefined, { scheme }]) {
        const data = structuredClone(MerkleTree.create(model.values(size), { scheme }).toData());
        const tree = MerkleTree.fromData(data, options);
        data.leaves.fill(0);
        data.root.fill(0);
        expect(tree.head).toEqual({ root: expected.root, size });
        for (const index of range(size)) expect(tree.prove(index).path).toEqual(expected.path([index]));
      }
    }
  });

  test('is refused with any field damaged, or under another scheme', () => {
    const data = MerkleTree.create(model.values(5), { scheme }).toData();
    const changes = {
      ...LABELS,
      size: [0, 4, 6, 2 ** 40, ...notCounts(5)],
      leaves: damagedBytes(data.leaves),
      root: damagedBytes(data.root),
    };
    if (data.valueSize) changes.valueSize = [0, 16, ...notCounts(data.valueSize)];
    for (const bad of changed(data, changes)) expect(() => MerkleTree.fromData(bad)).toThrow(failure('invalid-data'));
    for (const other of models.filter((other) => other !== model)) {
      expect(() => MerkleTree.fromData(data, { scheme: other.scheme })).toThrow(failure('scheme-mismatch'));
    }
  });
});

// Written out, since data that users have stored must load for ever.
describe('version 1', () => {
  const values = ['a', 'b', 'c'].map(utf8);
  const leaves = values.map((value) => h(Uint8Array.of(0), value));
  const labels = { version: 1, scheme: 'rfc6962', hash: 'sha256' };
  const rangeData = { ...labels, begin: 0, end: 3, nodes: [rfcRoot(values.slice(0, 2)), leaves[2]] };

  test('of a tree', () => {
    const data = { ...labels, size: 3, leaves: concat(...leaves), root: rfcRoot(values) };
    expect(MerkleTree.create(values).toData()).toStrictEqual(data);
    expect(MerkleTree.fromData(data).root).toEqual(data.root);
  });

  test('of a range', () => {
    expect(new CompactRange().append(values).toData()).toStrictEqual(rangeData);
    expect(CompactRange.fromData(rangeData).head).toEqual({ root: rfcRoot(values), size: 3 });
  });

  test('of a range is refused when malformed', () => {
    const nodes = [
      null,
      [],
      [ZEROS],
      [ZEROS, ZEROS, ZEROS],
      [ZEROS, ZEROS.subarray(1)],
      [ZEROS, 'a'.repeat(32)],
      new Array(2),
    ];
    for (const bad of changed(rangeData, {
      ...LABELS,
      begin: [2, 4, ...notCounts(0)],
      end: [4, ...notCounts(3)],
      nodes,
    })) {
      expect(() => CompactRange.fromData(bad)).toThrow(failure('invalid-data'));
    }
  });
});
