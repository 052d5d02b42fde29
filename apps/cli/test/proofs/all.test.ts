// prove --all has a writer of its own, which must give what single proofs give.
import { MerkleTree } from '@x/tree';
import { expect, test } from 'vitest';
import { hex, range, seededBytes } from '../../../../presets/testing.js';
import { treePathTexts } from '../../src/proofs/schemes/path-texts.js';
import { workspace } from '../harness.js';

async function expectSameAsSingly(files, args, size) {
  const { merkle } = workspace(files);
  const lines = [];
  for (const index of range(size)) {
    // Without the indentation, and with the escapes as they were written.
    lines.push((await merkle(`prove ${args} --index ${index}`)).stdout.replace(/\n *|(?<=^ *"\w+":) /gm, ''));
  }
  const { stdout } = await merkle(`prove ${args} --all`);
  expect(stdout).toBe(`{"format":"merkle-proof-list","version":1,"proofs":[\n${lines.join(',\n')}\n]}\n`);
}

test.each(['rfc6962', 'caesar', 'guildOfWeavers', 'algorand', 'algorandVector', 'bitcoin', 'openzeppelin'])(
  'the lines of %s are its single proofs',
  async (scheme) => {
    for (const size of scheme === 'guildOfWeavers' ? [2, 5, 6] : [1, 5, 6]) {
      const f = range(size).map((n) => hex(seededBytes(32, n + 1)));
      await expectSameAsSingly({ f: f.join('\n') }, `f --hex --scheme ${scheme}`, size);
    }
  },
);

test('text is escaped alike, however long it is', async () => {
  const values = ['a"b\\c', 'é\u202e\u007f😀x', 'x\u0085y'.repeat(30_000), 'plain'];
  await expectSameAsSingly({ 'f.json': JSON.stringify(values) }, 'f.json', values.length);
});

test('paths are right in any order, below the nodes that are kept too', () => {
  const size = 2 ** 17 + 5;
  const tree = MerkleTree.create({ data: seededBytes(size), valueSize: 1 });
  const textOf = treePathTexts(tree, hex);
  for (const index of [0, 1, 2, size - 1, 3, 2 ** 16, size - 2, 70_001, 70_000, 0]) {
    expect(textOf(index)).toBe(JSON.stringify(tree.prove(index).path.map(hex)));
  }
});
