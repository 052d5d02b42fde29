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

test("inspect gives a log's verifier key again, and knows it", async () => {
  const { merkle, read } = await withLog();
  expect(await merkle('inspect key --public-key')).toMatchObject({ status: 0, stdout: read('pub') });
  expect(await merkle('inspect key --public-key --pem')).toMatchObject({ status: 2, stdout: '' });
  const shown = await merkle('inspect pub');
  expect([fact(shown, 'kind'), fact(shown, 'name')]).toEqual(["log's verifier key", 'example.com/audit']);
  expect(await merkle('inspect -', read('key'))).toMatchObject({ status: 2, stdout: '' });
});

test('inspect reads a checkpoint that PowerShell has saved, as follow does', async () => {
  const { merkle, read } = await withLog();
  const saved = Buffer.from(`\ufeff${read('audit/checkpoint').replaceAll('\n', '\r\n')}`, 'utf16le');
  expect(fact(await merkle('inspect -', saved), 'stated origin')).toBe('example.com/audit');
});

test('a stated origin does not steer the terminal', async () => {
  const { merkle, read } = await withLog();
  const shown = await merkle('inspect -', `\x1b[2J${read('audit/checkpoint')}`);
  expect(fact(shown, 'stated origin')).toContain('example.com/audit');
  expect(shown.stdout).not.toContain('\x1b');
});
