import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { repoRoot } from '../../../../presets/testing.js';
import { workspace } from '../harness.js';

test.each([
  ['airdrop', /^total +1330\.75 tokens.*^ {2}row: \["0x1{40}","130{20}"\]$/ms],
  ['deny-list', /^ {2}absent: "alice"$/m],
])('the commands of the guide %s work as written', async (name, printed) => {
  const guide = readFileSync(join(repoRoot, `docs/guides/${name}.md`), 'utf8');
  const lines = [...guide.matchAll(/^```sh\n(.*?)\n```$/gms)].flatMap(([, script]) => script.split('\n'));
  const { merkle, shell } = workspace();
  let stdout = '';
  for (const line of lines) {
    const result = line.startsWith('merkle ') ? await merkle(line.slice('merkle '.length)) : shell(line);
    expect(result, line).toMatchObject({ status: 0, stderr: '' });
    stdout += result.stdout;
  }
  expect(stdout).toMatch(printed);
});
