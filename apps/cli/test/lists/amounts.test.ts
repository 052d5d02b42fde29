import { expect, test } from 'vitest';
import { range, seededBytes } from '../../../../presets/testing.js';
import { expectRefusal, workspace } from '../harness.js';
import { AIRDROP, address, commit, expectRows, typed } from './commit.js';

const table = (amounts) => amounts.map((amount, at) => `${address(at + 1)}\t${amount}\n`).join('');
const read = (amounts, flags) => commit('f.tsv', table(amounts), `${AIRDROP} ${flags}`);
const rowsOf = (amounts) => amounts.map((amount, at) => [address(at + 1), amount]);

test.each([
  [['1250', '1250.0', '"1,250.75"', '.5', '7.', '+1', '0.0100'], '', [125000, 125000, 125075, 50, 700, 100, 1]],
  [['1.250,75', '2,5', '1.000.000'], '', [125075, 250, 100000000]],
  [['1 250.5', "1'250", '12,34,567.5', '1\u202f000'], '', [125050, 125000, 123456750, 100000]],
  [['1,250', '1.250'], '--decimal-mark point', [125000, 125]],
  [['1,250', '1.250'], '--decimal-mark comma', [125, 125000]],
  [['1.250', '2.5'], '', [125, 250]],
])('%s %s', async (amounts, flags, expected) => {
  expectRows(await read(amounts, `--decimals 2 ${flags}`), rowsOf(expected));
});

test('any integer comes back from its amount in tokens', async () => {
  for (const decimals of [0, 1, 6, 18, 77]) {
    const integers = range(9).map((n) =>
      BigInt(`0x${Buffer.from(seededBytes(4 * n, n + decimals)).toString('hex')}`.padEnd(3, '1')),
    );
    const unit = 10n ** BigInt(decimals);
    const written = integers.map(
      (n) => `${(n / unit).toLocaleString('en-US')}.${`${n % unit}`.padStart(decimals, '0')}`,
    );
    expectRows(await read(written, `--decimals ${decimals} --decimal-mark point`), rowsOf(integers));
  }
});

test.each([
  [['1,250'], /Line 1 .* thousands or decimals: use --decimal-mark/],
  [['1.5', '2,5'], /Line 2 .* comma .* above it the point: use --decimal-mark/],
  [['1.250', '2,5'], /Line 2 .*--decimal-mark/],
  [['1', '0.001'], /Line 2 .* more decimal places than --decimals 2/],
  [['1', '1e3'], /scientific notation/],
  [['1', '-1'], /does not fit uint256/],
  [['1', '9'.repeat(76)], /does not fit uint256/],
  ...['1,2,3', '12,50.5', '$5', '0x10', '.', '1 2', '5%'].map((amount) => [
    ['1', amount],
    /is not an amount of tokens/,
  ]),
])('refuses %s', async (amounts, message) => expectRefusal(await read(amounts, '--decimals 2'), message));

test('a point that could mark thousands gets a warning', async () => {
  expectRows(await read(['1.250', '3'], '--decimals 3'), rowsOf([1250, 3000]), { warning: /1.250 .*--decimal-mark/ });
});

test('only the last column of integers is in tokens, and the total shows both units', async () => {
  const types = 'uint32,address,uint256,bool';
  const result = await commit('f.csv', `7,${address(1)},1.5,true`, `${typed(types)} --decimals 6`);
  expectRows(result, [[7, address(1), 1500000, true]], { types });
  expect(result.total).toBe('1.5 tokens (1500000 base units)');
});

test('--value is in tokens too', async () => {
  const { merkle } = workspace({ 'f.tsv': table(['1.5', '2']) });
  const { stdout } = await merkle(`prove f.tsv ${AIRDROP} --decimals 6 --value ${address(1)},1.50`);
  expect(JSON.parse(stdout).values).toEqual([[address(1), '1500000']]);
});

test.each([
  ['--decimals 2', /--decimals needs typed rows/],
  [`${typed('address')} --decimals 2`, /needs a column of integers/],
  [`${AIRDROP} --decimals 78`, /from 0 to 77/],
  [`${AIRDROP} --decimal-mark comma`, /give --decimals too/],
])('refuses %s', async (flags, message) => expectRefusal(await commit('f.tsv', table(['1']), flags), message));
