// What the commands make of a list. How a file becomes values is tested with @x/lists.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { expect, test } from 'vitest';
import { range, repoRoot } from '../../../../presets/testing.js';
import { expectRefusal, modelRoot, NAMES, utf16, workspace } from '../harness.js';

const AIRDROP = '--scheme openzeppelin --types address,uint256';
const address = (digit) => `0x${`${digit}`.repeat(40)}`;

test('prints the head, for people and as a file', async () => {
  const { merkle } = workspace();
  const root = modelRoot(NAMES);
  expect((await merkle('commit list.txt')).stdout).toBe(
    `scheme  rfc6962\nhash    sha256\nsize    5\nroot    ${root}\n`,
  );
  const head = { format: 'merkle-head', version: 1, scheme: 'rfc6962', hash: 'sha256', size: 5, root };
  expect(JSON.parse((await merkle('commit - --json', NAMES.join('\n'))).stdout)).toEqual(head);
  expect((await merkle('commit list.txt --hash SHA-512')).stdout).toContain(modelRoot(NAMES, 'sha512'));
  expect(await merkle('commit -', '')).toMatchObject({
    stdout: expect.stringContaining(modelRoot([])),
    stderr: expect.stringContaining('no values'),
  });
});

test('lines and characters may straddle blocks, streamed or held', async () => {
  const values = range(20_000).map((n) => (n % 3 ? `line ${n}` : `${'😀'.repeat(n % 50)}é${n}`));
  values[7] = `x${'😀'.repeat(300_000)}`;
  const text = values.join('\r\n');
  const root = modelRoot(values);
  expect((await workspace({ f: utf16(text) }).merkle('commit f')).stdout).toContain(root);
  expect(JSON.parse((await workspace().merkle('prove - --index 19999', text)).stdout).madeFor.root).toBe(root);
});

test('a workbook may come on standard input', async () => {
  const bytes = readFileSync(join(repoRoot, 'integrations/lists/test/fixtures/libreoffice.xlsx'));
  const { stdout } = await workspace().merkle('commit - --sheet 1 --column Name', bytes);
  expect(stdout).toContain(modelRoot(['Zoë', 'Bo', 'Cy', 'Di', 'Ed']));
});

test.each([
  [
    'address,uint256',
    [
      [address(1), 2n ** 256n - 1n],
      [address(2), 23n],
    ],
  ],
  ['int256', [[-(2n ** 255n)], [-1n], [5n], [-(2n ** 255n)], [2n ** 200n]]],
])('the root and the total of rows of %s', async (types, rows) => {
  const { stdout } = await workspace({ f: rows.join('\n') }).merkle(`commit f --scheme openzeppelin --types ${types}`);
  expect(stdout).toContain(StandardMerkleTree.of(rows, types.split(',')).root);
  expect(stdout).toMatch(new RegExp(`total +${rows.reduce((sum, row) => sum + row.at(-1), 0n)} base units`));
});

test('with --decimals, the total shows both units, and --value is in tokens', async () => {
  const { merkle } = workspace({ f: `${address(1)},1.5` });
  expect((await merkle(`commit f ${AIRDROP} --decimals 6`)).stdout).toContain('1.5 tokens (1500000 base units)');
  const { stdout } = await merkle(`prove f ${AIRDROP} --decimals 6 --value ${address(1)},1.50`);
  expect(JSON.parse(stdout).values).toEqual([[address(1), '1500000']]);
});

test('what only looks like a member is spelled out', async () => {
  const { merkle } = workspace();
  await merkle('commit list.txt --scheme hashed-frontier --out head.json');
  const proof = (await merkle('absent list.txt --value alice\ufe00 --value \u0430lice')).stdout;
  const { stdout } = await merkle('verify - --head head.json', proof);
  expect(stdout).toContain('absent: "alice\\ufe00"\n  absent: "\u0430lice", spelled "\\u0430lice"\n');
});

test('--value is read as the list is, and the proof keeps the exact bytes', async () => {
  const { merkle } = workspace({ hex: 'ab01\nff', raw: 'a\n a\nZoe\u0308' });
  for (const [list, flag, value, shown] of [
    ['hex', '--hex', '0xFF', '1: 0xff'],
    ['raw', '--raw', 'a', '0: "a"'],
    ['raw', '--raw', ' a', '1: 0x2061'],
    ['raw', '--raw', 'Zoe\u0308', '2: 0x5a6f65cc88'],
  ]) {
    await merkle(`commit ${list} ${flag} --out head.json`);
    const proof = (await merkle(['prove', list, flag, '--value', value])).stdout;
    expect((await merkle('verify - --head head.json', proof)).stdout).toContain(shown);
  }
  expectRefusal(await merkle('prove hex --hex --value zz'), /must be hex/);
  expectRefusal(await merkle('absent list.txt --value Zo\ufffd'), /not valid UTF-8/);
  expectRefusal(
    await merkle('prove list.txt --scheme openzeppelin --types string --no-header --value Zo\ufffd'),
    /not valid UTF-8/,
  );
});

test.each(['hashed-frontier', 'frontier'])(
  '%s: a member is not shown absent by writing it another way',
  async (scheme) => {
    const { merkle } = workspace({ text: '0xab', asText: '30786162' });
    const absent = async (args) => (await merkle(`absent ${args} --scheme ${scheme}`)).stdout;
    await merkle(`commit text --text --scheme ${scheme} --out text.json`);
    await merkle(`commit asText --hex --scheme ${scheme} --out hex.json`);
    // Both heads have one root: the first set is the text 0xab, and the second is its four bytes.
    const [ofBytes, ofText] = [await absent('asText --hex --value ab'), await absent('text --value 30786162')];
    const status = async (proof, head) => (await merkle(`verify - --head ${head}`, proof)).status;
    expect([await status(ofBytes, 'hex.json'), await status(ofText, 'text.json')]).toEqual([0, 0]);
    expect([await status(ofBytes, 'text.json'), await status(ofText, 'hex.json')]).toEqual([1, 1]);
  },
);

test('the last name of a deny list cannot be proved absent', async () => {
  const { status, stderr } = await workspace({ f: 'al\r\nmallory\x1a' }).merkle('absent f --value mallory');
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(/"mallory" is in/) });
});

test.each(['commit f', 'absent f --value a', 'prove f --all --raw'])('%s warns once of an empty list', async (args) => {
  const { stderr } = await workspace({ f: '' }).merkle(args);
  expect(stderr.match(/^merkle: Warning.*/gm)).toEqual(['merkle: Warning: the list has no values.']);
});

test('a log does not take a dump for its entries', async () => {
  const { merkle } = workspace({ 'f.json': JSON.stringify(StandardMerkleTree.of([[1]], ['uint8']).dump()) });
  await merkle('log init audit --origin example.org/log --key key');
  expectRefusal(await merkle('log append audit f.json --key key'), /f.json is a dump/);
});

const stored = (path) => readFileSync(join(repoRoot, 'tests/fixtures', path));
const LOG_KEY = `${stored('log-v1/key')}`;
const KEYS = [
  ...['lms/lms.key', 'v1/chain.key', 'v1/iota.key', 'v1/mss.key', 'proofs-v1/private.secret'].map(stored),
  LOG_KEY,
  utf16(`\r\n${LOG_KEY}`),
];

test.each(['show f', 'prove f --all', 'prove - --all --raw', 'prove f --all --chunk 99', 'commit f --format json'])(
  '%s refuses a private key',
  async (args) => {
    for (const key of KEYS) {
      const result = await workspace({ f: key }).merkle(args, key);
      expectRefusal(result, /^merkle: (f|standard input) is a private key, not a list[\w :,]+\.\n$/);
    }
  },
);
