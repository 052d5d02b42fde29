import { test } from 'vitest';
import { expectRefusal } from '../harness.js';
import { AIRDROP, address, commit, expectRows, expectValues, typed } from './commit.js';

const [A, B] = [address(1), address(2)];

test.each([
  ['amount,address', `5,${A}`],
  ['Name,Token amount,Note,walletAddress', `Zoë,5,,${A}`],
  ['#;RECIPIENT;Email address;amount_in_wei', `1;${A};a@x.example;5`],
  ['"HolderAddress","Balance","PendingBalanceUpdate"', `"${A}","5","No"`],
  ['Token holder,note,amount', `${A},x,5`],
])('columns are found under %s', async (header, row) => {
  expectRows(await commit('f.csv', `${header}\n${row}`, AIRDROP), [[A, 5]]);
});

test('an index, and one column that no heading names', async () => {
  const types = 'uint256,address,uint256,string';
  const result = await commit('f.csv', `tier,amount,account,index\ngold,5,${A},0`, typed(types));
  expectRows(result, [[0, A, 5, 'gold']], { types });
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
  expectRefusal(await commit('f.csv', `${header}\n${row}`, AIRDROP), /--column/);
});

test('columns that can be read as they stand keep their root, with a warning', async () => {
  const types = 'uint256,address,uint256';
  const result = await commit('f.csv', `amount,address,index\n5,${A},1`, typed(types));
  expectRows(result, [[5, A, 1]], { types, warning: /another order.*--column 3,2,1/ });
});

test.each(['address;amount\n', ''])('a .tsv file with another delimiter names the flag', async (header) => {
  expectRefusal(await commit('f.tsv', `${header}${A};5`, AIRDROP), /--delimiter/);
  expectRows(await commit('f.tsv', `${header}${A};5`, `${AIRDROP} --delimiter ;`), [[A, 5]]);
});

test.each([' ', '='])('an address and an amount with %j between them name the flag', async (mark) => {
  expectRefusal(await commit('f.txt', `${A}${mark}5`, AIRDROP), /--delimiter/);
  expectRows(await commit('f.txt', `${A}${mark}5`, [...AIRDROP.split(' '), '--delimiter', mark]), [[A, 5]]);
});

test('amounts that are left out get a warning', async () => {
  const result = await commit('f.csv', `address,amount\n${A},5`, typed('address'));
  expectRows(result, [[A]], { types: 'address', warning: /"amount" .* is left out.*--column 1 / });
});

test('the rest of 1,250.75 cannot hide in a column that is left out', async () => {
  const csv = `address,amount,note\n${A},1,250.75,\n${B},5,x`;
  expectRefusal(await commit('f.csv', csv, AIRDROP), /Line 2 .* cut at its thousands/);
  const rows = [A, B].map((account, at) => [account, [1, 5][at]]);
  const warning = /line 2 .* cut at its thousands/;
  expectRows(await commit('f.csv', csv, `${AIRDROP} --column address,amount`), rows, { warning });
});

test.each([
  ['Email\nann\nbo', /first line .* looks like a heading.*--header/],
  ['Guests\n1\n2', /looks like a heading/],
  ['ann\nbo\ncy', undefined],
  ['name\namount\nprice', undefined],
])('the first of plain lines is always a value: %j', async (lines, warning) => {
  expectValues(await commit('f', lines), lines.split('\n'), warning);
  expectValues(await commit('f', lines, '--format lines'), lines.split('\n'));
});

test('a heading below the header gets a warning, whose flags work', async () => {
  const csv = 'Our guests\nname\nann';
  expectValues(await commit('f.csv', csv, '--header'), ['name', 'ann'], /line 2 .*--skip 1 --header/);
  expectValues(await commit('f.csv', csv, '--skip 1 --header'), ['ann']);
});
