// The files of `fixtures/log-v1` are never changed or made again. Its key is for this test alone. The log has 300
// entries, and was cut off in an append that had its place: 32,768 empty entries in a staged file, and one in the journal.
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { modelRoot, workspace } from '../apps/cli/test/harness.js';
import { fact } from '../apps/cli/test/log/setup.js';
import { range } from '../presets/testing.js';

const PUBLISHED = range(300).map((at) => `entry ${at}`);

function frozen() {
  const space = workspace();
  cpSync(new URL('fixtures/log-v1', import.meta.url), space.cwd, { recursive: true });
  return space;
}

test('a stored receipt, state and log still hold', async () => {
  const { merkle } = frozen();
  const verified = await merkle(['log', 'verify', 'receipt', '--value', 'entry 2', '--verifier', 'pub']);
  expect([verified.status, fact(verified, 'root')]).toEqual([0, modelRoot(PUBLISHED.slice(0, 3))]);
  expect(fact(await merkle('log follow log --verifier pub --state seen'), 'new entries')).toBe('297');
  expect(fact(await merkle('log audit log --verifier pub'), 'root')).toBe(modelRoot(PUBLISHED));
});

test('the stored key finishes the stored append, and goes on', async () => {
  const appended = await frozen().merkle('log append log - --key key', 'new');
  expect(fact(appended, 'root')).toBe(modelRoot([...PUBLISHED, ...Array(32_768).fill(''), 'last', 'new']));
});
