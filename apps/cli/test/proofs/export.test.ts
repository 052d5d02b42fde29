import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { uniswapClaims } from '@x/ethereum';
import { expect, test } from 'vitest';
import { fixture, range } from '../../../../presets/testing.js';
import { expectRefusal, workspace } from '../harness.js';
import { casesWorkspace } from './cases.js';

const TYPES = ['address', 'uint256'];
const AIRDROP = '--scheme openzeppelin --types address,uint256';
const ROWS = Object.entries(fixture(import.meta.url, 'cases/map.json'));
/** These share all their first digits, as vanity addresses do. */
const addressOf = (number) => `0x${number.toString(16).padStart(40, '0')}`;

/** What a page does, as the guide has it. */
function lookUp(read, address) {
  const wanted = address.toLowerCase();
  let bytes = 0;
  for (let name = 'index.json'; name; ) {
    bytes += read(name).length;
    const { ranges, claims } = JSON.parse(read(name));
    if (claims) return { bytes, claim: Object.entries(claims).find(([key]) => key.toLowerCase() === wanted)?.[1] };
    name = ranges.findLast(([first]) => first <= wanted)?.[1];
  }
  return { bytes };
}

test.each([true, false])("the dump is the library's own, with sorted leaves: %s", async (sortLeaves) => {
  const flags = `--types ${TYPES}${sortLeaves ? '' : ' --unsorted'}`;
  const { stdout } = await casesWorkspace().merkle(`export amounts.csv --as openzeppelin ${flags}`);
  expect(JSON.parse(stdout)).toEqual(StandardMerkleTree.of(ROWS, TYPES, { sortLeaves }).dump());
});

test("uniswap's claims are those of the library, in its order, and verify", async () => {
  const { merkle } = casesWorkspace();
  const { stdout } = await merkle('export amounts.csv --scheme uniswap --as claims');
  const expected = uniswapClaims(ROWS);
  expect(JSON.stringify(JSON.parse(stdout))).toBe(JSON.stringify(expected));
  const verdict = await merkle(`verify - --scheme uniswap --root ${expected.merkleRoot} --value ${ROWS[2][0]}`, stdout);
  expect(verdict.stdout).toContain(`index 2: ${JSON.stringify(ROWS[2])}`);
});

test('a claim has its whole row where the address and the amount are not all of it', async () => {
  const rows = ROWS.map(([address], at) => ['a\u202eb', address, `${at + 255}`]);
  const types = ['string', 'address', 'uint16'];
  const { merkle } = workspace({ 'f.json': JSON.stringify(rows) });
  const { stdout } = await merkle(`export f.json --scheme openzeppelin --types ${types} --as claims`);
  const proof = StandardMerkleTree.of(rows, types).getProof(1);
  expect(JSON.parse(stdout).claims[rows[1][1]]).toEqual({ index: 1, amount: '0x0100', row: rows[1], proof });
  expect(stdout).not.toContain('\u202e');
});

test('shards hold every claim, and no other', async () => {
  const rows = range(200).map((n) => [addressOf(400 - 2 * n), `${n + 1}`]);
  const { merkle, read, cwd } = workspace({ 'f.csv': rows.join('\n') });
  const command = `export f.csv ${AIRDROP} --as claims --shards --out site/`;
  expect(await merkle(command)).toEqual({ status: 0, stdout: '', stderr: '' });
  const peer = StandardMerkleTree.of(rows, TYPES);
  expect(JSON.parse(read('site/index.json'))).toMatchObject({ merkleRoot: peer.root, tokenTotal: '0x4e84' });
  expect(readdirSync(join(cwd, 'site')).length).toBeGreaterThan(3);
  const claimOf = (address) => lookUp((name) => read(`site/${name}`), address).claim;
  expect(rows.map(([address]) => Number(claimOf(address).amount))).toEqual(rows.map(([, amount]) => Number(amount)));
  for (const at of [0, 99, 199]) expect(claimOf(rows[at][0]).proof).toEqual(peer.getProof(at));
  for (const other of [1, 201, 401]) expect(claimOf(addressOf(other))).toBeUndefined();
  expect((await merkle('inspect site/index.json')).stdout).toContain(`stated root  ${peer.root}`);
  expectRefusal(await merkle(command.replace('site/', '.')), /already exists/);
  expect(readdirSync(cwd).sort()).toEqual(['f.csv', 'list.txt', 'site']);
});

test('the frozen shards are still read, and have the claims that are written today', async () => {
  const { merkle, read } = casesWorkspace();
  await merkle(`commit amounts.csv ${AIRDROP} --out head.json`);
  await merkle(`export amounts.csv ${AIRDROP} --as claims --shards --out site`);
  const { ranges, ...index } = fixture(import.meta.url, 'v1/shards/index.json');
  const written = JSON.parse(read('site/index.json'));
  expect(written).toEqual({ ...index, ranges: [[ranges[0][0], expect.stringMatching(/^[0-9a-f]{64}\.json$/)]] });
  expect(JSON.parse(read(`site/${written.ranges[0][1]}`))).toEqual(fixture(import.meta.url, 'v1/shards/claims-0.json'));
  const frozen = fileURLToPath(new URL('fixtures/v1/shards', import.meta.url));
  for (const row of ROWS) {
    const { stdout } = await merkle(['verify', frozen, '--head', 'head.json', '--value', row[0]]);
    expect(stdout).toContain(JSON.stringify(row));
  }
});

test.runIf(process.platform === 'linux')('a failed write leaves no folder', () => {
  const { shell, cwd } = workspace({
    'f.csv': range(99)
      .map((n) => `${addressOf(n + 1)},1`)
      .join('\n'),
  });
  expectRefusal(
    shell(`ulimit -f 8; merkle export f.csv ${AIRDROP} --as claims --shards --out site`),
    /Cannot write site/,
  );
  expect(readdirSync(cwd).sort()).toEqual(['f.csv', 'list.txt']);
});

test.each([
  ['amounts.csv --as claims', /needs --scheme/],
  ['amounts.csv --as openzeppelin --scheme uniswap', /needs --scheme openzeppelin/],
  ['dump.json --as openzeppelin --shards --out x', /--as claims/],
  ['dump.json --as claims --shards', /--out/],
  ['dump.json --as claims --out dump.json', /would replace the input/],
  ['leaves.txt --scheme openzeppelin --hex --as claims', /need an address/],
  [`twice.csv ${AIRDROP} --as claims`, /an address has one claim/],
])('refuses %s', async (args, message) => {
  const { merkle } = casesWorkspace({ 'twice.csv': [ROWS[0], ROWS[1], [ROWS[0][0], 5]].join('\n') });
  expect(await merkle(`export ${args}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
