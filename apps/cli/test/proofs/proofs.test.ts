import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { seededBytes } from '../../../../presets/testing.js';
import { expectRefusal, modelRoot, NAMES, utf16, workspace } from '../harness.js';

const trusted = `--root ${modelRoot(NAMES)} --size 5`;

test.each(['caesar', 'guildOfWeavers --value-size 20', 'algorand', 'algorandVector --hash sumhash512'])(
  'commits, proves and verifies with %s',
  async (scheme) => {
    const bytes = Buffer.from(seededBytes(100));
    const { merkle } = workspace({ f: bytes });
    await merkle(`commit f --chunk 20 --scheme ${scheme} --out head.json`);
    const proof = (await merkle(`prove f --chunk 20 --scheme ${scheme} --index 4 --index 0`)).stdout;
    expect(await merkle('verify - --head head.json', proof)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`index 4: 0x${bytes.toString('hex', 80)}\n`),
    });
  },
);

test('a proof holds its values, in the order asked for, and the path of the model', async () => {
  const { merkle } = workspace();
  expect(JSON.parse((await merkle('prove list.txt --value erin')).stdout)).toMatchObject({
    format: 'merkle-proof',
    version: 1,
    values: ['erin'],
    proof: { index: 4, path: [modelRoot(NAMES.slice(0, 4))] },
  });
  const batch = (await merkle('prove list.txt --index 3 --value bob --index 0 --value dave')).stdout;
  expect((await merkle(`verify - ${trusted}`, batch)).stdout).toMatch(
    /^Valid.*\n.*3: "dave"\n.*1: "bob"\n.*0: "alice"\n$/,
  );
});

test('any change to a proof is invalid, and its own head counts for nothing', async () => {
  const { merkle } = workspace({ other: 'mallory\nbob' });
  const good = JSON.parse((await merkle('prove list.txt --index 1')).stdout);
  const forgeries = [
    { ...good, values: ['mallory'] },
    { ...good, values: ['bob', 'mallory'] },
    { ...good, proof: { ...good.proof, index: 0 } },
    { ...good, proof: { ...good.proof, path: good.proof.path.slice(1) } },
    { ...good, values: [], proof: { indices: [], path: [modelRoot(NAMES)] } },
    { ...good, values: ['bob', 'mallory'], proof: { indices: [1, 1], path: good.proof.path } },
    { format: 'merkle-proof-list', version: 1, proofs: [] },
    { format: 'merkle-proof-list', version: 1, proofs: [good, { ...good, values: ['mallory'] }] },
    JSON.parse((await merkle('prove other --index 0')).stdout),
  ];
  for (const forged of forgeries) {
    const result = await merkle(`verify - ${trusted}`, JSON.stringify(forged));
    expect(result).toMatchObject({ status: 1, stdout: expect.stringMatching(/^Invalid: .*\n$/) });
  }
  expect((await merkle(`verify - ${trusted} --hash keccak256`, JSON.stringify(good))).stdout).toContain(
    'another hash.',
  );
});

test('--all writes proofs that verify together and alone', async () => {
  const { merkle } = workspace();
  const all = (await merkle('prove list.txt --all')).stdout;
  expect((await merkle(`verify - ${trusted}`, all)).stdout.match(/(?<=")\w+(?=")/g)).toEqual(NAMES);
  expect((await merkle(`verify - ${trusted}`, JSON.stringify(JSON.parse(all).proofs[2]))).status).toBe(0);
});

test('--value follows the line rule, and says when it has no single answer', async () => {
  const { merkle } = workspace({ f: 'a\nZoë\na' });
  expect(JSON.parse((await merkle(['prove', 'f', '--value', ' Zoe\u0308 '])).stdout).proof.index).toBe(1);
  expectRefusal(await merkle('prove f --value a'), /indices 0, 2/);
  expectRefusal(await merkle('prove f --value A'), /"A" is not in f/);
});

test('files load after a trip through Windows', async () => {
  const { merkle, write } = workspace();
  const travel = (text) => text.replace(/[0-9a-f]{64}/g, (hex) => hex.toUpperCase()).replaceAll('\n', '\r\n');
  write('head.json', `\ufeff${travel((await merkle('commit list.txt --json')).stdout)}`);
  write('proof.json', utf16(travel((await merkle('prove list.txt --index 2')).stdout)));
  expect((await merkle('verify proof.json --head head.json')).status).toBe(0);
});

test('text in a proof is read in NFC', async () => {
  const { merkle } = workspace({ f: 'Zoë' });
  const proof = (await merkle('prove f --index 0')).stdout.normalize('NFD');
  expect((await merkle(`verify - --size 1 --root ${modelRoot(['Zoë'])}`, proof)).stdout).toContain('0: "Zoë"');
});

test('names what is wrong with a file', async () => {
  const { merkle, cwd } = workspace({ huge: '' });
  const proof = (await merkle('prove list.txt --index 2')).stdout;
  const verify = (text) => merkle(`verify - ${trusted}`, text);
  expectRefusal(await merkle('verify list.txt --head -', proof), /format must be "merkle-head"/);
  expectRefusal(await verify(proof.slice(0, 90)), /not JSON/);
  expectRefusal(await verify(proof.replace('"version": 1', '"version": 2')), /version must be 1, not 2/);
  expectRefusal(
    await verify(proof.replace(modelRoot(['dave']), 'xy')),
    /proof\.path\[0\] must be hex, with two digits/,
  );
  expectRefusal(await verify('['.repeat(4_000_001)), /past the limit/);
  truncateSync(join(cwd, 'huge'), 2 ** 27 + 1);
  expectRefusal(await merkle(`verify huge ${trusted}`), /128 MiB/);
});

test('control characters are never printed', async () => {
  const value = 'a\x1b[2J\x9b\u202eb';
  const { merkle } = workspace({ f: value });
  const proof = (await merkle('prove f --index 0')).stdout;
  const verdict = (await merkle(`verify - --size 1 --root ${modelRoot([value])}`, proof)).stdout;
  for (const text of [proof, verdict, (await merkle('show f')).stdout])
    expect(text).toContain('a\\u001b[2J\\u009b\\u202eb');
});

test('show marks the path and the nodes of the proof', async () => {
  const node = (from, to) => modelRoot(NAMES.slice(from, to)).slice(0, 8);
  expect((await workspace().merkle('show list.txt --index 2')).stdout.split('\n').slice(1, -2)).toEqual([
    `${node(0, 5)}  ← path`,
    `├─ ${node(0, 4)}  ← path`,
    `│  ├─ ${node(0, 2)}  ← proof`,
    `│  │  ├─ ${node(0, 1)}  0: "alice"`,
    `│  │  └─ ${node(1, 2)}  1: "bob"`,
    `│  └─ ${node(2, 4)}  ← path`,
    `│     ├─ ${node(2, 3)}  2: "carol"  ← path`,
    `│     └─ ${node(3, 4)}  3: "dave"  ← proof`,
    `└─ ${node(4, 5)}  4: "erin"  ← proof`,
  ]);
});

test('show draws only the path of a large tree', async () => {
  const { stdout } = await workspace().merkle('show - --index 77', 'x\n'.repeat(1024));
  expect(stdout.match(/← proof/g)).toHaveLength(10);
  expect(stdout.split('\n')).toHaveLength(24);
});
