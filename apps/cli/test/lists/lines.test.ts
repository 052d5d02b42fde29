import { expect, test } from 'vitest';
import { range, seededBytes } from '../../../../presets/testing.js';
import { expectRefusal, modelRoot, NAMES, utf16, workspace } from '../harness.js';

const headOf = async (content, flags = '') =>
  JSON.parse((await workspace({ f: content }).merkle(`commit f --json${flags}`)).stdout);

test('prints the head, for people and as a file', async () => {
  const { merkle } = workspace();
  const root = modelRoot(NAMES);
  expect((await merkle('commit list.txt')).stdout).toBe(
    `scheme  rfc6962\nhash    sha256\nsize    5\nroot    ${root}\n`,
  );
  const head = { format: 'merkle-head', version: 1, scheme: 'rfc6962', hash: 'sha256', size: 5, root };
  expect(JSON.parse((await merkle('commit - --json', NAMES.join('\n'))).stdout)).toEqual(head);
  expect((await merkle('commit list.txt --hash SHA-512')).stdout).toContain(modelRoot(NAMES, 'sha512'));
  expect(await merkle('commit -', '')).toMatchObject({
    stdout: expect.stringContaining(modelRoot([])),
    stderr: expect.stringContaining('no values'),
  });
});

// U+0958 is longer in NFC than as it is typed. U+FFFD is a character like any other.
const typed = ['a b', 'Zoë', '\u0958', '😀', '\ufffd', 'z'];
test.each(
  Object.entries({
    'a mark and CRLF': `\ufeff${typed.join('\r\n')}\r\n`,
    CR: typed.join('\r'),
    'spaces and empty lines': `\n \t${typed.join(' \u00a0\n\u3000\n\n\t')}  \n\n`,
    NFD: typed.join('\n').normalize('NFD'),
    'UTF-16LE': utf16(typed.join('\r\n')),
    'UTF-16BE': utf16(typed.join('\n')).swap16(),
  }),
)('%s: the same root', async (_name, content) => {
  expect((await headOf(content)).root).toBe(modelRoot(typed.map((value) => value.normalize('NFC'))));
});

test('lines and characters may straddle blocks, streamed or held', async () => {
  const values = range(20_000).map((n) => (n % 3 ? `line ${n}` : `${'😀'.repeat(n % 50)}é${n}`));
  values[7] = `x${'😀'.repeat(300_000)}`;
  const text = values.join('\r\n');
  const root = modelRoot(values);
  for (const content of [text, utf16(text)]) expect((await headOf(content)).root).toBe(root);
  expect(JSON.parse((await workspace().merkle('prove - --index 19999', text)).stdout).madeFor.root).toBe(root);
});

test.each([1000, 300_000, 600_001])('--chunk %i cuts the exact bytes', async (size) => {
  const bytes = seededBytes(600_000);
  const pieces = range(Math.ceil(bytes.length / size)).map((n) => bytes.subarray(n * size, (n + 1) * size));
  expect(await headOf(bytes, ` --chunk ${size}`)).toMatchObject({ size: pieces.length, root: modelRoot(pieces) });
});

test.each([
  ['Latin-1', Buffer.from('a\r\n\r\nZoë\r\n', 'latin1'), /Line 3 of f is not valid UTF-8/],
  ['a lone surrogate', utf16('a\n\ud800b\nc'), /Line 2 of f is not valid/],
  ['UTF-16 cut short', utf16('a\nbc').subarray(0, -1), /Line 2 of f is not valid/],
  ['UTF-16 with no mark', Buffer.from('a\nb', 'utf16le'), /Line 1 of f has a NUL/],
  ['an endless line', `a\n${'x'.repeat(2 ** 24 + 1)}`, /Line 2 of f is longer than 16 MiB/],
])('refuses %s, naming the line', async (_name, content, message) => {
  expectRefusal(await workspace({ f: content }).merkle('commit f'), message);
});
