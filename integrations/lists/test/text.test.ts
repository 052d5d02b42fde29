import { expect, test } from 'vitest';
import { range, seededBytes } from '../../../presets/testing.js';
import { expectRefusal, expectValues, read, utf16 } from './read.js';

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
)('%s: the same values', async (_name, content) => {
  await expectValues(
    read('f', content),
    typed.map((value) => value.normalize('NFC')),
  );
});

test('lines and characters may straddle blocks', async () => {
  const values = range(20_000).map((n) => (n % 3 ? `line ${n}` : `${'😀'.repeat(n % 50)}é${n}`));
  values[7] = `x${'😀'.repeat(300_000)}`;
  const text = values.join('\r\n');
  for (const content of [text, utf16(text)]) await expectValues(read('f', content), values);
});

test.each([1000, 2 ** 16, 300_000, 600_001])('chunks of %i are the exact bytes', async (chunk) => {
  const bytes = Buffer.from(seededBytes(600_000));
  const pieces = range(Math.ceil(bytes.length / chunk)).map((n) => bytes.toString('hex', n * chunk, (n + 1) * chunk));
  expect([...(await read('f', bytes, { chunk }))].map((piece) => Buffer.from(piece).toString('hex'))).toEqual(pieces);
});

test.each([
  ['Latin-1', Buffer.from('a\r\n\r\nZoë\r\n', 'latin1'), 'not-text', /Line 3 of f is not valid UTF-8/],
  ['a lone surrogate', utf16('a\n\ud800b\nc'), 'not-text', /Line 2 of f is not valid/],
  ['a lone surrogate after U+FFFD', utf16('\ufffd\n\udfff\nc').swap16(), 'not-text', /Line 2 of f is not valid/],
  ['UTF-16 cut short', utf16('a\nbc').subarray(0, -1), 'not-text', /Line 2 of f is not valid/],
  ['UTF-16 with no mark', Buffer.from('a\nb', 'utf16le'), 'not-text', /Line 1 of f has a NUL/],
  ['an endless line', `a\n${'x'.repeat(2 ** 24 + 1)}`, 'too-large', /Line 2 of f is longer than 16 MiB/],
])('refuses %s, naming the line', (_name, content, code, message) => expectRefusal(read('f', content), code, message));

const CTRL_Z = '\x1a';
const TEXTS = [
  ['f.txt', 'al\r\nmallory', {}],
  ['f.txt', 'al\r\nmallory\r\n', {}],
  ['f.csv', 'name\r\nal\r\nmallory', { header: true }],
  ['f.tsv', 'al\t1\nmallory\t2\n', { column: 1, header: false }],
  ['f.csv', '"al"\n"mallory"', { header: false }],
  ['f.json', '["al", "mallory"]', {}],
  ['f.jsonl', '"al"\n"mallory"\n', {}],
];

test.each(TEXTS)('a final Ctrl-Z ends %s holding %j', async (name, text, options) => {
  const savings = [
    [text + CTRL_Z, {}],
    [text + CTRL_Z.repeat(300_000), {}],
    [utf16(text + CTRL_Z), {}],
    [utf16(text + CTRL_Z).swap16(), {}],
    [Buffer.concat([utf16(text), Buffer.from(CTRL_Z)]), {}],
    [text + CTRL_Z, { encoding: 'windows-1252' }],
    [text + CTRL_Z, { encoding: 'shift_jis' }],
  ];
  for (const [content, encoding] of savings) {
    await expectValues(read(name, content, { ...options, ...encoding }), ['al', 'mallory']);
  }
});

test('it ends hex and typed rows too, but is a byte like any other in raw lines', async () => {
  await expectValues(read('f', `00ff${CTRL_Z}`, { hex: true }), [Buffer.of(0, 255)]);
  await expectValues(read('f', `1\n2${CTRL_Z}`, { types: ['uint8'] }), [[1], [2]]);
  await expectValues(read('f', `a${CTRL_Z}`, { raw: true }), [Buffer.from(`a${CTRL_Z}`)]);
});

test('half of a character in UTF-16 is no Ctrl-Z', async () => {
  await expectValues(read('f', utf16('a\u1a20\u1a1a')), ['a\u1a20\u1a1a']);
  await expectValues(read('f', utf16('a\u201a').swap16()), ['a\u201a']);
});

test('a Ctrl-Z at the end of a block stays, if more follows', async () => {
  const long = `${'a'.repeat(2 ** 18 - 2)}${CTRL_Z.repeat(300_000)}b`;
  await expectValues(read('f', long), [long], ['control-character', /line 1 .* U\+001A/]);
});

test.each(['\x01', '\b', '\v', CTRL_Z, '\x1b', '\x7f', '\x85'])('%j in a value gets a warning', async (control) => {
  const values = ['a', `b${control}c`, `é${control}d`];
  const code = control.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  const warning = (unit) => [
    'control-character',
    new RegExp(`^${unit} 2 of f has the control character U\\+${code}.* 2 values`),
  ];
  await expectValues(read('f', values.join('\n')), values, warning('line'));
  await expectValues(read('f', values.join('\n'), { header: false }), values, warning('line'));
  await expectValues(read('f', JSON.stringify(values), { format: 'json' }), values, warning('item'));
  const rows = values.map((value) => [[value]]);
  await expectValues(read('f', JSON.stringify(rows), { format: 'json', types: ['string[]'] }), rows, warning('item'));
});

test('tabs, line breaks, what is trimmed and other columns get none', async () => {
  await expectValues(read('f', 'a\tb\n\fc\v'), ['a\tb', 'c']);
  await expectValues(read('f.json', '["a\\r\\nb", "\\fc"]'), ['a\r\nb', 'c']);
  await expectValues(read('f', 'a,\x01\nb,\x02', { column: 1, header: false }), ['a', 'b']);
});

test.each([
  ['', {}],
  [` \r\n${CTRL_Z}`, {}],
  ['\n,\n', { format: 'csv' }],
  ['name\n', { column: 'name' }],
  ['[]', { format: 'json' }],
  ['', { raw: true }],
])('an empty list %j gets a warning', (content, options) =>
  expectValues(read('f', content, options), [], ['empty-list', /no values/]),
);
