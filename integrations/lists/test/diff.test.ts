import { diffLists, readList } from '@x/lists';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failure } from '../../../presets/testing.js';

const types = ['address', 'uint256'];
const addressOf = (number) => `0x${`${number}`.padStart(40, '0')}`;
const csv = (rows, options = { types }) => readList(new Blob([rows.join('\n')]), options);
const json = (content, options) => readList(new File([JSON.stringify(content)], 'f.json'), options);

test('agrees with a map from address to amount, in any order', async () => {
  const week = fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 3 })), {
    selector: ([one]) => one,
  });
  await fc.assert(
    fc.asyncProperty(week, week, async (...weeks) => {
      const rows = weeks.map((one) => one.map(([number, amount]) => [addressOf(number), `${amount}`]));
      const [before, after] = rows.map((one) => new Map(one.toSorted()));
      const changed = [...before]
        .filter(([address, amount]) => (after.get(address) ?? amount) !== amount)
        .map((row) => ({ before: row, after: [row[0], after.get(row[0])] }));
      const totalOf = (map) => [...map.values()].reduce((sum, amount) => sum + BigInt(amount), 0n);
      expect(diffLists(await csv(rows[0]), await csv(rows[1]))).toMatchObject({
        added: [...after].filter(([address]) => !before.has(address)),
        removed: [...before].filter(([address]) => !after.has(address)),
        changed,
        decreased: changed.filter((change) => change.after[1] < change.before[1]),
        totals: { before: totalOf(before), after: totalOf(after) },
      });
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a repeated address is compared by its largest amounts, and `limit` cuts only the rows', async () => {
  const rowsOf = (...amounts) => amounts.map((amount) => [addressOf(1), `${amount}`]);
  const [before, after] = [await csv(rowsOf(5, 7, 7)), await csv(rowsOf(3, 7, 6, 1))];
  const { added, changed, counts } = diffLists(before, after);
  expect([added, changed.map((change) => [change.before[1], change.after[1]].join())]).toEqual([
    rowsOf(1),
    ['7,6', '5,3'],
  ]);
  expect(diffLists(before, after, { limit: 1 })).toMatchObject({ counts, decreased: [changed[0]] });
});

test('rows that have only moved are the same, even with their numbers', async () => {
  const rows = [1, 2].map((number) => [addressOf(number), number]);
  const options = { types: ['uint256', ...types], numberRows: true };
  const [before, after] = [await csv(rows, options), await csv(rows.toReversed(), options)];
  expect([...after][0]).toEqual(['0', addressOf(2), '2']);
  expect([{}, { numberRows: true }].map((one) => diffLists(before, after, one).counts.changed)).toEqual([2, 0]);
});

test('text is added or removed, and lists of two kinds are refused', async () => {
  const [before, after] = [await csv(['b', 'a', 'a', 'aaaab'], {}), await csv(['aaaac', 'a', 'b '], {})];
  expect(diffLists(before, after)).toMatchObject({ added: ['aaaac'], removed: ['a', 'aaaab'], changed: [] });
  const rows = await csv([[addressOf(1), 1]]);
  expect(() => diffLists(before, rows)).toThrow(failure('bad-usage'));
  expect(() => diffLists(before, ['a'])).toThrow(failure('invalid-input'));
});

test('a column is a path into nested JSON, unless a field has that very name', async () => {
  const items = [1, 2].map((n) => ({ 'a.b': `flat ${n}`, a: { b: `nested ${n}`, 'c.d': [{ e: `deep ${n}` }] } }));
  expect([...(await json(items, { column: 'a.b' }))]).toEqual(['flat 1', 'flat 2']);
  expect([...(await json(items, { column: 'a.c.d.0.e' }))]).toEqual(['deep 1', 'deep 2']);
  await expect(json(items, { column: 'a.x' })).rejects.toEqual(failure('bad-column'));
  await expect(json([items[0], { 'a.b': 1, a: {} }], { column: 'a.c.d.0.e' })).rejects.toEqual(failure('bad-file'));
});

test("murky's input is ordered by number, and must be whole", async () => {
  const text = (count) =>
    `{"types":["address","uint"],"count":${count},"values":{"1":{"1":"7","0":"${addressOf(2)}"},"0":{"0":"${addressOf(1)}","1":${10n ** 20n + 1n}}}}`;
  const read = (count, options) => readList(new File([text(count)], 'input.json'), options);
  expect([...(await read(2))]).toEqual([
    [addressOf(1), '100000000000000000001'],
    [addressOf(2), '7'],
  ]);
  await expect(read(3)).rejects.toEqual(failure('bad-file'));
  await expect(read(2, { types: ['address', 'uint8'] })).rejects.toEqual(failure('bad-usage'));
});

test('the amounts of a file of claims are base units, whatever `decimals` says', async () => {
  const claims = { [addressOf(1)]: { index: 0, amount: '0x64', proof: [] } };
  expect([...(await json({ merkleRoot: '0x', claims }, { types, decimals: 2 }))]).toEqual([[addressOf(1), '100']]);
  const other = { [addressOf(1)]: { row: [addressOf(2), '1'], proof: [] } };
  await expect(json({ claims: other }, { types })).rejects.toEqual(failure('bad-file'));
});

test('claims are in the order of their indices if each has one of its own, and otherwise in that of the file', async () => {
  const orderOf = async (...indices) => {
    const claims = Object.fromEntries(
      indices.map((index, at) => [addressOf(at + 1), { index, amount: at + 1, proof: [] }]),
    );
    return [...(await json({ claims }, { types }))].map(([, amount]) => amount).join('');
  };
  expect([await orderOf(2, 0, 1), await orderOf(1, 1, 0), await orderOf(1, undefined, 0)]).toEqual([
    '231',
    '123',
    '123',
  ]);
});
