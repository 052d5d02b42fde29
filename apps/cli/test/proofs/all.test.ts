// prove --all has a writer of its own, which must give what single proofs give.
import { expect, test } from 'vitest';
import { hex, range, seededBytes } from '../../../../presets/testing.js';
import { inBlocks } from '../../src/io/slices.js';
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

test('blocks hold the text as it is, whatever the size of its pieces', () => {
  const pieces = ['a', '€'.repeat(200_000), '😀', '€'.repeat(200_000), 'x'.repeat(2 ** 20), 'z'];
  const written = Buffer.concat(Array.from(inBlocks(pieces), (block) => Buffer.from(block)));
  expect(written.equals(Buffer.from(pieces.join('')))).toBe(true);
});
