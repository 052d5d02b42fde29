import { describe, expect, test } from 'vitest';
import { range } from '../../../../presets/testing.js';
import { expectRefusal, modelRoot, utf16, workspace } from '../harness.js';

const run = (name, content, flags = '', verb = 'commit') =>
  workspace({ [name]: content }).merkle([
    verb,
    name,
    ...(Array.isArray(flags) ? flags : flags.split(' ').filter(Boolean)),
  ]);

async function expectValues(name, content, flags, values) {
  const { stdout, stderr } = await run(name, content, flags);
  expect({ root: /root +(\w+)/.exec(stdout)?.[1], stderr }).toEqual({ root: modelRoot(values), stderr: '' });
}

const PEOPLE = ['Zoë', 'Smith, "J"', 'two\nlines', '€5'];
const table = (d) =>
  ['name,paid', 'Zoë,1', '"Smith, ""J""",20', '"two\nlines",3', '€5,4']
    .map((row) => row.replace(/,(?=\w+$)/, d))
    .join('\n');
const windows1252 = (text) => Buffer.from(text.replace('€', '\x80'), 'latin1');

describe.each(['--column name', '--column 1'])('a table, with %s', (flags) => {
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
  ])('%s', (_, name, content) => expectValues(name, content, flags, PEOPLE));
});

test.each([
  ['no header', 'f.csv', 'a,1\nb,2', '--column 1', ['a', 'b']],
  ['one column under a heading', 'f.csv', 'email\na@x.example\nb@x.example', '', ['a@x.example', 'b@x.example']],
  ["pandas' index column", 'f.csv', ',name\n0,a\n1,b', '--column 2', ['a', 'b']],
  ['a column with no heading', 'f.csv', 'email,\na@x,\nb@x,vip', '--column 1', ['a@x', 'b@x']],
  ['the same with --header', 'f.csv', 'email,\na@x,\nb@x,vip', '--column 1 --header', ['a@x', 'b@x']],
  ['a title that begins with a year', 'f.csv', '2024 Members,\nname,n\na,1', '--column 1', ['a']],
  ['--skip 0', 'f.csv', 'name,\na,\nb,vip', '--column 1 --header --skip 0', ['a', 'b']],
  ['--header', 'f.csv', 'name\na\nb', '--header', ['a', 'b']],
  ['--no-header', 'f.csv', 'name\na\nb', '--no-header', ['name', 'a', 'b']],
  ['--skip', 'f.csv', 'a,long,title\nx,y\nu,v', '--skip 1 --no-header --column 2', ['y', 'v']],
  ['--delimiter', 'f.csv', 'a;1,5\nb;2,5', '--delimiter ; --column 2', ['1,5', '2,5']],
  ['decimal commas under a header', 'f.csv', 'n;v\na;1,5\nb;2,5', '--column V', ['1,5', '2,5']],
  ['--format lines', 'f.csv', 'a,1\nb,2', '--format lines', ['a,1', 'b,2']],
  ['a code page', 'f.csv', windows1252(table(';')), '--column name --encoding windows-1252', PEOPLE],
  ['a code page in lines', 'f', windows1252('€\r\nZoë'), '--encoding cp1252', ['€', 'Zoë']],
  ['a mark outranks --encoding', 'f', '\ufeffZoë', '--encoding latin1', ['Zoë']],
  ['UTF-16 with no mark', 'f', Buffer.from('a\nZoë', 'utf16le'), '--encoding utf-16le', ['a', 'Zoë']],
  ['JSON', 'f.json', utf16(JSON.stringify([' Zoe\u0308', '', ...PEOPLE.slice(1)], null, 1)), '', PEOPLE],
  ['JSON numbers, as written', 'f.json', '[12345678901234567890123, 1.50]', '', ['12345678901234567890123', '1.50']],
  ['JSON text that holds quotes and digits', 'f.json', '["\\\\", -1e+3, "\\"2"]', '', ['\\', '-1e+3', '"2']],
  ['JSON objects', 'f.json', '[{"a":"x","b":1},{"b":2,"a":"y"}]', '--column a', ['x', 'y']],
  ['JSON rows', 'f', '[["x",1],["y",2]]', '--format json --column 2', ['1', '2']],
  ['JSON Lines', 'f.jsonl', '\ufeff{"a":"x"}\r\n\r\n{"a":"y"}', '', ['x', 'y']],
  ['hex', 'f', '\ufeff0xAb01\r\n ff \n\n0X00', '--hex', [[0xab, 1], [0xff], [0]]],
  ['hex in a table', 'f.csv', 'key\nab01\n0xFF', '--hex', [[0xab, 1], [0xff]]],
  ['hex as text', 'f', '0xab\n0xAB', '--text', ['0xab', '0xAB']],
  ['numbers are not taken for hex', 'f', '10\n11', '', ['10', '11']],
  ['raw lines', 'f.csv', Buffer.from('\xff a\r\n\n\0b\n', 'latin1'), '--raw', [[0xff, 32, 97, 13], '', '\0b']],
])('%s', (_, name, content, flags, values) => expectValues(name, content, flags, values));

test('an empty table has no values', async () => {
  expect(JSON.parse((await run('f.csv', '\n,\n', '--json')).stdout).size).toBe(0);
});

test('long files cross blocks, and errors still name the line', async () => {
  const values = range(60_000).map((n) => (n % 7 ? `€ ${n}` : `a\nb ${n}`));
  const csv = `name,n\r\n${values.map((value, n) => `"${value.replace('\n', '\r\n')}",${n}\r\n`).join('')}`;
  await expectValues('f.csv', csv, '--column name', values);
  await expectValues('f.csv', windows1252(csv.replaceAll('€', '\x80')), '--column name --encoding latin1', values);
  await expectValues('f.jsonl', values.map((value) => JSON.stringify(value)).join('\r\n'), '', values);
  await expectValues('f', values.join('\n'), '--raw', values.join('\n').split('\n'));
  const line = new RegExp(`Line ${csv.split('\n').length} of`);
  for (const last of [',1', '\xff,1', 'a,1,000']) {
    expectRefusal(
      await run('f.csv', Buffer.concat([Buffer.from(csv), Buffer.from(last, 'latin1')]), '--column name'),
      line,
    );
  }
});

test.each([
  ['f.csv', 'name\nalice\nbob', '', /Line 1 .* header or a value.*--header or --no-header/],
  ['f.csv', 'vitalik.eth\n0xab\n0xcd', '--hex', /header or a value/],
  ['f.csv', 'name,\na,\nb,vip', '--column 1 --header', /a title or part of the table.*--skip/],
  ['f.csv', 'name,\na,\nname,x\nb,', '--column name', /a title or part of the table/],
  ['f.csv', 'List,\nDate,2024-01-01\nname,n\na,1', '--column 1', /a title or part of the table/],
  ['f.csv', 'name,2023\na,5\nb,6', '--column 1', /header or a value/],
  ['f.csv', 'name,2FA\na,yes', '--column 1', /header or a value/],
  ['f.csv', "'0xdeadbeef\n0xcafe", '--hex', /Line 1 .* is not hex/],
  ['f.csv', 'a,b,\nx,1,000\ny,2,', '--column b', /Line 2 .* thousands/],
  ['f.csv', 'id,2024\n1,5\n2,6', '--column 1', /header or a value/],
  ['f.csv', 'alice\nbob\nSmith, John', '--no-header', /Line 3 .* 2 columns.*--format lines/],
  ['f.csv', 'alice\nbob\nSmith, John', '--column 1', /header or a value/],
  ['f.csv', 'a;1,5\nb;2,5', '', /Both "," and ";".*--delimiter/],
  ['f.csv', table(','), '', /2 columns \(1 "name", 2 "paid"\).*--column/],
  ['f.csv', table(','), '--column nme', /no column "nme"/],
  ['f.csv', table(','), '--column 0', /number from 1/],
  ['f.csv', 'a,a\n1,2', '--column a', /more than one column/],
  ['f.csv', 'a,b\n1,2\n,3', '--column a', /Line 3 .* is empty/],
  ['f.csv', 'a,b\n1,2\nExported today', '--column a', /Line 3 .* has 1 column,/],
  ['f.csv', 'a,b\n1,2\na,b\n3,4', '--column a', /Line 3 .* repeats the header/],
  ['f.csv', 'a,b\n"1,2\n3,4', '--column a', /quote/],
  ['f.csv', windows1252(table(',')), '--column name', /Line 2 of f.csv is not valid UTF-8.*--encoding/],
  ['f', windows1252('a\nZoë'), '', /Line 2 of f is not valid UTF-8.*--encoding/],
  ['f', Buffer.of(97, 10, 0x81, 10), '--encoding shift_jis', /Line 2 of f is not valid/],
  ['f', 'a', '--encoding klingon', /no encoding "klingon"/],
  ['f', 'ab\nabc', '--hex', /Line 2 of f is not hex/],
  ['f', 'ab\n\u0958\u0958', '--hex', /Line 2 of f is not hex/],
  ['f', 'a', '--raw --hex', /cannot be used with/],
  ['f.json', '["a",\n"b",]', '', /f.json is not JSON/],
  ['f.jsonl', '"a"\n"b",', '', /Line 2 of f.jsonl is not JSON/],
  ['f.json', '['.repeat(100_000) + ']'.repeat(100_000), '', /Item 1 .* must be text/],
  ['f.jsonl', '[\n"a"\n]', '', /Line 1 .*--format json for one array/],
  ['f.json', '"a"\n"b"', '', /--format jsonl/],
  ['f.json', '\r\n', '', /it is empty/],
  ['f.tsv', 'name;n\na;1', '--column name', /no column "name".*--delimiter/],
  ['f.json', '{"a":[]}', '', /--at a\b/],
  ['f.json', '"a"', '', /not a JSON array or map/],
  ['f.json', '["a",null]', '', /Item 2 of f.json/],
  ['f.json', '["\\ud800"]', '', /half of a character/],
  ['f.json', '[{"a":1,"b":2}]', '', /--column/],
  ['f.jsonl', '{"a":1}\n{"b":2}', '', /Line 2 .* fields of the first/],
])('refuses %s (%#)', async (name, content, flags, message) => expectRefusal(await run(name, content, flags), message));

test.each([
  ['f', '0xab\n0xCD', /looks like hex.*--hex/],
  ['f.json', '["deadbeef"]', /looks like hex.*--hex/],
  ['f.csv', 'A100\n200\n300', /line 1 .*"A100", is taken for the header/],
  ['f.csv', 'Members\nemail\na@x', /line 2 .* is taken for the header, and what is above it for a title/],
  ['f.tsv', 'id\n"1\t2\n3"\n4', /quote joins lines 2 to 3/],
  ['f.csv', '1\n2\nTotal', /line 3 .* looks like a total/],
  ['f', '[\n"a"\n]', /looks like JSON.*--format/],
])('warns of a likely mix-up (%#)', async (name, content, warning) => {
  expect(await run(name, content, name === 'f.tsv' ? '--header' : '')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(warning),
  });
});

test('warns of a Markdown fence that is read as a value', async () => {
  expect((await run('f.csv', '```csv\nname\na\n```', '--column name')).stderr).toMatch(/line 4 .* Markdown/);
});

test('what only looks like a member is spelled out', async () => {
  const { merkle } = workspace();
  await merkle('commit list.txt --scheme hashed-frontier --out head.json');
  const proof = (await merkle('absent list.txt --value alice\ufe00 --value \u0430lice')).stdout;
  const { stdout } = await merkle('verify - --head head.json', proof);
  expect(stdout).toContain('absent: "alice\\ufe00"\n  absent: "\u0430lice", spelled "\\u0430lice"\n');
});

test('--value is read as the list is, and the proof keeps the exact bytes', async () => {
  const { merkle } = workspace({ hex: 'ab01\nff', raw: 'a\n a\nZoe\u0308' });
  for (const [list, flag, value, shown] of [
    ['hex', '--hex', '0xFF', '1: 0xff'],
    ['raw', '--raw', 'a', '0: "a"'],
    ['raw', '--raw', ' a', '1: 0x2061'],
    ['raw', '--raw', 'Zoe\u0308', '2: 0x5a6f65cc88'],
  ]) {
    await merkle(`commit ${list} ${flag} --out head.json`);
    const proof = (await merkle(['prove', list, flag, '--value', value])).stdout;
    expect((await merkle('verify - --head head.json', proof)).stdout).toContain(shown);
  }
  expectRefusal(await merkle('prove hex --hex --value zz'), /must be hex/);
  expectRefusal(await merkle('absent list.txt --value Zo\ufffd'), /not valid UTF-8/);
  expectRefusal(
    await merkle('prove list.txt --scheme openzeppelin --types string --no-header --value Zo\ufffd'),
    /not valid UTF-8/,
  );
});

test.each(['hashed-frontier', 'frontier'])(
  '%s: a member is not shown absent by writing it another way',
  async (scheme) => {
    const { merkle } = workspace({ text: '0xab', asText: '30786162' });
    const absent = async (args) => (await merkle(`absent ${args} --scheme ${scheme}`)).stdout;
    await merkle(`commit text --text --scheme ${scheme} --out text.json`);
    await merkle(`commit asText --hex --scheme ${scheme} --out hex.json`);
    // Both heads have one root: the first set is the text 0xab, and the second is its four bytes.
    const [ofBytes, ofText] = [await absent('asText --hex --value ab'), await absent('text --value 30786162')];
    const status = async (proof, head) => (await merkle(`verify - --head ${head}`, proof)).status;
    expect([await status(ofBytes, 'hex.json'), await status(ofText, 'text.json')]).toEqual([0, 0]);
    expect([await status(ofBytes, 'text.json'), await status(ofText, 'hex.json')]).toEqual([1, 1]);
  },
);
