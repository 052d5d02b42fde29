import { expect, test } from 'vitest';
import { range, seededBytes } from '../../../presets/testing.js';
import { AIRDROP, address, expectRefusal, expectValues, read } from './read.js';

const table = (amounts) => amounts.map((amount, at) => `${address(at + 1)}\t${amount}\n`).join('');
const readAmounts = (amounts, options) => read('f.tsv', table(amounts), { ...AIRDROP, ...options });
const rowsOf = (amounts) => amounts.map((amount, at) => [address(at + 1), amount]);

test.each([
  [['1250', '1250.0', '"1,250.75"', '.5', '7.', '+1', '0.0100'], {}, [125000, 125000, 125075, 50, 700, 100, 1]],
  [['1.250,75', '2,5', '1.000.000'], {}, [125075, 250, 100000000]],
  [['1 250.5', "1'250", '12,34,567.5', '1\u202f000'], {}, [125050, 125000, 123456750, 100000]],
  [['1,250', '1.250'], { decimalMark: '.' }, [125000, 125]],
  [['1,250', '1.250'], { decimalMark: ',' }, [125, 125000]],
  [['1.250', '2.5'], {}, [125, 250]],
])('%s %j', async (amounts, options, expected) => {
  await expectValues(readAmounts(amounts, { decimals: 2, ...options }), rowsOf(expected));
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
    const list = await readAmounts(written, { decimals, decimalMark: '.' });
    expect([...list].map(([, amount]) => BigInt(amount))).toEqual(integers);
  }
});

test.each([
  [['1,250'], /Line 1 .* thousands or decimals: use `decimalMark/],
  [['1.5', '2,5'], /Line 2 .* comma .* above it the point: use `decimalMark/],
  [['1.250', '2,5'], /Line 2 .*`decimalMark/],
  [['1', '0.001'], /Line 2 .* more decimal places than `decimals: 2`/],
  [['1', '1e3'], /scientific notation/],
  [['1', '-1'], /does not fit uint256/],
  [['1', '9'.repeat(76)], /does not fit uint256/],
  ...['1,2,3', '12,50.5', '$5', '0x10', '.', '1 2', '5%'].map((amount) => [
    ['1', amount],
    /is not an amount of tokens/,
  ]),
])('refuses %s', (amounts, message) => expectRefusal(readAmounts(amounts, { decimals: 2 }), 'bad-value', message));

test('a point that could mark thousands gets a warning', async () => {
  await expectValues(readAmounts(['1.250', '3'], { decimals: 3 }), rowsOf([1250, 3000]), [
    'decimal-mark',
    /1.250 .*`decimalMark/,
  ]);
});

test('only the last column of integers is in tokens', async () => {
  const reading = read('f.csv', `7,${address(1)},1.5,true`, { types: 'uint32,address,uint256,bool', decimals: 6 });
  await expectValues(reading, [[7, address(1), 1500000, true]]);
});

test.each([
  [{ decimals: 2 }, 'bad-usage', /`decimals` needs typed rows/],
  [{ types: ['address'], decimals: 2 }, 'bad-usage', /needs a column of integers/],
  [{ ...AIRDROP, decimals: 78 }, 'invalid-option', /at most 77/],
  [{ ...AIRDROP, decimalMark: ',' }, 'bad-usage', /give `decimals` too/],
])('refuses %j', (options, code, message) => expectRefusal(read('f.tsv', table(['1']), options), code, message));
