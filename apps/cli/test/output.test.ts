import { expect, test } from 'vitest';
import { expectRefusal, utf16, workspace } from './harness.js';

test('--out replaces no log key that can sign', async () => {
  const { merkle, read, write } = workspace();
  await merkle('log init audit --origin example.com/log --key key');
  const key = read('key');
  for (const saved of [`\n${key}`, `\ufeff\r\n ${key}`, utf16(`\r\n${key}`), ' '.repeat(100_000) + key]) {
    write('key', saved);
    expect((await merkle('log append audit list.txt --key key')).status).toBe(0);
    expectRefusal(await merkle('commit list.txt --out key'), /may hold keys/);
  }
});
