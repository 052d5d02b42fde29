import { expect, test } from 'vitest';
import { modelRoot, NAMES } from '../harness.js';
import { fact, withLog } from './setup.js';

test("inspect describes a log's key, checkpoint and receipt, and prints no secret", async () => {
  const { log, merkle, read } = await withLog();
  await log('append audit list.txt --key key');
  await log('prove audit --index 3 --verifier pub --out receipt');

  const key = await merkle('inspect key');
  expect(fact(key, 'verifier key')).toBe(read('pub').trim());
  expect(key.stdout).not.toContain(read('key').trim().slice(-20));
  for (const [file, kind, index] of [
    ['audit/checkpoint', 'checkpoint'],
    ['receipt', 'receipt', '3'],
  ]) {
    const shown = await merkle(`inspect ${file}`);
    expect(
      ['kind', 'stated index', 'stated origin', 'stated size', 'stated root'].map((name) => fact(shown, name)),
    ).toEqual([`log's ${kind} (not verified)`, index, 'example.com/audit', '5', modelRoot(NAMES)]);
  }
});

test('a stated origin does not steer the terminal', async () => {
  const { merkle, read } = await withLog();
  const shown = await merkle('inspect -', `\x1b[2J${read('audit/checkpoint')}`);
  expect(fact(shown, 'stated origin')).toContain('example.com/audit');
  expect(shown.stdout).not.toContain('\x1b');
});
