// Dumps and workbooks, which carry checks of their own.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PackedMerkleTree, SimpleMerkleTree, StandardMerkleTree } from '@x/ethereum';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { workspace } from '../../../apps/cli/test/harness.js';
import { repoRoot } from '../../../presets/testing.js';
import { stored } from '../frozen.js';
import { checkOutcome, damagedBytes, damagedJson, damagedValue, forAll, refusalOr, showsNothingNew } from './damage.js';

const read = (path) => new Uint8Array(readFileSync(join(repoRoot, path)));

test.each([
  ['standard', StandardMerkleTree, stored('proofs-v1/exact.dump.json')],
  ['simple', SimpleMerkleTree, stored('proofs-v1/simple.dump.json')],
  ['packed', PackedMerkleTree, read('integrations/ethereum/test/fixtures/packed-v1.json')],
])('a %s dump loads only with all its leaves', (_, Tree, bytes) => {
  const dump = JSON.parse(Buffer.from(bytes));
  const contentOf = (tree) => [tree.root, ...[...tree.entries()].map(([, row]) => tree.leafHash(row))];
  const expected = [dump.tree[0], ...dump.values.map(({ treeIndex }) => dump.tree[treeIndex])];
  return forAll(damagedValue(dump), 50, async (bad) => {
    const tree = await refusalOr(() => Tree.load(bad));
    if (tree) expect(contentOf(tree)).toEqual(expected);
  });
});

test.each(['exact', 'simple'])('%s.dump.json, through the command', (name) => {
  const { merkle, write } = workspace();
  return showsNothingNew(stored(`proofs-v1/${name}.dump.json`), damagedJson, 4, (file) => {
    write('dump.json', file);
    return merkle('commit dump.json --scheme openzeppelin');
  });
});

const WORKBOOK = read('apps/cli/test/proofs/fixtures/cases/tokens.xlsx');
const COMMIT = 'commit - --scheme openzeppelin --types address,uint256 --decimals 18';

test('a workbook has its root or none', () => {
  const { merkle } = workspace();
  return showsNothingNew(WORKBOOK, damagedBytes, 4, (file) => merkle(COMMIT, file));
});

test('a sound archive of damaged XML is read or refused', () => {
  const { merkle } = workspace();
  const parts = unzipSync(WORKBOOK);
  const archives = Object.keys(parts)
    .filter((path) => /^xl\/(?!theme).*\./.test(path))
    .map((path) => damagedBytes(parts[path]).map((bad) => zipSync({ ...parts, [path]: bad }, { level: 0 })));
  return forAll(fc.oneof(...archives), 4, async (bad) => checkOutcome(await merkle(COMMIT, bad)));
});
