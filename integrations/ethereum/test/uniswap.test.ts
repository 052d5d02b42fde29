import { uniswapClaims } from '@x/ethereum';
import { expect, test } from 'vitest';
import { failure, fixture, range } from '../../../presets/testing.js';
import { airdrop, packedLeaf, theirPackedTree } from './rows.js';

const TYPES = ['uint256', 'address', 'uint256'];
const evenHex = (amount) => `0x${amount.toString(16).replace(/^.(..)*$/, '0$&')}`;
const all = airdrop(40);

test('gives the claims that merkletreejs gives by the distributor’s rule', () => {
  for (const rows of range(20).map((at) => all.slice(0, at < 17 ? at + 1 : 2 * at))) {
    const amounts = new Map(rows);
    const indexed = [...amounts.keys()].sort().map((address, index) => [BigInt(index), address, amounts.get(address)]);
    const tree = theirPackedTree(TYPES, indexed, { sort: true });
    const claims = indexed.map((row, index) => [
      row[1],
      { index, amount: evenHex(row[2]), proof: tree.getHexProof(packedLeaf(TYPES, row)) },
    ]);
    const tokenTotal = evenHex(rows.reduce((sum, [, amount]) => sum + amount, 0n));
    // As text, so that the order of the keys counts.
    expect(JSON.stringify(uniswapClaims(rows.map(([address, amount]) => [address.toLowerCase(), amount])))).toBe(
      JSON.stringify({ merkleRoot: tree.getHexRoot(), tokenTotal, claims: Object.fromEntries(claims) }),
    );
  }
});

test('gives the known root of a list of earnings', () => {
  const rows = fixture(import.meta.url, 'earnings.json').map(({ address, earnings }) => [address, earnings]);
  expect(uniswapClaims(rows).merkleRoot).toBe('0x8f0dd6f794ff381c80d7b89a8ed3a15a779942df43aeeffdb0a64b147446aaeb');
});

test('reads digits as decimal', () => {
  for (const amount of ['100', '0x64', 100, 100n]) expect(uniswapClaims([[all[0][0], amount]]).tokenTotal).toBe('0x64');
});

test.each([
  [[all[0][0].toLowerCase(), 1], 'repeated-address', 'Rows 0 and 2'],
  [[all[2][0], 0], 'invalid-value', 'Row 2: 0 is not an amount'],
  [[all[2][0], '-1'], 'invalid-value', 'Row 2'],
  [[all[2][0], 2n ** 256n], 'invalid-value', 'Row 2'],
  [[all[2][0], 1e18], 'invalid-value', 'past 2^53'],
  [[`0x${'aB'.repeat(20)}`, 1], 'invalid-value', 'wrong checksum'],
  [['0x01', 1], 'invalid-value', 'Row 2: "0x01" is not an address'],
  [[all[2][0]], 'invalid-value', 'Row 2'],
])('refuses the row %s', (row, code, says) => {
  const run = () => uniswapClaims([all[0], all[1], row]);
  expect(run).toThrow(failure(code));
  expect(run).toThrow(says);
});
