// A program and the command make the same files, and each accepts the other's.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commit, formatFile, verifyProof } from '@x/proofs';
import { SCHEME_NAMES } from '@x/proofs/values';
import { expect, test } from 'vitest';
import { hex, range, seededBytes } from '../../../../presets/testing.js';
import { expectRefusal, workspace } from '../harness.js';

const TEXTS = ['alice', 'Jose\u0301 ', 'Carol', 'dave'];
const HASHES = range(4).map((n) => hex(seededBytes(32, n + 1)));
const ROWS = range(4).map((n) => `0x${`${n + 1}`.repeat(40)},${n + 1}`);
const types = ['address', 'uint256'];

const CASES = [
  ...['rfc6962', 'algorand', 'algorandVector', 'caesar'].map((scheme) => [{ scheme }, TEXTS]),
  [{ scheme: 'rfc6962', hash: 'blake2s256', raw: true }, TEXTS],
  ...['bitcoin', 'guildOfWeavers', 'openzeppelin', 'merkletreejs', 'hashed-frontier'].map((scheme) => [
    { scheme, hex: true },
    HASHES,
  ]),
  [{ scheme: 'openzeppelin', types, decimals: 6, unsorted: true }, ROWS],
  [{ scheme: 'merkletreejs', types, sortLeaves: true }, ROWS],
  [{ scheme: 'uniswap' }, ROWS],
  [{ scheme: 'murky', types }, ROWS],
  ...['hashed-frontier', 'frontier', 'private-set'].flatMap((scheme) => [
    [{ scheme }, TEXTS],
    [{ scheme, foldCase: true }, TEXTS],
  ]),
];

const flagsOf = (options) =>
  Object.entries(options).flatMap(([name, value]) => {
    const flag = `--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`;
    return value === true ? [flag] : [flag, `${value}`];
  });

test('the cases and the help cover every scheme', async () => {
  expect(new Set(CASES.map(([{ scheme }]) => scheme))).toEqual(new Set(SCHEME_NAMES));
  const { stdout } = await workspace().merkle('commit --help');
  expect(/Which scheme:\n(.*?)\n\n/s.exec(stdout)[1].match(/(?<=^ {2})\S+/gm)).toEqual(SCHEME_NAMES);
});

test.each(CASES)('%o', async (options, values) => {
  const { merkle, read, write, cwd } = workspace({ list: values.join('\n') });
  const flags = flagsOf(options.scheme === 'private-set' ? { ...options, secret: 'secret' } : options);
  expect((await merkle(['commit', 'list', ...flags, '--out', 'head'])).status).toBe(0);
  const secret = flags.includes('--secret') ? readFileSync(join(cwd, 'secret')) : undefined;
  const commitment = await commit(values, { ...options, secret });
  expect(formatFile(commitment.head)).toBe(read('head'));

  const { decimals, raw, hex: isHex } = options;
  const reading = {
    ...(decimals && { decimals }),
    ...(raw && { raw }),
    ...(options.scheme === 'guildOfWeavers' && { hex: isHex }),
  };
  const questions = [
    ...(options.scheme === 'frontier' ? [] : [['prove', 'prove', values[1], 'present']]),
    ...(commitment.family === 'set' ? [['absent', 'proveAbsent', isHex ? 'ff' : 'Zoë', 'absent']] : []),
  ];
  for (const [command, method, value, answer] of questions) {
    const { stdout } = await merkle([command, 'list', '--head', 'head', ...flags, '--value', value]);
    write('proof', formatFile(commitment[method](value)));
    expect(read('proof')).toBe(stdout);
    for (const [asked, isValid] of [
      [value, true],
      [values[0], false],
    ]) {
      const question = { ...reading, value: asked, expect: answer };
      expect(verifyProof(read('head'), stdout, question)).toBe(isValid);
      expect((await merkle(['verify', 'proof', '--head', 'head', ...flagsOf(question)])).status).toBe(isValid ? 0 : 1);
    }
  }
});

test('--fold-case is taken from a head, and must be given with a bare root', async () => {
  const { merkle, read } = workspace({ list: 'Mallory' });
  await merkle('commit list --scheme hashed-frontier --fold-case --out head');
  expectRefusal(await merkle('absent list --head head --value MALLORY'), /"mallory" is in list/);
  await merkle('absent list --head head --value Alice --out proof');
  const verify = `verify proof --scheme hashed-frontier --root ${JSON.parse(read('head')).root} --value alice`;
  expect(await merkle(`${verify} --fold-case`)).toMatchObject({ status: 0 });
  expect(await merkle(verify)).toMatchObject({ status: 1, stdout: expect.stringContaining('--fold-case') });
});
