import { expect, test } from 'vitest';
import { range, seededBytes } from '../../../../presets/testing.js';
import { expectRefusal } from '../harness.js';
import { AIRDROP, address, commit, expectRows, typed } from './commit.js';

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
  const result = await commit('f.csv', csv(written), typed(types));
  expectRows(result, rows, { types });
  expect(result.total).toBe(`${MAX + 23n} base units`);
});

test('the total of signed amounts', async () => {
  const amounts = [-(2n ** 255n), -1n, 5n, -(2n ** 255n), 2n ** 200n];
  const { total } = await commit('f.csv', amounts.join('\n'), typed('int256'));
  expect(total).toBe(`${amounts.reduce((sum, amount) => sum + amount)} base units`);
});

test.each([
  [[CHECKSUMMED.replace('5aA', '5aa'), 1], /wrong checksum/],
  [[address(1).slice(0, -2), 1], /not an address of 40 hex digits/],
  [[`${address(1).slice(0, -1)}g`, 1], /not an address/],
  [[address(1), MAX + 1n], /does not fit uint256/],
  [[address(1), -1], /does not fit uint256/],
  [[address(1), '""'], /uint256 is missing/],
  [[address(1), '0b11'], /not a whole number/],
  [[address(1), '1.5'], /--decimals 18/],
  [[address(1), '1.2E+18'], /scientific notation/],
])('one bad row among good ones is refused: %s', async (bad, message) => {
  const result = await commit('f.csv', csv(many(700).with(600, bad)), AIRDROP);
  expectRefusal(result, /^merkle: Line 601 of f.csv.*\n$/);
  expectRefusal(result, message);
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
  const result = await commit('f.csv', csv(rows), AIRDROP);
  expectRefusal(result, last);
  expect([...result.stderr.matchAll(/^merkle: Line (\d+)/gm)].map(([, line]) => Number(line))).toEqual(
    lines.slice(0, 20),
  );
});

test.each([
  ['f', 'ab\nzz\ncd\n1', '--hex', /Line 2 .*\n.*Line 4 .*\n.* 2 bad rows/],
  ['f.json', '["a",null,"b",{}]', '', /Item 2 .*\n.*Item 4 .*\n.* 2 bad rows/],
  ['f.jsonl', '"a"\n"b\n"c"\n{}', '', /Line 2 .*\n.*Line 4 .*\n.* 2 bad rows/],
])('so are those of %s', async (name, content, flags, message) => {
  expectRefusal(await commit(name, content, flags), message);
});

test('repeats are found however far apart, and in any letter case', async () => {
  const rows = many(5000);
  rows.push([rows[0][0].toUpperCase(), 1], [rows[1024][0], 1], [rows[4999][0], 1], [rows[0][0], 1]);
  const { stderr, status } = await commit('f.csv', csv(rows), AIRDROP);
  expect(status).toBe(0);
  expect(stderr.match(/lines \d+ and \d+/g).join()).toBe(
    'lines 1 and 5001,lines 1025 and 5002,lines 5000 and 5003,lines 1 and 5004',
  );
  expect(stderr).toContain(`repeat the address ${rows[1024][0]}.`);
});

test('with two address columns, only the pair repeats', async () => {
  const types = 'string,address,address';
  const rows = ['12', '21', '13', '12'].map(([from, to], n) => [`n${n}`, address(from), address(to)]);
  const warning = /^merkle: Warning: lines 1 and 4 .*\n$/;
  expectRows(await commit('f.csv', csv(rows), typed(types)), rows, { types, warning });
});

test('a zero address or amount gets a warning, and ten at most', async () => {
  const rows = [[address(0), 5], ...many(30).map(([account]) => [account, 0])];
  const result = await commit('f.csv', csv(rows), AIRDROP);
  expectRows(result, rows, { warning: /line 1 .* zero address.*\n(.* amount of 0.\n){9}.* not named.\n$/ });
  expectRows(await commit('f.csv', '0\n1', typed('uint256')), [[0], [1]], { types: 'uint256' });
});

test("Uniswap's distributor takes neither a repeat nor a zero", async () => {
  const rows = ['15', '20', '17'].map(([digit, amount]) => [address(digit), amount]);
  expectRefusal(await commit('f.csv', csv(rows), '--scheme uniswap'), /Line 2 .* is 0.*\n.*Line 3 .* from line 1/);
});

test.each([
  ['f.csv', `${address(1)}, Zoë`, /" Zoë" is hashed as "Zoë", without the white space/],
  ['f.csv', `"${address(1)}",Zoë `, /"Zoë " is hashed/],
  ['f.csv', `${address(1)}," Zoë"`, /" Zoë" is hashed/],
  ['f.json', JSON.stringify([[address(1), 'Zoe\u0308']]), /item 1 .* in NFC/],
  ['f.csv', `${address(1)},"Zoë"\r\n`, undefined],
])('a string that is changed gets a warning (%#)', async (name, content, warning) => {
  const types = 'address,string';
  expectRows(await commit(name, content, typed(types)), [[address(1), 'Zoë']], { types, warning });
});
