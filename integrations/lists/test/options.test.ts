// Misuse, and what a list takes along to `commit`.
import { SimpleMerkleTree, StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { readList } from '@x/lists';
import * as node from '@x/lists/node';
import { commit } from '@x/proofs';
import { expect, test } from 'vitest';
import { AIRDROP, address, expectRefusal, expectValues, read, utf16 } from './read.js';

test.each([
  [{ columns: 'a' }, /Write column/],
  [{ noHeader: true }, /"noHeader" would be ignored/],
  [null, /an object of options/],
  [{ format: 'xls' }, /`format` must be one of lines/],
  [{ column: [] }, /`column` must be/],
  [{ column: -1 }, /`column` must be/],
  [{ delimiter: 'tab' }, /`delimiter` must be one character/],
  [{ header: 'false' }, /`header` must be true or false/],
  [{ skip: '1' }, /`skip` must be a whole number/],
  [{ hex: 'no' }, /`hex` must be true or false/],
])('the options %j are refused', (options, message) =>
  expectRefusal(read('f', 'a', options), 'invalid-option', message),
);

test.each([
  [{ raw: true, column: 1 }, /`column` does not apply to `raw`/],
  [{ chunk: 2, header: false }, /`header` does not apply to `chunk`/],
  [{ chunk: 2, raw: true }, /`raw` does not apply to `chunk`/],
  [{ chunk: 0 }, /`chunk` must be from 1/],
  [{ hex: true, text: true }, /`text` does not apply/],
  [{ ...AIRDROP, hex: true }, /`hex` does not apply to rows of `types`/],
  [{ ...AIRDROP, chunk: 64 }, /`chunk` does not apply to rows of `types`/],
  [{ format: 'lines', skip: 1 }, /`skip` does not apply/],
  [{ scheme: 'openzeppelin' }, /Give the Solidity types/],
])('%j cannot be honoured', (options, message) => expectRefusal(read('f', 'ab', options), 'bad-usage', message));

test('an option that is undefined or a switch that is off asks for nothing', () =>
  expectValues(read('f', 'a', { column: undefined, other: undefined, raw: false, hex: false, threads: 1 }), ['a']));

test('each entry names the other for what it does not take', async () => {
  await expectRefusal(readList('list.txt'), 'invalid-input', /@x\/lists\/node/);
  await expectRefusal(node.readList(new Blob([])), 'invalid-input', /main entry/);
});

test('a Blob has no name, and one that cannot be read says so', async () => {
  await expectValues(readList(new Blob(['["a"]']), { format: 'json' }), ['a']);
  const moved = Object.assign(new Blob([]), {
    stream: () => new ReadableStream({ pull: (it) => it.error(new Error()) }),
  });
  await expectRefusal(readList(moved), 'cannot-read', /Cannot read the file/);
});

const ROWS = [3, 1, 2].map((digit) => [address(digit), `${digit}00`]);

test('commit needs no option again, and a head stands for them all', async () => {
  const csv = ROWS.map(([account], at) => `${account},${[3, 1, 2][at]}`).join('\n');
  const { head } = await commit(await read('f.csv', csv, { ...AIRDROP, scheme: 'openzeppelin', decimals: 2 }));
  expect(head.bytes32).toBe(StandardMerkleTree.of(ROWS, AIRDROP.types).root);
  await expectValues(read('f.csv', csv, { head }), ROWS);
});

test('a set folds the case of a list that was read with foldCase', async () => {
  const set = await commit(await read('f', 'Mallory', { scheme: 'hashed-frontier', foldCase: true }));
  expect(set.head).toEqual((await commit(['mallory'], { scheme: 'hashed-frontier', foldCase: true })).head);
});

test.each([
  [
    'rows',
    StandardMerkleTree.of(
      [
        [' b', 2],
        ['a', 1],
        ['c', 3],
      ],
      ['string', 'uint8'],
      { sortLeaves: false },
    ),
  ],
  ['leaves', SimpleMerkleTree.of([3, 1, 2].map((digit) => `0x${`${digit}`.repeat(64)}`))],
])('a dump of %s keeps its root, however it was saved', async (_, tree) => {
  const dump = JSON.stringify(tree.dump());
  // In the last, the format's name lies across two blocks.
  for (const content of [dump, utf16(dump), `${dump}\x1a`, ' '.repeat(2 ** 18 - 15) + dump]) {
    expect((await commit(await read('f.json', content))).head.bytes32).toBe(tree.root);
  }
  await expectRefusal(read('f.json', dump, AIRDROP), 'bad-usage', /is a dump of/);
  await expectRefusal(read('f.json', dump.replace(/0x\w{4}/, '0x0000')), 'bad-file', /damaged dump/);
  await expectRefusal(read('f.json', dump, { scheme: 'rfc6962' }), 'ambiguous-file', /a list inside/);
});

test('other JSON may mention the format of a dump', () =>
  expectValues(read('f.json', '["standard-v1"]'), ['standard-v1']));
