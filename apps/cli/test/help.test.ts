import { expect, test } from 'vitest';
import { workspace } from './harness.js';

/** The help of a command and of all below it. */
async function helpTexts(merkle, path = []) {
  const { stdout, status } = await merkle([...path, '--help']);
  expect(status).toBe(0);
  const texts = [stdout];
  const commands = /^Commands:\n(.+\n)+/m.exec(stdout)?.[0].match(/(?<=^ {2})(?!help)[a-z-]+/gm) ?? [];
  for (const name of commands) texts.push(...(await helpTexts(merkle, [...path, name])));
  return texts;
}

test('all help fits 80 columns, and an example that is wrapped still runs', async () => {
  const { merkle, shell } = workspace();
  const texts = await helpTexts(merkle);
  expect(texts.length).toBeGreaterThan(10);
  const lines = texts.join('').split('\n');
  expect(lines.filter((line) => line.length > 80)).toEqual([]);
  const [example] = /^ {2}merkle stateproof 257.json(.*\\\n)+.*/m.exec(texts.join(''));
  expect(shell(`merkle() { echo "$@"; }; VOTERS=ab; ${example}`).stdout).toBe(
    'stateproof 257.json --voters ab --ln-proven-weight 2341779 --next-round 257 --next-state state.json\n',
  );
});

test('help is cut only between words', async () => {
  const { stdout } = await workspace().merkle('commit --help');
  const description = 'for text that is not UTF-8 and has no byte-order mark, such as windows-1252';
  expect(stdout).not.toContain(description);
  expect(stdout.replace(/\n +/g, ' ')).toContain(description);
});
