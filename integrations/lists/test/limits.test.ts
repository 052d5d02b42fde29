// Lists at the limits, and at sizes where work that grows with the square would not end.
import { expect, test } from 'vitest';
import { range } from '../../../presets/testing.js';
import { rowsOnLines } from '../src/rows/lines.js';
import { expectRefusal, expectValues, read } from './read.js';

const MIB = 2 ** 20;

test.each([
  [{ raw: true }, (line) => `b\n${line}\nc`],
  [{ format: 'json' }, (line) => `["b","${line}","c"]`],
])('a value may have 16 MiB, and no more, with %j', async (options, content) => {
  const line = 'é'.repeat(8 * MIB);
  expect((await read('f', content(line), options)).size).toBe(3);
  await expectRefusal(read('f', content(`${line}a`), options), 'too-large', /longer than 16 MiB/);
});

test('a table may have 16,384 columns, and no more', async () => {
  const row = range(2 ** 14).join();
  const last = { header: false, column: 2 ** 14 };
  for (const end of ['', ',', ',, ,']) await expectValues(read('f', row + end, last), ['16383']);
  for (const end of [',x', ',,,x']) {
    await expectRefusal(read('f', `${row}\n${row}${end}`, last), 'too-large', /Line 2 .* 16384 columns/);
  }
});

test('a table of that width asks for a column', () =>
  expectRefusal(read('f.csv', `${range(2 ** 14).join()}\n`.repeat(30)), 'ambiguous-file', /16384 columns \(1, 2/));

test('a cell of a million @ is no mail address', () =>
  expectRefusal(read('f.csv', `${'@'.repeat(MIB)} x\nb`), 'ambiguous-file', /a header or a value/));

test('a bad line is named among many', async () => {
  const lines = Buffer.from(`[${'\r\n\r\n\r'.repeat(100_000)}"\xff",\n"\0"]`, 'latin1');
  await expectRefusal(read('f.json', lines), 'not-text', /Line 300001 of f.json is not valid UTF-8/);
});

test('rows that a quote joins are not all named', async () => {
  const { warnings } = await read('f.tsv', '"1\t2\n3"\n'.repeat(100), { header: false });
  expect(warnings.map(({ line }) => line)).toEqual(range(10).map((n) => 2 * n + 1));
});

test('too many typed rows are counted, not encoded', async () => {
  const rows = `amount\n${'"1"\n'.repeat(2 ** 23 + 1)}`;
  await expectRefusal(read('f', rows, { types: ['uint8'] }), 'too-large', /f is too long.* 8388608 rows/);
});

test('only rows count towards that limit', async () => {
  const rowsOf = async (text, firstLine) => {
    const reread = async function* () {
      yield Buffer.from(text);
    };
    return rowsOnLines([], { name: 'f', size: text.length, reread }).exceed({ number: firstLine }, 2);
  };
  expect(await rowsOf('title\nhead\na\n,,\n\n"b"\n', 3)).toBe(false);
  expect(await rowsOf('title\nhead\na\n,,\n\n"b"\nc', 3)).toBe(true);
  expect(await rowsOf('"a\nb\nc\nd"\n', 1)).toBe(false);
});
