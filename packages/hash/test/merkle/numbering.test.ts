import { createHash } from 'node:crypto';
import { sha256 } from '@x/hash';
import { auditPath, buildLevels, hashNode, rootFromPath, rootOf } from '@x/hash/merkle';
import { expect, test } from 'vitest';
import { failure, hex, seededBytes } from '../../../../presets/testing.js';

const numbered = (firstLeaf) => ({
  name: 'numbered',
  hash: sha256,
  valueSize: 32,
  nodePrefix: Buffer.from('<....>'),
  numbering: { at: 1, firstLeaf },
  odd: 'promote',
});

test.each([
  [2, 1],
  [8, 5],
  [2 ** 13, 1],
])('%i leaves below node %i hash each parent with its number', (size, top) => {
  const leaves = seededBytes(32 * size);
  const leaf = (at) => leaves.subarray(32 * at, 32 * at + 32);
  function node(number) {
    if (number >= top * size) return leaf(number - top * size);
    const prefix = Buffer.from('<....>');
    prefix.writeUInt32BE(number, 1);
    return createHash('sha256')
      .update(Buffer.concat([prefix, node(2 * number), node(2 * number + 1)]))
      .digest();
  }
  const scheme = numbered(top * size);
  const tree = buildLevels(scheme, leaves);
  expect(hex(rootOf(tree))).toBe(hex(node(top)));
  for (const at of [0, size / 2, size - 1]) {
    expect(rootFromPath(scheme, size, at, leaf(at), auditPath(tree, at))).toEqual(rootOf(tree));
  }
});

test('a numbered node is not hashed without its place', () => {
  expect(() => hashNode(numbered(2), seededBytes(32), seededBytes(32))).toThrow(failure('invalid-scheme'));
});
