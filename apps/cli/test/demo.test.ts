import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectRefusal, workspace } from './harness.js';

test('the demo fits in two screens of 24 rows and 80 columns', () => {
  const { status, stdout, stderr } = workspace().shell('merkle demo');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/Valid.*Invalid.*Valid: signed.*log append/s);
  const lines = stdout.trimEnd().split('\n');
  expect(lines.reduce((rows, line) => rows + (Math.ceil(line.length / 80) || 1), 0)).toBeLessThan(48);
});

test.each([
  ['airdrop', /bytes32 +0x[0-9a-f]{64}.*"proof"/s],
  ['release', /Valid.*Invalid/s],
  ['log', /Valid.*fork/is],
  ['sets', /absent.*mallory.*private-set.*Valid/s],
  ['algorand', /Valid: signed/],
  ['chain', /7 of 8.*Valid: signed in slot 0.*Invalid.*replay/s],
])('the demo of %s leaves nothing behind', async (topic, shown) => {
  const { merkle, cwd } = workspace();
  expect(await merkle(`demo ${topic}`)).toEqual({ status: 0, stderr: '', stdout: expect.stringMatching(shown) });
  expect(readdirSync(cwd)).toEqual(['list.txt']);
});

test('an unknown topic names the others', async () =>
  expectRefusal(await workspace().merkle('demo x'), /airdrop, release/));
