import { describe, expect, test } from 'vitest';
import { range } from '../../../presets/testing.js';
import { expectRefusal, expectValues, read, utf16 } from './read.js';

const PEOPLE = ['Zoë', 'Smith, "J"', 'two\nlines', '€5'];
const table = (d) =>
  ['name,paid', 'Zoë,1', '"Smith, ""J""",20', '"two\nlines",3', '€5,4']
    .map((row) => row.replace(/,(?=\w+$)/, d))
    .join('\n');
const hex = (...texts) => texts.map((text) => Buffer.from(text, 'hex'));
const windows1252 = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1');

describe.each(['name', 1])('a table, with the column %j', (column) => {
  test.each([
    ['commas', 'f.csv', table(',')],
    ['semicolons', 'f.CSV', table(';')],
    ['tabs', 'f.tsv', table('\t')],
    ['tabs under another name', 'f.txt', table('\t')],
    ['a mark and CRLF', 'f.csv', `\ufeff${table(',').replace('name', '"name"').replaceAll('\n', '\r\n')}\r\n`],
    ['CR', 'f.csv', table(',').replaceAll('\n', '\r')],
    ['UTF-16 and NFD', 'f.csv', utf16(table('\t').normalize('NFD'))],
    ['spaces and empty rows', 'f.csv', `\n,\n${table(' , ').replace('1\n', '1\u00a0\n\n , \n')}\n,,\n`],
    ['a title', 'f.csv', `Guests\nSaved on Monday;\n\n${table(';')}`],
    ['a title that is a heading too', 'f.csv', `name,\n${table(',')}`],
    ["Excel's sep line", 'f.csv', `sep=;\r\n${table(';')}`],
    ['empty columns at the end', 'f.csv', table(',').replace(/(paid|\d)$/gm, '$1,,')],
  ])('%s', (_, name, content) => expectValues(read(name, content, { column }), PEOPLE));
});

test.each([
  ['no header', 'f.csv', 'a,1\nb,2', { column: 1 }, ['a', 'b']],
  ['one column under a heading', 'f.csv', 'email\na@x.example\nb@x.example', {}, ['a@x.example', 'b@x.example']],
  ["pandas' index column", 'f.csv', ',name\n0,a\n1,b', { column: 2 }, ['a', 'b']],
  ['a column with no heading', 'f.csv', 'email,\na@x,\nb@x,vip', { column: 1 }, ['a@x', 'b@x']],
  ['the same with a stated header', 'f.csv', 'email,\na@x,\nb@x,vip', { column: 1, header: true }, ['a@x', 'b@x']],
  ['a title that begins with a year', 'f.csv', '2024 Members,\nname,n\na,1', { column: 1 }, ['a']],
  ['no lines to skip', 'f.csv', 'name,\na,\nb,vip', { column: 1, header: true, skip: 0 }, ['a', 'b']],
  ['a stated header', 'f.csv', 'name\na\nb', { header: true }, ['a', 'b']],
  ['a stated first value', 'f.csv', 'name\na\nb', { header: false }, ['name', 'a', 'b']],
  ['lines to skip', 'f.csv', 'a,long,title\nx,y\nu,v', { skip: 1, header: false, column: 2 }, ['y', 'v']],
  ['a stated delimiter', 'f.csv', 'a;1,5\nb;2,5', { delimiter: ';', column: 2 }, ['1,5', '2,5']],
  ['decimal commas under a header', 'f.csv', 'n;v\na;1,5\nb;2,5', { column: 'V' }, ['1,5', '2,5']],
  ['whole lines', 'f.csv', 'a,1\nb,2', { format: 'lines' }, ['a,1', 'b,2']],
  ['a code page', 'f.csv', windows1252(table(';')), { column: 'name', encoding: 'windows-1252' }, PEOPLE],
  ['a code page in lines', 'f', windows1252('€\r\nZoë'), { encoding: 'cp1252' }, ['€', 'Zoë']],
  ['a mark outranks the encoding', 'f', '\ufeffZoë', { encoding: 'latin1' }, ['Zoë']],
  ['UTF-16 with no mark', 'f', Buffer.from('a\nZoë', 'utf16le'), { encoding: 'utf-16le' }, ['a', 'Zoë']],
  ['JSON', 'f.json', utf16(JSON.stringify([' Zoe\u0308', '', ...PEOPLE.slice(1)], null, 1)), {}, PEOPLE],
  ['JSON numbers, as written', 'f.json', '[12345678901234567890123, 1.50]', {}, ['12345678901234567890123', '1.50']],
  ['JSON text that holds quotes and digits', 'f.json', '["\\\\", -1e+3, "\\"2"]', {}, ['\\', '-1e+3', '"2']],
  ['JSON objects', 'f.json', '[{"a":"x","b":1},{"b":2,"a":"y"}]', { column: 'a' }, ['x', 'y']],
  ['JSON rows', 'f', '[["x",1],["y",2]]', { format: 'json', column: 2 }, ['1', '2']],
  ['JSON Lines', 'f.jsonl', '\ufeff{"a":"x"}\r\n\r\n{"a":"y"}', {}, ['x', 'y']],
  ['hex', 'f', '\ufeff0xAb01\r\n ff \n\n0X00', { hex: true }, hex('ab01', 'ff', '00')],
  ['hex in a table', 'f.csv', 'key\nab01\n0xFF', { hex: true }, hex('ab01', 'ff')],
  ['hex as text', 'f', '0xab\n0xAB', { text: true }, ['0xab', '0xAB']],
  ['numbers are not taken for hex', 'f', '10\n11', {}, ['10', '11']],
  ['raw lines', 'f.csv', Buffer.from('\xff a\r\n\n\0b\n', 'latin1'), { raw: true }, hex('ff20610d', '', '0062')],
])('%s', (_, name, content, options, values) => expectValues(read(name, content, options), values));

test('long files cross blocks, and errors still name the line', async () => {
  const values = range(60_000).map((n) => (n % 7 ? `€ ${n}` : `a\nb ${n}`));
  const csv = `name,n\r\n${values.map((value, n) => `"${value.replace('\n', '\r\n')}",${n}\r\n`).join('')}`;
  const column = 'name';
  await expectValues(read('f.csv', csv, { column }), values);
  await expectValues(read('f.csv', windows1252(csv.replaceAll('€', '\x80')), { column, encoding: 'latin1' }), values);
  await expectValues(read('f.jsonl', values.map((value) => JSON.stringify(value)).join('\r\n')), values);
  const raw = await read('f', values.join('\n'), { raw: true });
  expect([...raw].map((line) => `${Buffer.from(line)}`)).toEqual(values.join('\n').split('\n'));
  const line = csv.split('\n').length;
  for (const [last, code] of Object.entries({ ',1': 'bad-value', '\xff,1': 'not-text', 'a,1,000': 'ambiguous-file' })) {
    const reading = read('f.csv', Buffer.concat([Buffer.from(csv), Buffer.from(last, 'latin1')]), { column });
    await expect(reading).rejects.toMatchObject({
      code,
      message: expect.stringContaining(`Line ${line} of`),
      details: { line },
    });
  }
});

test.each([
  ['f.csv', 'name\nalice\nbob', {}, 'ambiguous-file', /Line 1 .* header or a value.*`header: true` or `header: false`/],
  ['f.csv', 'vitalik.eth\n0xab\n0xcd', { hex: true }, 'ambiguous-file', /header or a value/],
  ['f.csv', 'name,\na,\nb,vip', { column: 1, header: true }, 'ambiguous-file', /a title or part of the table.*`skip`/],
  ['f.csv', 'name,\na,\nname,x\nb,', { column: 'name' }, 'ambiguous-file', /a title or part of the table/],
  ['f.csv', 'List,\nDate,2024-01-01\nname,n\na,1', { column: 1 }, 'ambiguous-file', /a title or part of the table/],
  ['f.csv', 'name,2023\na,5\nb,6', { column: 1 }, 'ambiguous-file', /header or a value/],
  ['f.csv', 'name,2FA\na,yes', { column: 1 }, 'ambiguous-file', /header or a value/],
  ['f.csv', "'0xdeadbeef\n0xcafe", { hex: true }, 'bad-value', /Line 1 .* is not hex/],
  ['f.csv', 'a,b,\nx,1,000\ny,2,', { column: 'b' }, 'ambiguous-file', /Line 2 .* thousands/],
  ['f.csv', 'id,2024\n1,5\n2,6', { column: 1 }, 'ambiguous-file', /header or a value/],
  ['f.csv', 'alice\nbob\nSmith, John', { header: false }, 'ambiguous-file', /Line 3 .* 2 columns.*`format: 'lines'`/],
  ['f.csv', 'alice\nbob\nSmith, John', { column: 1 }, 'ambiguous-file', /header or a value/],
  ['f.csv', 'a;1,5\nb;2,5', {}, 'ambiguous-file', /Both "," and ";".*`delimiter`/],
  ['f.csv', table(','), {}, 'ambiguous-file', /2 columns \(1 "name", 2 "paid"\).*`column`/],
  ['f.csv', table(','), { column: 'nme' }, 'bad-column', /no column "nme"/],
  ['f.csv', table(','), { column: 0 }, 'bad-column', /number from 1/],
  ['f.csv', 'a,a\n1,2', { column: 'a' }, 'bad-column', /more than one column/],
  ['f.csv', 'a,b\n1,2\n,3', { column: 'a' }, 'bad-value', /Line 3 .* is empty/],
  ['f.csv', 'a,b\n1,2\nExported today', { column: 'a' }, 'ambiguous-file', /Line 3 .* has 1 column,/],
  ['f.csv', 'a,b\n1,2\na,b\n3,4', { column: 'a' }, 'ambiguous-file', /Line 3 .* repeats the header/],
  ['f.csv', 'a,b\n"1,2\n3,4', { column: 'a' }, 'bad-file', /quote/],
  ['f.csv', windows1252(table(',')), { column: 'name' }, 'not-text', /Line 2 of f.csv is not valid UTF-8.*`encoding/],
  ['f', windows1252('a\nZoë'), {}, 'not-text', /Line 2 of f is not valid UTF-8.*`encoding/],
  ['f', Buffer.of(97, 10, 0x81, 10), { encoding: 'shift_jis' }, 'not-text', /Line 2 of f is not valid/],
  ['f', 'a', { encoding: 'klingon' }, 'bad-usage', /no encoding "klingon"/],
  ['f', 'ab\nabc', { hex: true }, 'bad-value', /Line 2 of f is not hex/],
  ['f', 'ab\n\u0958\u0958', { hex: true }, 'bad-value', /Line 2 of f is not hex/],
  ['f', 'a', { raw: true, hex: true }, 'invalid-option', /`raw` must be left out/],
  ['f.json', '["a",\n"b",]', {}, 'bad-file', /f.json is not JSON/],
  ['f.jsonl', '"a"\n"b",', {}, 'bad-file', /Line 2 of f.jsonl is not JSON/],
  ['f.json', '['.repeat(100_000) + ']'.repeat(100_000), {}, 'bad-value', /Item 1 .* must be text/],
  ['f.jsonl', '[\n"a"\n]', {}, 'bad-file', /Line 1 .*`format: 'json'` for one array/],
  ['f.json', '"a"\n"b"', {}, 'bad-file', /`format: 'jsonl'`/],
  ['f.json', '\r\n', {}, 'bad-file', /it is empty/],
  ['f.tsv', 'name;n\na;1', { column: 'name' }, 'bad-column', /no column "name".*`delimiter`/],
  ['f.json', '{"a":[]}', {}, 'ambiguous-file', /`at: 'a'`/],
  ['f.json', '"a"', {}, 'bad-file', /not a JSON array or map/],
  ['f.json', '["a",null]', {}, 'bad-value', /Item 2 of f.json/],
  ['f.json', '["\\ud800"]', {}, 'bad-value', /half of a character/],
  ['f.json', '[{"a":1,"b":2}]', {}, 'ambiguous-file', /`column`/],
  ['f.jsonl', '{"a":1}\n{"b":2}', {}, 'bad-file', /Line 2 .* fields of the first/],
])('refuses %s (%#)', (name, content, options, code, message) =>
  expectRefusal(read(name, content, options), code, message),
);

test.each([
  ['f', '0xab\n0xCD', 'looks-like-hex', undefined, /looks like hex.*`hex: true`/],
  ['f.json', '["deadbeef"]', 'looks-like-hex', undefined, /looks like hex/],
  ['f.csv', 'A100\n200\n300', 'guessed-header', 1, /line 1 .*"A100", is taken for the header/],
  ['f.csv', 'Members\nemail\na@x', 'guessed-header', 2, /line 2 .* and what is above it for a title/],
  ['f.tsv', 'id\n"1\t2\n3"\n4', 'joined-lines', 2, /quote joins lines 2 to 3/, { header: true }],
  ['f.csv', '1\n2\nTotal', 'looks-like-footer', 3, /line 3 .* looks like a total/, { header: false }],
  ['f.csv', '```csv\nname\na\n```', 'looks-like-footer', 4, /line 4 .* Markdown/, { column: 'name' }],
  ['f', '[\n"a"\n]', 'looks-like-json', undefined, /looks like JSON.*`format: 'json'`/],
  ['f', '<?mso-application progid="Excel.Sheet"?>', 'looks-like-workbook', undefined, /workbook in XML/],
])('warns of a likely mix-up (%#)', async (name, content, code, line, message, options = {}) => {
  expect((await read(name, content, options)).warnings).toEqual([
    { code, line, message: expect.stringMatching(message) },
  ]);
});
