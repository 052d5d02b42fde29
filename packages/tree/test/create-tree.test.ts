import { caesar, createTree, MerkleTree, MutableTree, verify, verifyBatch, verifyConsistency } from '@x/tree';
import { expect, test } from 'vitest';
import { failure, hex, range, utf8 } from '../../../presets/testing.js';
import { models, modelTree, rfcRoot } from './model.js';

const values = range(11).map((n) => utf8(`value ${n}`));

test('the default scheme is RFC 6962, with all three kinds of proof', () => {
  const tree = createTree(values);
  expect(hex(tree.root)).toBe(hex(rfcRoot(values)));
  expect(verify(tree.head, values[3], tree.prove(3))).toBe(true);
  expect(verifyBatch(tree.head, [values[9], values[0]], tree.proveBatch([9, 0]))).toBe(true);
  expect(verifyConsistency(createTree(values.slice(0, 5)).head, tree.head, tree.proveConsistency(5))).toBe(true);
});

test.each(models)('$title has the root of the model, and its data opens as a MerkleTree', (model) => {
  const options = { scheme: model.scheme };
  const list = model.values(11);
  const tree = createTree(list, options);
  expect(hex(tree.root)).toBe(hex(modelTree(model, list).root));
  expect(MerkleTree.fromData(tree.toData(), options).head).toEqual(tree.head);
});

test('its trees are instances of MerkleTree, and other things are not', () => {
  const things = [createTree(values), MerkleTree.create(values), MutableTree.create(values), {}, null, 'tree'];
  expect(things.map((thing) => thing instanceof MerkleTree)).toEqual([true, true, false, false, false, false]);
});

test('an unknown option is refused, and so is a scheme in place of the options', () => {
  expect(() => createTree(values, { threads: 2 })).toThrow(failure('invalid-option'));
  expect(() => createTree(values, caesar())).toThrow(failure('invalid-scheme'));
});
