// The files of `fixtures/log-v1` are never changed or made again. Its key is for this test alone. The log has 300
// entries, and was cut off in an append that had its place: 32,768 empty entries in a staged file, and one in the journal.
import { verifyFork } from '@x/log';
import { expect, test } from 'vitest';
import { modelRoot } from '../../../apps/cli/test/harness.js';
import { fact } from '../../../apps/cli/test/log/setup.js';
import { range } from '../../../presets/testing.js';
import { frozenWorkspace, parsed } from '../frozen.js';

const PUBLISHED = range(300).map((at) => `entry ${at}`);

test('a stored receipt, state and log still hold', async () => {
  const { merkle } = frozenWorkspace('log-v1');
  const verified = await merkle(['log', 'verify', 'receipt', '--value', 'entry 2', '--verifier', 'pub']);
  expect([verified.status, fact(verified, 'root')]).toEqual([0, modelRoot(PUBLISHED.slice(0, 3))]);
  expect(fact(await merkle('log follow log --verifier pub --state seen'), 'new entries')).toBe('297');
  expect(fact(await merkle('log audit log --verifier pub'), 'root')).toBe(modelRoot(PUBLISHED));
});

test('the stored key finishes the stored append, and goes on', async () => {
  const appended = await frozenWorkspace('log-v1').merkle('log append log - --key key', 'new');
  expect(fact(appended, 'root')).toBe(modelRoot([...PUBLISHED, ...Array(32_768).fill(''), 'last', 'new']));
});

test('stored evidence shows its fork, and is written the same', async () => {
  const { merkle, read } = frozenWorkspace('log-v1');
  expect(verifyFork(parsed('log-v1/fork.json'), { verifierKey: read('pub').trim() })).toBe(true);
  const entries = [...'1234567'];
  await merkle('log init other --origin example.org/frozen-test-log --key key');
  await merkle('log append other - --key key', entries.join('\n'));
  expect((await merkle('log follow other --verifier pub --state seen')).status).toBe(1);
  expect(read(`seen.fork-7-${modelRoot(entries).slice(0, 8)}.json`)).toBe(read('fork.json'));
});
