import { expect, test } from 'vitest';
import { range, seededBytes } from '../../../presets/testing.js';
import { AIRDROP, address, expectRefusal, expectValues, read } from './read.js';

const csv = (rows) => rows.map((row) => `${row}\n`).join('');
const many = (count) => range(count).map((n) => [`0x${Buffer.from(seededBytes(20, n)).toString('hex')}`, `${n + 1}`]);
/** From EIP-55. */
const CHECKSUMMED = '0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed';
const MAX = 2n ** 256n - 1n;

test('cells of every spelling, in rows of one word a column', async () => {
  const types = 'address,uint8,bool,bytes2,int16,uint256';
  const written = [
    [CHECKSUMMED, '255', 'TRUE', 'AB01', '-32768', MAX],
    [address('a').slice(2), '0xff', '0', '0xab01', '32767', '007'],
    [address('B').toUpperCase(), '0'.repeat(90), 'false', '0X00ff', '0', '0x10'],
  ];
  const rows = [
    [CHECKSUMMED, 255, true, '0xab01', -32768, MAX],
    [address('a'), 255, false, '0xab01', 32767, 7],
    [address('b'), 0, false, '0x00ff', 0, 16],
  ];
  await expectValues(read('f.csv', csv(written), { types }), rows);
});

test.each([
  [[CHECKSUMMED.replace('5aA', '5aa'), 1], /wrong checksum/],
  [[address(1).slice(0, -2), 1], /not an address of 40 hex digits/],
  [[`${address(1).slice(0, -1)}g`, 1], /not an address/],
  [[address(1), MAX + 1n], /does not fit uint256/],
  [[address(1), -1], /does not fit uint256/],
  [[address(1), '""'], /uint256 is missing/],
  [[address(1), '0b11'], /not a whole number/],
  [[address(1), '1.5'], /`decimals: 18`/],
  [[address(1), '1.2E+18'], /scientific notation/],
])('one bad row among good ones is refused: %s', async (bad, message) => {
  const reading = read('f.csv', csv(many(700).with(600, bad)), AIRDROP);
  await expectRefusal(reading, 'bad-value', message);
  const { details, message: said } = await reading.catch((error) => error);
  expect(said).toMatch(/^Line 601 of f.csv/);
  expect(details).toEqual({ line: 601, badRows: [{ code: 'bad-value', message: said, line: 601 }], warnings: [] });
});

test.each([
  [2, 'f.csv has 2 bad rows.'],
  [20, 'f.csv has 20 bad rows.'],
  [21, 'f.csv has more bad rows than these first 20.'],
])('%i bad rows are named in their order, up to 20', async (count, last) => {
  const rows = many(1500);
  const lines = range(count).map((n) => 70 * n + 2);
  const kinds = [['0x12', 1], [address(1), 'ten'], [address(2)]];
  for (const [n, line] of lines.entries()) rows[line - 1] = kinds[n % 3];
  const { code, message, details } = await read('f.csv', csv(rows), AIRDROP).catch((error) => error);
  expect([code, message]).toEqual(['bad-value', last]);
  expect(details.badRows.map(({ line }) => line)).toEqual(lines.slice(0, 20));
});

test.each([
  ['f', 'ab\nzz\ncd\n1', { hex: true }, 'Line', 'bad-value'],
  ['f.json', '["a",null,"b",null]', {}, 'Item', 'bad-value'],
  ['f.jsonl', '"a"\n"b\n"c"\n{}', {}, 'Line', 'bad-file'],
])('so are those of %s', async (name, content, options, unit, code) => {
  const badRows = [2, 4].map((line) => ({
    code,
    line,
    message: expect.stringContaining(`${unit} ${line} of ${name}`),
  }));
  await expect(read(name, content, options)).rejects.toMatchObject({ code, details: { badRows } });
});

test('repeats are found however far apart, and in any letter case', async () => {
  const rows = many(5000);
  rows.push([rows[0][0].toUpperCase(), 1], [rows[1024][0], 1], [rows[4999][0], 1], [rows[0][0], 1]);
  const { warnings } = await read('f.csv', csv(rows), AIRDROP);
  expect(warnings).toEqual(
    [1, 1025, 5000, 1].map((first, at) => ({
      code: 'repeated-address',
      line: 5001 + at,
      message: `lines ${first} and ${5001 + at} of f.csv repeat the address ${rows[first - 1][0]}.`,
    })),
  );
});

test('with two address columns, only the pair repeats', async () => {
  const types = 'string,address,address';
  const rows = ['12', '21', '13', '12'].map(([from, to], n) => [`n${n}`, address(from), address(to)]);
  await expectValues(read('f.csv', csv(rows), { types }), rows, ['repeated-address', /^lines 1 and 4 /]);
});

test('a zero address or amount gets a warning, and ten at most', async () => {
  const rows = [[address(0), 5], ...many(30).map(([account]) => [account, 0])];
  const amounts = range(10).map((n) => ['zero-amount', n < 9 ? /amount of 0.$/ : /not named.$/]);
  await expectValues(read('f.csv', csv(rows), AIRDROP), rows, ['zero-address', /^line 1 /], ...amounts);
  await expectValues(read('f.csv', '0\n1', { types: ['uint256'] }), [[0], [1]]);
});

test("Uniswap's distributor takes neither a repeat nor a zero", async () => {
  const rows = ['15', '20', '17'].map(([digit, amount]) => [address(digit), amount]);
  const badRows = [/Line 2 .* is 0/, /Line 3 .* from line 1/].map((text) => ({ message: expect.stringMatching(text) }));
  const reading = read('f.csv', csv(rows), { scheme: 'uniswap' });
  await expect(reading).rejects.toMatchObject({ code: 'bad-value', details: { badRows } });
});

test.each([
  ['f.csv', `${address(1)}, Zoë`, /" Zoë" is hashed as "Zoë", without the white space/],
  ['f.csv', `"${address(1)}",Zoë `, /"Zoë " is hashed/],
  ['f.csv', `${address(1)}," Zoë"`, /" Zoë" is hashed/],
  ['f.json', JSON.stringify([[address(1), 'Zoe\u0308']]), /item 1 .* in NFC/],
  ['f.csv', `${address(1)},"Zoë"\r\n`, undefined],
])('a string that is changed gets a warning (%#)', async (name, content, warning) => {
  const warnings = warning ? [['changed-string', warning]] : [];
  await expectValues(read(name, content, { types: ['address', 'string'] }), [[address(1), 'Zoë']], ...warnings);
});
