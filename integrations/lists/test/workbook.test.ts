// Three fixtures hold the same four sheets, as openpyxl and XlsxWriter wrote them, and as LibreOffice saved the first.
import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, test } from 'vitest';
import { range } from '../../../presets/testing.js';
import { AIRDROP, address, expectRefusal, expectValues, read } from './read.js';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const TOKENS = { ...AIRDROP, decimals: 18 };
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
  const open = (options) => read('f.xlsx', fixture(name), options);
  const isWorkedOut = name === 'libreoffice.xlsx';

  test('a sheet with a title, a gap, and other columns between', async () => {
    const amounts = [125075n * 10n ** 16n, 11n * 10n ** 17n, 123456789012345678n, 10n ** 12n];
    const rows = [...amounts, 123456789012345n * 10n ** 18n].map((amount, at) => [address(at + 1), amount]);
    await expectValues(open({ ...TOKENS, sheet: 'airdrop' }), rows);
    await expectValues(open({ sheet: 1, column: 'Name' }), ['Zoë', 'Bo', 'Cy', 'Di', 'Ed']);
  });

  test('the sheet must be chosen', async () => {
    await expectRefusal(open(TOKENS), 'ambiguous-file', /several sheets \(1 "Airdrop", 2 "Rounded", .*`sheet`/);
    for (const sheet of [0, '5', 'Other']) await expectRefusal(open({ sheet }), 'ambiguous-file', /no sheet .*`sheet`/);
  });

  test('each cell that has lost digits is named', async () => {
    const result = open({ ...TOKENS, sheet: 'Rounded' });
    await expectRefusal(result, 'bad-value', /B2 holds the number 12345678901234\d{5}, .* rounded/);
    await expectRefusal(
      result,
      'bad-value',
      isWorkedOut ? /B4 .* 0.3{15}, .*\n.*B5 holds the error #DIV/ : /B4 has a formula.*\n.*B5 has/,
    );
    await expectRefusal(result, 'bad-value', /B6 holds a date.*\n.* 4 bad rows/);
    const addresses = range(5).map((at) => address(at + 1));
    await expectValues(open({ sheet: 'Rounded', column: 'address', text: true }), addresses);
  });

  test('a formula counts only if a spreadsheet has worked it out', async () => {
    const result = open({ ...AIRDROP, sheet: 'Formulas' });
    const rows = [42, 7].map((amount, at) => [address(at + 1), amount]);
    if (isWorkedOut) await expectValues(result, rows);
    else await expectRefusal(result, 'bad-value', /cell B2 has a formula without a result/);
  });
});

// fixtures/make-edges.py writes these.
describe.each(['edges-libreoffice.xlsx', 'edges-openpyxl.xlsx'])('%s', (name) => {
  const open = (options) => read('f.xlsx', fixture(name), options);

  test('text and numbers are read as they were entered', async () => {
    await expectValues(open({ sheet: 'Edges', column: 'name' }), ['🚀 green', 'two\nlines', 'a & <b>', '𠮷田']);
    await expectValues(open({ sheet: 'Edges', column: 'amount' }), ['1.5', '20', '300', '4000']);
  });

  test('a date is refused, and so is an ISO time unless LibreOffice has saved it as text', async () => {
    await expectRefusal(open({ sheet: 'Edges', column: 'day' }), 'bad-value', /cell C2 holds a date or a time/);
    const times = open({ sheet: 'Edges', column: 'time' });
    if (name.includes('libreoffice')) await expectValues(times, Array(4).fill('12:30:00'));
    else await expectRefusal(times, 'bad-value', /cell D2 holds a date or a time/);
  });

  test('the hidden sheet is read with a warning', async () => {
    await expectValues(open({ sheet: 'Old' }), ['7'], ['hidden-sheet', /"Old" of f.xlsx is hidden/]);
  });
});

test('a workbook is told by its bytes, under any name', async () => {
  const bytes = column(text('a'), text('b'));
  await expectValues(read('f.csv', bytes, { header: false }), ['a', 'b']);
  await expectValues(read('f.xlsx', 'a\nb'), ['a', 'b']);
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
  await expectValues(read('f', column(...cells), { header: false, text: true }), values.split(' '));
});

test.each([
  [number('1E+15'), /A2 holds the number 1000000000000000, .* rounded/],
  [number('0.30000000000000004'), /A2 .* rounded/],
  [number('12x'), /A2 holds a damaged number/],
  ['<c t="e"><v>#N/A</v></c>', /A2 holds the error #N\/A/],
  [number('0x10'), /A2 holds a damaged number/],
  ['<c t="e"><v>#GETTING_DATA</v></c>', /A2 holds the error #GETTING_DATA/],
  ['<c t="d"><v>12:30:00</v></c>', /A2 holds a date or a time/],
  ['<c t="str"><f>B1</f></c>', /A2 has a formula without a result/],
  ['<c>\n <f>B1</f>\n <v/>\n</c>', /A2 has a formula without a result/],
])('no row is dropped for %s', async (cell, message) => {
  await expectRefusal(read('f', column(number(1), cell, number(3))), 'bad-value', message);
});

test("a number's point is a decimal point, however the text beside it is written", async () => {
  const amounts = (...cells) => workbook(cells.map((cell, at) => row(text(address(at + 1)), cell)).join(''));
  const rows = [1125, 1250750].map((amount, at) => [address(at + 1), amount]);
  for (const decimalMark of [undefined, ',']) {
    await expectValues(
      read('f', amounts(number(1.125), text('1.250,75')), { ...AIRDROP, decimals: 3, decimalMark }),
      rows,
    );
  }
  await expectValues(read('f', amounts(number(1.125)), { ...AIRDROP, decimals: 3 }), rows.slice(0, 1));
});

test('a sheet of notes is passed over where it is too narrow for a row', async () => {
  const files = unzipSync(fixture('libreoffice.xlsx'));
  for (const sheet of [1, 2]) {
    files[`xl/worksheets/sheet${sheet}.xml`] = strToU8(
      `<worksheet><sheetData>${row(text('Read me'))}</sheetData></worksheet>`,
    );
  }
  const rows = [42, 7].map((amount, at) => [address(at + 1), amount]);
  await expectValues(read('f', zipSync(files), AIRDROP), rows, [
    'guessed-sheet',
    /only the sheet "Formulas".*`sheet: 3`/,
  ]);
  await expectRefusal(read('f', zipSync(files), { types: ['string'] }), 'ambiguous-file', /several sheets/);
});

test('hidden rows count, with a warning', async () => {
  const bytes = workbook(`${row(number(1))}<row hidden="1">${number(2)}</row>`);
  await expectValues(read('f', bytes), ['1', '2'], ['hidden-rows', /hidden or filtered rows/]);
});

test.each([
  ['a character reference above U+FFFF', text('&#128640; &#x1F680;'), '🚀 🚀'],
  ['an escaped CR before a line break', text('a_x000D_\r\nb_x000D_\nc'), 'a\nb\nc'],
  ['an escaped escape', text('_x005F_x0041_'), '_x0041_'],
  ['a guide to pronunciation', '<c t="inlineStr"><is><t>東</t><rPh><t>ひがし</t></rPh></is></c>', '東'],
  ['text in a cell of no type', '<c><is><t>a</t></is></c>', 'a'],
  ['inline text that is stored as a value', '<c t="inlineStr"><v>a</v></c>', 'a'],
  ['text that is stored both ways', '<c t="inlineStr"><v>a</v><is><t>a</t></is></c>', 'a'],
  ['a comment in a text', text('a<!-- <c> -->b'), 'ab'],
])('%s', async (_, cell, value) => {
  await expectValues(read('f', column(cell), { header: false, text: true }), [value]);
});

describe('number formats', () => {
  function formatted(id, code) {
    const format = code ? `<numFmt numFmtId="${id}" formatCode="${code.replaceAll('"', '&quot;')}"/>` : '';
    const styles = `<styleSheet><numFmts>${format}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs><xf numFmtId="0"/><xf numFmtId="${id}"/></cellXfs>
      <dxfs><dxf><numFmt numFmtId="${id}" formatCode="d"/></dxf></dxfs></styleSheet>`;
    return read('f', workbook(row('<c s="1"><v>46001</v></c>'), { files: { 'xl/styles.xml': styles } }));
  }
  const custom = (...codes) => codes.map((code) => [164, code]);

  test.each([
    ...[14, 22, 31, 47, 58].map((id) => [id, '']),
    ...custom('yyyymmdd', 'DDMMYY', 'hhmm', '[h]', 'mm:ss.00', '[$-409]mmmm\\ d;@', 'm"月"d"日"', '[$-411]ggge'),
  ])('%i %s is a date', async (id, code) => {
    await expectRefusal(formatted(id, code), 'bad-value', /cell A1 holds a date/);
  });

  test.each([
    ...[0, 11, 37, 49].map((id) => [id, '']),
    ...custom('General', '0.00E+00', '0 "days"', '0.00 USD', '[Red]General\\d', '[$USD] #,##0_);"due"', '@'),
    [14, '0.0'],
  ])('%i %s is a number', async (id, code) => {
    await expectValues(formatted(id, code), ['46001']);
  });
});

describe('the parts of a workbook', () => {
  const parts = Object.entries(unzipSync(fixture('libreoffice.xlsx'))).map(([path, bytes]) => [path, strFromU8(bytes)]);
  const rename = (text) => text.replace('workbook.xml', 'main.xml').replace('sharedStrings.xml', 'text.xml');
  const utf16 = (xml) => Buffer.from(xml.replace('UTF-8', 'UTF-16'), 'utf16le');
  const prefixed = (xml) => xml.replace(/<(\/?)(\w+[\s/>])/g, '<$1x:$2').replace('xmlns=', 'xmlns:x=');

  test.each([
    ['have other names', (path, xml) => [rename(path).replace('xl/', 'a b/'), rename(xml).replace('"xl/', '"a%20b/')]],
    ['are named in another letter case', (path, xml) => [path.toUpperCase(), xml]],
    ['are named with backslashes', (path, xml) => [path.replaceAll('/', '\\'), xml]],
    ['are in UTF-16LE', (path, xml) => [path, utf16(`\ufeff${xml}`)]],
    ['are in UTF-16BE', (path, xml) => [path, utf16(`\ufeff${xml}`).swap16()]],
    ['are in UTF-16 without a byte-order mark', (path, xml) => [path, utf16(xml)]],
    ['have prefixes', (path, xml) => [path, prefixed(xml)]],
  ])('%s', async (_, change) => {
    const changed = parts.map(([path, xml]) => change(path, xml)).map(([path, xml]) => [path, Buffer.from(xml)]);
    const result = read('f', zipSync(Object.fromEntries(changed)), { sheet: 1, column: 'Name' });
    await expectValues(result, ['Zoë', 'Bo', 'Cy', 'Di', 'Ed']);
  });
});

test('rows and strings are read alike, whether or not they are spelled in the plain way', async () => {
  const strings = ['a', '', ' b_x0043_', '&lt;', 'é\r\n🚀'].map(
    (value) => `<si><t xml:space="preserve">${value}</t></si>`,
  );
  const cells = [
    ...range(5).map((at) => `<c s="0" t="s"><v>${at}</v></c>`),
    ...[number('2.50'), '<c s="1"/>', '<c t="b"><v>1</v></c>', text('d_x0045_'), '<c><f>1</f><v>1</v></c>'],
  ];
  const values = ['a', 'bC', '<', 'é\n🚀', '2.5', 'TRUE', 'dE', '1'];
  // More than a block, so that some rows are cut in two.
  const rows = cells
    .map((cell) => row(cell))
    .join('')
    .repeat(200);
  for (const spell of [(xml) => xml, (xml) => xml.replace(/<\/(row|si)>/g, '</$1 >')]) {
    const files = { 'xl/sharedStrings.xml': spell(`<sst>${strings.join('')}</sst>`) };
    const result = read('f', workbook(spell(rows), { files }), { header: false });
    await expectValues(result, Array(200).fill(values).flat());
  }
});

test('what looks like rows in a comment or in CDATA is none', async () => {
  const rows = row(number(7)).repeat(3);
  const bytes = workbook(`${row(number(1))}<!--${rows}--><?a ${rows}?>${row(text(`<![CDATA[${rows}]]>`))}`);
  await expectValues(read('f', bytes, { header: false }), ['1', rows]);
});

test('a row may be wider or narrower than the first thousand', async () => {
  const bytes = workbook(row(number(1), number(2)).repeat(1000) + row(number(3)) + row(...[4, 5, 6].map(number)));
  await expectValues(read('f', bytes, { column: 1 }), [...Array(1000).fill('1'), '3', '4']);
  const stray = workbook(row(number(1)).repeat(1000) + row(number(2), number(3)));
  await expectRefusal(read('f', stray), 'ambiguous-file', /Row 1001 .* has a cell outside the table/);
});

const sheetOf = (xml) => workbook('', { files: { 'xl/worksheets/one.xml': xml } });
const withEntity = (entity) =>
  sheetOf(`<!DOCTYPE worksheet [${entity}]><worksheet><sheetData>${row(text('&a;'))}</sheetData></worksheet>`);

test.each([
  [/undefined entity/, withEntity('<!ENTITY b "b"><!ENTITY a "&b;&b;">')],
  [/undefined entity/, withEntity('<!ENTITY a SYSTEM "list.txt">')],
  [/undefined entity/, column(text('&constructor;'))],
  [/nested too deeply/, workbook('<a>'.repeat(101))],
  [
    /too many attributes/,
    workbook(
      `<row ${range(1001)
        .map((n) => `a${n}=""`)
        .join(' ')}/>`,
    ),
  ],
  [/a text is longer than 4 MiB/, column(text('\r'.repeat(5 * 2 ** 20)))],
  [/unclosed tag/, sheetOf(`<worksheet><sheetData>${row(number(1))}`)],
  [/root element/, sheetOf('')],
  [/a cell of row 1 is out of order/, workbook(`<row r="2">${number(1)}</row><row r="1">${number(2)}</row>`)],
  [/out of order/, workbook(row('<c r="A1"><v>1</v></c>'.repeat(2)))],
  [/a cell is named 1A/, column('<c r="1A"><v>1</v></c>')],
  [/a cell of type s holds 7/, column('<c t="s"><v>7</v></c>')],
  [/one.xml twice/, workbook('', { files: { 'xl/worksheets/ONE.xml': '<worksheet/>' } })],
  [/sheet 1 is missing/, workbook('', { files: { 'xl/_rels/workbook.xml.rels': '<Relationships/>' } })],
])('XML that cannot be trusted is refused: %s', async (cause, bytes) => {
  await expectRefusal(read('f', bytes), 'bad-file', new RegExp(`damaged workbook.*${cause.source}`));
});

test('the limit on files holds for sheets that share one', async () => {
  const main = `<workbook><sheets>${'<sheet name="One" r:id="a"/>'.repeat(10_001)}</sheets></workbook>`;
  await expectRefusal(
    read('f', workbook('', { files: { 'xl/workbook.xml': main } })),
    'too-large',
    /limit of 10000 files/,
  );
});

test('a part that cannot be unpacked is refused', async () => {
  const bytes = column(number(1));
  const method = bytes.lastIndexOf('PK\x01\x02') + 10;
  bytes[method] = bytes[bytes.lastIndexOf('PK\x03\x04') + 8] = 12;
  await expectRefusal(read('f', bytes), 'bad-file', /damaged workbook.*Compression method/);
});

test.each(['hidden', 'veryHidden'])('a sheet that is %s is read with a warning', async (state) => {
  const main = `<workbook><sheets><sheet name="O_x006E_e" state="${state}" r:id="a"/></sheets></workbook>`;
  const bytes = workbook(row(number(1)), { files: { 'xl/workbook.xml': main } });
  for (const sheet of [undefined, 'One'])
    await expectValues(read('f', bytes, { sheet }), ['1'], ['hidden-sheet', /"One" of f is hidden/]);
});

test('a style down to the last row is no content', async () => {
  const rows = `<row><c r="BA1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576" s="1"/></row>`;
  await expectValues(read('f', workbook(rows)), ['1']);
});

test('a long sheet is read whole', async () => {
  const values = range(6000).map((n) => `Zoë &amp; ${n}`);
  const result = read('f', workbook(values.map((value) => row(text(value))).join('')), { header: false });
  await expectValues(
    result,
    values.map((value) => value.replace('&amp;', '&')),
  );
});

/** Where the zip's directory gives the unpacked size of the last file. */
const sizeAt = (bytes) => bytes.lastIndexOf('PK\x01\x02') + 24;

test('the limit on the unpacked size holds, whatever size the archive states', async () => {
  const bytes = workbook(row(number(1)) + ' '.repeat(2 ** 20));
  bytes.writeUInt32LE(512 * 2 ** 20, sizeAt(bytes));
  await expectRefusal(read('f', bytes), 'too-large', /limit of 512 MiB for an unpacked workbook/);
  bytes.writeUInt32LE(1000, sizeAt(bytes));
  await expectRefusal(read('f', bytes), 'bad-file', /damaged workbook.*too many bytes/);
});

test('pictures are not unpacked, and do not count', async () => {
  const bytes = workbook(row(number(1)), { files: { 'xl/media/a.png': 'a' } });
  bytes.writeUInt32LE(2 ** 31, sizeAt(bytes));
  await expectValues(read('f', bytes), ['1']);
});

test.each([
  '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>',
  '<row r="2000000000"/>',
  `${row(...Array(4000).fill(number(1)))}${row(number(1)).repeat(9000)}`,
])('a few bytes cannot take all memory (%#)', async (rows) => {
  await expectRefusal(read('f', workbook(rows), { column: 1 }), 'too-large', /cells, counting empty ones/);
});

test('a damaged workbook is refused', async () => {
  const bytes = workbook(row(number(12345)), { level: 0 });
  await expectRefusal(read('f', bytes.subarray(0, -30)), 'bad-file', /damaged workbook/);
  const invalid = { 'xl/sharedStrings.xml': Buffer.from('<sst><si><t>\xeb</t></si></sst>', 'latin1') };
  await expectRefusal(read('f', workbook('', { files: invalid })), 'bad-file', /damaged workbook.*not UTF-8/);
  bytes.write('9', bytes.indexOf('12345'));
  await expectRefusal(read('f', bytes), 'bad-file', /damaged workbook.*wrong checksum/);
});

test.each([
  [fixture('libreoffice.ods'), {}, 'not-text', /OpenDocument workbook.*save it as .xlsx or CSV/],
  [fixture('libreoffice.xls'), {}, 'not-text', /workbook in the old .xls format/],
  [zipSync({ 'xl/workbook.bin': strToU8('a') }), {}, 'not-text', /binary workbook/],
  [zipSync({ 'Index/Document.iwa': strToU8('a') }), {}, 'not-text', /Numbers workbook/],
  [zipSync({ 'list.csv': strToU8('a') }), {}, 'not-text', /a zip archive, but no .xlsx workbook/],
  [
    workbook('', { files: { 'xl/workbook.xml': '<document/>' } }),
    {},
    'not-text',
    /a zip archive, but no .xlsx workbook/,
  ],
  [column(number(1)), { format: 'csv' }, 'bad-usage', /is a workbook.*leave out `format: 'csv'`/],
  [column(number(1)), { encoding: 'utf-16le' }, 'bad-usage', /`encoding` does not apply to a workbook/],
  ['a', { format: 'xlsx' }, 'bad-usage', /no .xlsx workbook/],
  ['a', { sheet: 1 }, 'bad-usage', /`sheet` does not apply/],
])('what cannot be read is called by its name (%#)', async (bytes, options, code, message) => {
  await expectRefusal(read('f', bytes, options), code, message);
});

test('`chunk` still takes the bytes of a workbook, with a warning', async () => {
  const bytes = column(number(1));
  await expectValues(
    read('f.xlsx', bytes, { chunk: 100000 }),
    [bytes],
    ['looks-like-workbook', /is a workbook, and `chunk` takes the bytes/],
  );
});
