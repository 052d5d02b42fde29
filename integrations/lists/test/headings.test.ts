import { test } from 'vitest';
import { AIRDROP, address, expectRefusal, expectValues, read } from './read.js';

const [A, B] = [address(1), address(2)];

test.each([
  ['amount,address', `5,${A}`],
  ['Name,Token amount,Note,walletAddress', `Zoë,5,,${A}`],
  ['#;RECIPIENT;Email address;amount_in_wei', `1;${A};a@x.example;5`],
  ['"HolderAddress","Balance","PendingBalanceUpdate"', `"${A}","5","No"`],
  ['Token holder,note,amount', `${A},x,5`],
])('columns are found under %s', async (header, row) => {
  await expectValues(read('f.csv', `${header}\n${row}`, AIRDROP), [[A, 5]]);
});

test('an index, and one column that no heading names', async () => {
  const types = ['uint256', 'address', 'uint256', 'string'];
  await expectValues(read('f.csv', `tier,amount,account,index\ngold,5,${A},0`, { types }), [[0, A, 5, 'gold']]);
});

test.each([
  ['address,amount,bonus amount', `${A},5,6`],
  ['address,Amount (USD),note', `${A},5,x`],
  ['wallet,address,amount', `${A},${B},5`],
  ['referrer address,address,amount', `${A},${B},5`],
  ['address,amount,bonus amount', `${A},5,n/a`],
  ['token_address,to,amount', `${A},${B},5`],
  ['token_address,receiver,amount', `${A},${B},5`],
  ['who,note,amount', `${A},x,5`],
  ['amount,who', `5,${A}`],
])('nothing is guessed under %s', async (header, row) => {
  const code = header === 'amount,who' ? 'bad-value' : 'ambiguous-file';
  await expectRefusal(read('f.csv', `${header}\n${row}`, AIRDROP), code, /`column`/);
});

test('columns that can be read as they stand keep their root, with a warning', async () => {
  const reading = read('f.csv', `amount,address,index\n5,${A},1`, { types: ['uint256', 'address', 'uint256'] });
  await expectValues(reading, [[5, A, 1]], ['column-order', /another order.*`column: \[3, 2, 1\]`/]);
});

test.each([
  ['f.tsv', 'address;amount\n', ';'],
  ['f.tsv', '', ';'],
  ['f.txt', '', ' '],
  ['f.txt', '', '='],
])('%s with %j above and the delimiter %j names the option', async (name, header, delimiter) => {
  const content = `${header}${A}${delimiter}5`;
  await expectRefusal(read(name, content, AIRDROP), 'ambiguous-file', /`delimiter`/);
  await expectValues(read(name, content, { ...AIRDROP, delimiter }), [[A, 5]]);
});

test('amounts that are left out get a warning', async () => {
  const reading = read('f.csv', `address,amount\n${A},5`, { types: ['address'] });
  await expectValues(reading, [[A]], ['column-left-out', /"amount" .* is left out.*`column: \[1\]`/]);
});

test('the rest of 1,250.75 cannot hide in a column that is left out', async () => {
  const csv = `address,amount,note\n${A},1,250.75,\n${B},5,x`;
  await expectRefusal(read('f.csv', csv, AIRDROP), 'ambiguous-file', /Line 2 .* cut at its thousands/);
  const rows = [A, B].map((account, at) => [account, [1, 5][at]]);
  const reading = read('f.csv', csv, { ...AIRDROP, column: ['address', 'amount'] });
  await expectValues(reading, rows, ['cut-number', /line 2 .* cut at its thousands/]);
});

test.each([
  ['Email\nann\nbo', [['looks-like-heading', /first line .* looks like a heading.*`header: true`/]]],
  ['Guests\n1\n2', [['looks-like-heading', /looks like a heading/]]],
  ['ann\nbo\ncy', []],
  ['name\namount\nprice', []],
])('the first of plain lines is always a value: %j', async (lines, warnings) => {
  await expectValues(read('f', lines), lines.split('\n'), ...warnings);
  await expectValues(read('f', lines, { format: 'lines' }), lines.split('\n'));
});

test('a heading below the header gets a warning, whose options work', async () => {
  const csv = 'Our guests\nname\nann';
  const warning = ['looks-like-heading', /line 2 .*`skip: 1, header: true`/];
  await expectValues(read('f.csv', csv, { header: true }), ['name', 'ann'], warning);
  await expectValues(read('f.csv', csv, { skip: 1, header: true }), ['ann']);
});
