import { expect, test } from 'vitest';
import { range } from '../../../../presets/testing.js';
import { expectRefusal } from '../harness.js';
import { AIRDROP, address, commit, expectRows, expectValues } from './commit.js';

const [A, B] = [address(1), address(2)];
const LARGE = '12200000000000000003';
const ROWS = [
  [A, LARGE],
  [B, 5],
];
const claims = `{"${A}": {"index": 0, "amount": "0x${BigInt(LARGE).toString(16)}", "proof": ["a"]}, "${B}": {"index": 1, "amount": 5, "proof": []}}`;

test.each([
  ['a map to bare numbers', `{"${A}": ${LARGE}, "${B}": "5"}`, ''],
  ['a map to arrays', `{"${A}": [${LARGE}], "${B}": [5]}`, ''],
  ['a map to objects, by their headings', claims, ''],
  ['a map inside an object', `{"merkleRoot": "0x00", "claims": ${claims}}`, '--at claims --column key,amount'],
  ['fields in any order', `[{"amount": ${LARGE}, "n": "x", "address": "${A}"}, {"address": "${B}", "amount": 5}]`, ''],
])('%s', async (_, json, flags) => expectRows(await commit('f.json', json, `${AIRDROP} ${flags}`), ROWS));

test.each([
  ['keys that are numbers keep their order', '{"9": "a", "1": "b", "__proto__": "c"}', '--column key', '9 1 __proto__'],
  ['the values of a map', '{"9": "a", "1": "b"}', '--column value', 'a b'],
  ['a path', '{"id": 1, "result": {"tx": ["a", 1.50]}}', '--at result.tx', 'a 1.50'],
  ['an index in a path', '[{"l": ["a"]}, {"l": ["b"]}]', '--at 1.l', 'b'],
  ['a name with a point', '{"a.b": ["x"], "a": {"b": ["y"]}}', '--at a.b', 'x'],
  ['keys of lists', '{"ann": [1], "bo": [2]}', '--column key', 'ann bo'],
])('%s', async (_, json, flags, values) => expectValues(await commit('f.json', json, flags), values.split(' ')));

test('--at says that a file is JSON', async () => {
  expectValues(await commit('f', '{"l": ["a"]}', '--at l'), ['a']);
});

test.each([
  ['{"id": 1, "result": {"size": 2, "tx": ["a"]}}', '', /list inside: choose it with --at result.tx/],
  ['{"my list": ["a"]}', '', /--at "my list"/],
  ['{"result": {"tx": ["a"]}}', '--at result.txs', /nothing at "result.txs": try --at result.tx\./],
  ['{"l": ["a"], "l": ["b"]}', '--at l', /more than one value at "l"/],
  ['{"l": 1}', '--at l', /a single value/],
  ['{"l": ["a"]} x', '--at l', /is not JSON/],
  ['{"a": 1, "b": 2, "\\u0061": 3}', '--column key', /Item 3 .* repeats the key "a" of item 1/],
  ['{"a": 1}', '', /2 columns \(1 "key", 2 "value"\).*--column/],
  [`{"${A}": 1, "${B}": null}`, AIRDROP, /Item 2 .* uint256 is missing/],
])('refuses %s %s', async (json, flags, message) => expectRefusal(await commit('f.json', json, flags), message));

test('a wide first item is not gone through again for each of the others', async () => {
  const wide = Object.fromEntries(range(40_000).map((n) => [`f${n}`, 'a']));
  const items = [wide, ...Array(40_000).fill({ f0: 'a' })];
  expect((await commit('f.json', JSON.stringify(items), '--column f0')).stdout).toMatch(/size +40001/);
});
