import { generateKey, openReceipt, verifyReceipt } from '@x/log';
import { expect, test } from 'vitest';
import { failure, flipped, utf8 } from '../../../../presets/testing.js';
import { base64, modelTree, numbered, origin, policy, sha, signed } from '../model.js';

const tree = modelTree(numbered(6));
const receipt = tree.receipt(2, 6);
const [, , firstHash] = receipt.split('\n');

test('a receipt opens as text or bytes, with or without an extra line', () => {
  const expected = { origin, size: 6, index: 2, root: new Uint8Array(tree.root(6)) };
  for (const form of [receipt, utf8(receipt), receipt.replace('index', 'extra aGk=\nindex')]) {
    expect(openReceipt(form, 'entry 2', policy)).toEqual(expected);
  }
});

test('no byte of it can be changed', () => {
  const bytes = utf8(receipt);
  expect([...bytes.keys()].filter((at) => verifyReceipt(flipped(bytes, at), 'entry 2', policy))).toEqual([]);
});

test.each([
  ['another index', receipt.replace('index 2', 'index 3'), 'not-included'],
  ['an index past the size', receipt.replace('index 2', 'index 10'), 'not-included'],
  ['an index that wraps at 32 bits', receipt.replace('index 2', `index ${2 ** 32 + 2}`), 'not-included'],
  ['a hash too few', receipt.replace(`${firstHash}\n`, ''), 'not-included'],
  ['a hash too many', receipt.replace('\n\n', `\n${firstHash}\n\n`), 'not-included'],
  ['the checkpoint of another size', tree.receipt(2, 6, tree.checkpoint(5)), 'not-included'],
  ['another origin', tree.receipt(2, 6, signed(`x${tree.body(6)}`)), 'wrong-origin'],
  ['a leading zero', receipt.replace('index 2', 'index 02'), 'invalid-receipt'],
  ['a short hash', receipt.replace(firstHash, base64(new Uint8Array(31))), 'invalid-receipt'],
  ['an extra line that is not base64', receipt.replace('index', 'extra !\nindex'), 'invalid-receipt'],
  ['CR LF', receipt.replaceAll('\n', '\r\n'), 'invalid-receipt'],
  ['over 1 MiB', receipt + 'a'.repeat(2 ** 20), 'invalid-receipt'],
  ['no text', { receipt }, 'invalid-receipt'],
  ['no last newline', receipt.trimEnd(), 'invalid-note'],
])('a receipt with %s is false', (_, changed, code) => {
  expect(verifyReceipt(changed, 'entry 2', policy)).toBe(false);
  expect(() => openReceipt(changed, 'entry 2', policy)).toThrow(failure(code));
});

test('an inner node is no entry, and an empty log holds none', () => {
  const children = Buffer.concat([sha([0], 'entry 0'), sha([0], 'entry 1')]);
  expect(verifyReceipt(tree.receipt(0, 1, tree.checkpoint(2)), children, policy)).toBe(false);
  expect(verifyReceipt(tree.receipt(0, 1, tree.checkpoint(0)), '', policy)).toBe(false);
});

test('another key of the same name is false, and a malformed policy throws', () => {
  expect(verifyReceipt(receipt, 'entry 2', { verifierKey: generateKey(origin).verifierKey })).toBe(false);
  expect(() => verifyReceipt(receipt, 'entry 2', {})).toThrow(failure('invalid-key'));
});
