// The fixtures hold the same four sheets, as openpyxl and XlsxWriter wrote them, and as LibreOffice saved the first.
import { readFileSync } from 'node:fs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { range } from '../../../../presets/testing.js';
import { expectRefusal, modelRoot, workspace } from '../harness.js';
import { AIRDROP, address, commit, expectRows, expectValues, typed } from './commit.js';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const TOKENS = `${AIRDROP} --decimals 18`;
const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A workbook of one sheet, whose rows are given as XML. */
function workbook(rows, { files = {}, level = 1 } = {}) {
  const parts = {
    'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets><sheet name="One" r:id="a"/></sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="a" Type="${RELATIONS}/worksheet" Target="worksheets/one.xml"/></Relationships>`,
    'xl/worksheets/one.xml': `<worksheet xmlns="${MAIN}"><sheetData>${rows}</sheetData></worksheet>`,
    ...files,
  };
  const entries = Object.entries(parts).map(([path, part]) => [path, typeof part === 'string' ? strToU8(part) : part]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}

const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const number = (value) => `<c><v>${value}</v></c>`;
const row = (...cells) => `<row>${cells.join('')}</row>`;
const column = (...cells) => workbook(cells.map((cell) => row(cell)).join(''));

describe.each(['libreoffice.xlsx', 'openpyxl.xlsx', 'xlsxwriter.xlsx'])('%s', (name) => {
  const read = (flags) => commit('f.xlsx', fixture(name), flags);
  const isWorkedOut = name === 'libreoffice.xlsx';

  test('a sheet with a title, a gap, and other columns between', async () => {
    const amounts = [125075n * 10n ** 16n, 11n * 10n ** 17n, 123456789012345678n, 10n ** 12n];
    const rows = [...amounts, 123456789012345n * 10n ** 18n].map((amount, at) => [address(at + 1), amount]);
    expectRows(await read(`${TOKENS} --sheet airdrop`), rows);
    expectValues(await read('--sheet 1 --column Name'), ['Zoë', 'Bo', 'Cy', 'Di', 'Ed']);
  });

  test('the sheet must be chosen', async () => {
    expectRefusal(await read(TOKENS), /several sheets \(1 "Airdrop", 2 "Rounded", .*--sheet/);
    for (const sheet of ['0', '5', 'Other']) expectRefusal(await read(`--sheet ${sheet}`), /no sheet .*--sheet/);
  });

  test('each cell that has lost digits is named', async () => {
    const result = await read(`${TOKENS} --sheet Rounded`);
    expectRefusal(result, /B2 holds the number 12345678901234\d{5}, .* rounded/);
    expectRefusal(
      result,
      isWorkedOut ? /B4 .* 0.3{15}, .*\n.*B5 holds the error #DIV/ : /B4 has a formula.*\n.*B5 has/,
    );
    expectRefusal(result, /B6 holds a date.*\n.* 4 bad rows/);
    const addresses = range(5).map((at) => address(at + 1));
    expectValues(await read('--sheet Rounded --column address --text'), addresses);
  });

  test('a formula counts only if a spreadsheet has worked it out', async () => {
    const result = await read(`${AIRDROP} --sheet Formulas`);
    const rows = [42, 7].map((amount, at) => [address(at + 1), amount]);
    if (isWorkedOut) expectRows(result, rows);
    else expectRefusal(result, /cell B2 has a formula without a result/);
  });
});

test('a workbook is told by its bytes, under any name and on standard input', async () => {
  const bytes = column(text('a'), text('b'));
  expectValues(await commit('f.csv', bytes, '--no-header'), ['a', 'b']);
  expect((await workspace().merkle('commit - --no-header', bytes)).stdout).toContain(modelRoot(['a', 'b']));
  expectValues(await commit('f.xlsx', 'a\nb'), ['a', 'b']);
});

test.each([
  [
    'digits as they were typed',
    ['1.1000000000000001', '1E-7', '-2.50', '1E+14'].map(number),
    '1.1 0.0000001 -2.5 100000000000000',
  ],
  ['15 digits of a whole number', [number('999999999999999')], '999999999999999'],
  ['truth values', ['<c t="b"><v>1</v></c>', '<c t="b"><v>0</v></c>'], 'TRUE FALSE'],
  ['escapes and CDATA', [text('a&amp;_x0042_'), text('c<![CDATA[<&>]]>d')], 'a&B c<&>d'],
  ['text in several styles', ['<c t="inlineStr"><is><r><t>a</t></r><r><t>b</t></r></is></c>'], 'ab'],
  [
    'results',
    ['<c t="str"><f>""</f><v></v></c>', '<c><f>1-1</f><v>0</v></c>', '<c><f t="shared" si="0"/><v>2</v></c>'],
    '0 2',
  ],
])('cells: %s', async (_, cells, values) => {
  expectValues(await commit('f', column(...cells), '--no-header --text'), values.split(' '));
});

test.each([
  [number('1E+15'), /A2 holds the number 1000000000000000, .* rounded/],
  [number('0.30000000000000004'), /A2 .* rounded/],
  [number('12x'), /A2 holds a damaged number/],
  ['<c t="e"><v>#N/A</v></c>', /A2 holds the error #N\/A/],
  ['<c t="str"><f>B1</f></c>', /A2 has a formula without a result/],
  ['<c>\n <f>B1</f>\n <v/>\n</c>', /A2 has a formula without a result/],
])('no row is dropped for %s', async (cell, message) => {
  expectRefusal(await commit('f', column(number(1), cell, number(3))), message);
});

test("a number's point is a decimal point, however the text beside it is written", async () => {
  const amounts = (...cells) => workbook(cells.map((cell, at) => row(text(address(at + 1)), cell)).join(''));
  const rows = [1125, 1250750].map((amount, at) => [address(at + 1), amount]);
  for (const flag of ['', '--decimal-mark comma']) {
    expectRows(await commit('f', amounts(number(1.125), text('1.250,75')), `${AIRDROP} --decimals 3 ${flag}`), rows);
  }
  expectRows(await commit('f', amounts(number(1.125)), `${AIRDROP} --decimals 3`), rows.slice(0, 1));
});

test('a sheet of notes is passed over where it is too narrow for a row', async () => {
  const files = unzipSync(fixture('libreoffice.xlsx'));
  for (const sheet of [1, 2]) {
    files[`xl/worksheets/sheet${sheet}.xml`] = strToU8(
      `<worksheet><sheetData>${row(text('Read me'))}</sheetData></worksheet>`,
    );
  }
  const rows = [42, 7].map((amount, at) => [address(at + 1), amount]);
  expectRows(await commit('f', zipSync(files), AIRDROP), rows, { warning: /only the sheet "Formulas".*--sheet 3/ });
  expectRefusal(await commit('f', zipSync(files), typed('string')), /several sheets/);
});

test('hidden rows count, with a warning', async () => {
  const bytes = workbook(`${row(number(1))}<row hidden="1">${number(2)}</row>`);
  expectValues(await commit('f', bytes), ['1', '2'], /hidden or filtered rows/);
});

test('a style down to the last row is no content', async () => {
  const rows = `<row><c r="BA1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576" s="1"/></row>`;
  expectValues(await commit('f', workbook(rows)), ['1']);
});

test('a long sheet has the root of its CSV', async () => {
  const values = range(6000).map((n) => `Zoë &amp; ${n}`);
  const result = await commit('f', workbook(values.map((value) => row(text(value))).join('')), '--no-header');
  expectValues(
    result,
    values.map((value) => value.replace('&amp;', '&')),
  );
});

/** Where the zip's directory gives the unpacked size of the last file. */
const sizeAt = (bytes) => bytes.lastIndexOf('PK\x01\x02') + 24;

test('the limit on the unpacked size holds, whatever size the archive states', async () => {
  const bytes = workbook(row(number(1)) + ' '.repeat(2 ** 20));
  bytes.writeUInt32LE(256 * 2 ** 20, sizeAt(bytes));
  expectRefusal(await commit('f', bytes), /limit of 256 MiB for an unpacked workbook/);
  bytes.writeUInt32LE(1000, sizeAt(bytes));
  expectRefusal(await commit('f', bytes), /damaged workbook.*too many bytes/);
});

test('pictures are not unpacked, and do not count', async () => {
  const bytes = workbook(row(number(1)), { files: { 'xl/media/a.png': 'a' } });
  bytes.writeUInt32LE(2 ** 31, sizeAt(bytes));
  expectValues(await commit('f', bytes), ['1']);
});

test.each([
  '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>',
  '<row r="2000000000"/>',
  `${row(...Array(4000).fill(number(1)))}${row(number(1)).repeat(9000)}`,
])('a few bytes cannot take all memory (%#)', async (rows) => {
  expectRefusal(await commit('f', workbook(rows)), /cells, counting empty ones/);
});

test('a damaged workbook is refused', async () => {
  const bytes = workbook(row(number(12345)), { level: 0 });
  expectRefusal(await commit('f', bytes.subarray(0, -30)), /damaged workbook/);
  const invalid = { 'xl/sharedStrings.xml': Buffer.from('<sst><si><t>\xeb</t></si></sst>', 'latin1') };
  expectRefusal(await commit('f', workbook('', { files: invalid })), /damaged workbook.*not UTF-8/);
  bytes.write('9', bytes.indexOf('12345'));
  expectRefusal(await commit('f', bytes), /damaged workbook.*wrong checksum/);
});

test.each([
  [fixture('libreoffice.ods'), '', /OpenDocument workbook.*save it as .xlsx or CSV/],
  [fixture('libreoffice.xls'), '', /workbook in the old .xls format/],
  [zipSync({ 'xl/workbook.bin': strToU8('a') }), '', /binary workbook/],
  [zipSync({ 'Index/Document.iwa': strToU8('a') }), '', /Numbers workbook/],
  [zipSync({ 'list.csv': strToU8('a') }), '', /a zip archive, but no .xlsx workbook/],
  [column(number(1)), '--format csv', /is a workbook.*leave out --format csv/],
  [column(number(1)), '--encoding utf-16le', /--encoding does not apply to a workbook/],
  ['a', '--format xlsx', /no .xlsx workbook/],
  ['a', '--sheet 1', /--sheet does not apply/],
])('what cannot be read is called by its name (%#)', async (bytes, flags, message) => {
  expectRefusal(await commit('f', bytes, flags), message);
});

test('--chunk still takes the bytes of a workbook, with a warning', async () => {
  const bytes = column(number(1));
  expectValues(await commit('f.xlsx', bytes, '--chunk 100000'), [bytes], /is a workbook, and --chunk takes the bytes/);
});
