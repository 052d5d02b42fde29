// The weekly job of a distributor, on files of the kinds that distributors publish.
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixture } from '../../../../presets/testing.js';
import { expectRefusal, workspace } from '../harness.js';

const TYPES = '--types address,uint256';
const HOLDER = '0x7D8a3030E4f24b9e4513595568eD283f23Ad5C2d';

function airdrops() {
  const space = workspace();
  cpSync(new URL('fixtures/airdrops', import.meta.url), space.cwd, { recursive: true });
  return space;
}

test.each(fixture(import.meta.url, 'airdrops/cases.json'))(
  'merkle $command',
  async ({ command, root, says = '', status = 0 }) => {
    const { stdout, stderr, ...result } = await airdrops().merkle(command);
    expect(result, stderr).toEqual({ status });
    expect(stdout).toContain(root ? `bytes32  ${root}` : says);
  },
);

test("murky's input gives murky's output, which is a list again", async () => {
  const { merkle, read } = airdrops();
  const expected = JSON.parse(read('murky-output.json'));
  expect(JSON.parse((await merkle('export murky-input.json --as murky')).stdout)).toEqual(expected);
  expect((await merkle(`commit murky-output.json --scheme murky ${TYPES}`)).stdout).toContain(expected[0].root);
});

test("zeros, which pad murky's tree, are no leaf of it", async () => {
  const { merkle, read, write } = airdrops();
  const output = JSON.parse(read('murky-output.json'));
  const [{ leaf, root, proof }, zeros] = [output[4], output[4].proof[0]];
  const verify = (value, path) =>
    merkle(`verify - --scheme murky --hex --root ${root} --size 5 --value ${value}`, JSON.stringify(path));
  expect([(await verify(leaf, proof)).status, (await verify(zeros, proof.with(0, leaf))).status]).toEqual([0, 1]);
  write('leaves', output.map((item) => item.leaf).join('\n'));
  expect((await merkle('commit leaves --scheme murky --hex')).stdout).toContain(root);
});

test('diff finds no difference between a list and any file that is made of it', async () => {
  const { merkle } = airdrops();
  await merkle('export rows.csv --scheme uniswap --as claims --out claims.json');
  for (const other of [
    'snake-dump.json',
    'murky-input.json',
    ...['claims', 'proofs', 'murky-output'].map((name) => `${name}.json ${TYPES}`),
  ]) {
    const { stdout, status } = await merkle(`diff rows.csv ${other} --cumulative --json`);
    expect([status, JSON.parse(stdout).counts]).toEqual([
      0,
      { before: 5, after: 5, added: 0, removed: 0, changed: 0, decreased: 0 },
    ]);
  }
});

test('diff fails for a loss only with --cumulative, which needs amounts', async () => {
  const { merkle, read, write } = airdrops();
  write('fewer.csv', read('rows.csv').replace(new RegExp(`${HOLDER}.*\\n`), ''));
  expect(await merkle(`diff rows.csv fewer.csv ${TYPES}`)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Removed:\n  ["${HOLDER}"`),
  });
  expect(await merkle(`diff rows.csv fewer.csv ${TYPES} --cumulative`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('1 row disappeared'),
  });
  expectRefusal(await merkle('diff list.txt list.txt --cumulative'), /needs rows with an address and an amount/);
  expectRefusal(await merkle(`commit rows.csv --scheme murky ${TYPES} --number-rows`), /--number-rows needs a uint/);
});

test('verify takes a folder of shards, and a stale one is an error', async () => {
  const { merkle } = airdrops();
  for (const week of ['rows', 'next-week']) {
    await merkle(`commit ${week}.csv --scheme openzeppelin ${TYPES} --out ${week}.head`);
    expect((await merkle(`export ${week}.csv --head ${week}.head --as claims --shards --out site`)).status).toBe(0);
  }
  const statusOf = async (value) => (await merkle(`verify site --head next-week.head --value ${value}`)).status;
  expect([await statusOf(HOLDER), await statusOf(`${HOLDER},1`), await statusOf(`0x${'1'.repeat(40)}`)]).toEqual([
    0, 1, 1,
  ]);
  expectRefusal(await merkle(`verify site --head rows.head --value ${HOLDER}`), /index.json is not a file of the list/);
  expectRefusal(await merkle('verify site --head rows.head'), /give an address with --value/);
});
