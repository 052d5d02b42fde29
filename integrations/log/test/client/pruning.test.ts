import { LogClient, memoryStore, mirror } from '@x/log';
import { expect, test } from 'vitest';
import { failure, range } from '../../../../presets/testing.js';
import { altered, entriesOf, logOf, numbered, policy, text } from '../model.js';

const { store, checkpoints } = await logOf(numbered(10), numbered(2400, 10));
const without = (numbers, levels = ['0', 'entries']) =>
  Object.fromEntries(numbers.flatMap((number) => levels.map((level) => [`tile/${level}/00${number}`, undefined])));
const clientOf = (changes, options) => new LogClient(altered(store, changes), { ...policy, ...options });
const reason = (promise) => promise.then(undefined, ({ code, details }) => [code, details.prunedBefore]);

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9])('a log without its first %i tiles is pruned', async (count) => {
  const [gone, first] = [without(range(count)), 256 * count];
  const client = clientOf(gone);
  for (const read of [
    () => client.audit(),
    () => client.entry(first - 1),
    () => client.prove(0),
    () => client.receipt(0),
    () => client.proveConsistency(10),
    () => entriesOf(client),
    () => clientOf(gone, { checkpoint: checkpoints[0] }).update(),
    () => mirror(altered(store, gone), memoryStore(), policy),
  ])
    expect(await reason(read())).toEqual(['missing-tile', first]);
  expect(await entriesOf(client, first)).toEqual(numbered(2400, first));
});

test.each([
  ['a hole', without([3]), 'missing-tile'],
  ['a hole after the pruned part', without([0, 1, 5]), 'missing-tile'],
  ['hashes missing for entries that are there', without([0], ['0']), 'missing-tile'],
  ['no entries at all', { ...without(range(9)), 'tile/entries/009.p/96': undefined }, 'missing-tile'],
  ['a changed bundle after the pruned part', { ...without([0]), 'tile/entries/004': Uint8Array.of(1) }, 'damaged-tile'],
])('a log with %s is damaged', async (_, changes, code) => {
  expect(await reason(clientOf(changes).audit())).toEqual([code, undefined]);
});

test('a range of entries ends before `to`, and reads nothing past it', async () => {
  async function between(from, to) {
    const entries = [];
    for await (const entry of clientOf(without([2])).entries(from, to)) entries.push(text(entry));
    return entries;
  }
  for (const [from, to] of [
    [0, 0],
    [0, 1],
    [255, 257],
    [3, 512],
    [2399, 2400],
    [2400, 2400],
  ])
    expect(await between(from, to)).toEqual(numbered(to, from));
  for (const to of [4, 2401, 5.5]) await expect(between(5, to)).rejects.toEqual(failure('invalid-size'));
});
