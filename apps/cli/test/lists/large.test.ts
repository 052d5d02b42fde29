// Lists at the limits, and at sizes where work that grows with the square would not end.
import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { expect, test } from 'vitest';
import { range } from '../../../../presets/testing.js';
import { expectRefusal, modelRoot, workspace } from '../harness.js';

const run = (content, args) => workspace({ f: content }).merkle(args);
const valueFlags = (values) => values.map((value) => `--value ${value}`).join(' ');
const address = (n) => `0x${`${n}`.padStart(40, '0').replace('0', '1')}`;

test('many values are found in one pass, in the order given', async () => {
  const lines = range(100_000).map((n) => `user${n}`);
  const indices = range(5000).map((n) => (n * 7919) % lines.length);
  const { stdout } = await run(lines.join('\n'), `prove f ${valueFlags(indices.map((index) => lines[index]))}`);
  expect(JSON.parse(stdout).proof.indices).toEqual(indices);
});

test('an address is looked for in the address columns, wherever they stand', async () => {
  const types = ['string', 'uint8[2][2]', 'address', '(bool,bytes)', '(bool,address)', 'address'];
  const rowOf = (n) => [
    'x',
    [
      [1, 2],
      [3, 4],
    ],
    address(n),
    [true, '0xab'],
    [true, address(9999)],
    address(n % 2 ? n : n + 5000),
  ];
  const rows = range(500).map(rowOf);
  const prove = (values) =>
    run(JSON.stringify(rows), `prove f --format json --scheme openzeppelin --types ${types} ${valueFlags(values)}`);
  const { madeFor, values } = JSON.parse((await prove(range(400).map((n) => rows[n][5]))).stdout);
  expect(`0x${madeFor.root}`).toBe(StandardMerkleTree.of(rows, types).root);
  expect(values.map((row) => row[2]).sort()).toEqual(range(400).map(address));
  expectRefusal(await prove([address(9999)]), /is not in f/);
});

test('what a string holds is not counted as items of JSON', async () => {
  const value = `${'\\",[{'.repeat(1_400_000)}\\`;
  const { merkle } = workspace({ f: value });
  const { stdout } = await merkle('prove f --index 0');
  const verdict = await merkle(`verify - --root ${modelRoot([value])} --size 1`, stdout);
  expect(verdict.stdout.endsWith(`  index 0: ${JSON.stringify(value)}\n`)).toBe(true);
});

test('a long value is written and shown as a short one is', async () => {
  const value = `a${'😀\u200b"'.repeat(40_000)}`;
  const shown = `"a${'😀\\u200b\\"'.repeat(40_000)}"`;
  const { merkle } = workspace();
  await merkle('commit list.txt --scheme hashed-frontier --out head.json');
  const { stdout } = await merkle(`absent list.txt ${valueFlags([value, value, `${value}b`])}`);
  expect(stdout.includes(`"values":[${shown}]`)).toBe(true);
  const lines = (await merkle('verify - --head head.json', stdout)).stdout.split('\n');
  expect(lines.length).toBe(4);
  expect(lines[1] === `  absent: ${shown}, spelled ${shown.replaceAll('😀', '\\ud83d\\ude00')}`).toBe(true);
});

test('many very long field names are refused', async () => {
  const fields = range(101).map((n) => `"${'a'.repeat(2 ** 14)}${n}": 1`);
  expectRefusal(await run(`{${fields}}`, 'inspect f'), /100 field names/);
});
