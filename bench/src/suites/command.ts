// Whole processes, from start to exit.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { flatValues, separateValues, VALUE_SIZE } from '../inputs.js';
import { speedTable } from '../report/tables.js';
import type { Contender, Measurement, Row, Suite, Work } from '../suite.js';

const LINES = 1_000_000;
const ROWS = 100_000;
const IMAGE_BYTES = 512 * 2 ** 20;
const STARTS = 10;

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const MERKLE = beside('../node_modules/@x/cli/dist/merkle.js');
const AIRDROP_FLAGS = ['--scheme', 'openzeppelin', '--types', 'address,uint256'];

function run(program: string, args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) throw error ?? new Error(stderr);
  return stdout;
}

const node = (args: string[]): string => run(process.execPath, args);

const FILES = {
  'lines.txt': async (): Promise<string> =>
    Array.from({ length: LINES }, (_, at) => `user${at}@example.org\n`).join(''),
  async 'airdrop.csv'(): Promise<string> {
    const { checksummed } = await import('@x/ethereum/abi');
    const rowOf = (bytes: Buffer): string =>
      `${checksummed(bytes.toString('hex', 0, 20))},${bytes.readBigUInt64LE(24)}\n`;
    return `address,amount\n${separateValues(ROWS).map(rowOf).join('')}`;
  },
  'image.bin': async (): Promise<Buffer> => flatValues(IMAGE_BYTES / VALUE_SIZE),
};

/** Runs a program on one of those files, which is made once, and takes the first digest that it prints. */
function hashing(file: keyof typeof FILES, program: string, ...args: string[]): Contender['prepare'] {
  return async (): Promise<Work> => {
    const path = beside(`../results/${file}`);
    if (!existsSync(path)) {
      mkdirSync(beside('../results'), { recursive: true });
      writeFileSync(`${path}.part`, await FILES[file]());
      renameSync(`${path}.part`, path);
    }
    return () => ({ answer: /[0-9a-f]{64}/.exec(run(program, [...args, path]))?.[0] ?? 'no root' });
  };
}

async function digesting(): Promise<Work> {
  run('openssl', ['version']);
  return hashing('image.bin', 'openssl', 'dgst', '-sha256')();
}

async function committingEarlier(): Promise<Work> {
  const earlier = process.env.EARLIER_MERKLE;
  if (!earlier) throw new Error('Set EARLIER_MERKLE to the apps/cli/dist/merkle.js of a build of the first release.');
  return hashing('airdrop.csv', process.execPath, earlier, 'commit', ...AIRDROP_FLAGS)();
}

function starting(...args: string[]): Contender['prepare'] {
  return async (): Promise<Work> => () => {
    for (let done = 0; done < STARTS; done++) node(args);
    return { answer: 'done' };
  };
}

/** The memory measured is that of the process which only waits. */
function timesOnly(title: string, contenders: Contender[]): Suite['contests'][number] {
  const table = (measurements: Measurement[]): Row[] =>
    speedTable({ title, contenders }, measurements).map(({ 'Peak, MB': _, ...row }) => row);
  return { title, contenders, table };
}

export const command: Suite = {
  name: 'command',
  contests: [
    timesOnly('A million lines of text to a root, whole process', [
      { name: 'merkle commit', prepare: hashing('lines.txt', process.execPath, MERKLE, 'commit') },
      {
        name: 'merkletreejs',
        prepare: hashing('lines.txt', process.execPath, beside('peers-merkletreejs-commit.js')),
        speedupTarget: 6,
      },
    ]),
    timesOnly('100,000 checksummed addresses and amounts from CSV to a root, whole process', [
      { name: 'merkle commit', prepare: hashing('airdrop.csv', process.execPath, MERKLE, 'commit', ...AIRDROP_FLAGS) },
      { name: 'the first release', prepare: committingEarlier, optional: true, speedupTarget: 2 },
    ]),
    timesOnly('512 MiB in chunks of 1,024 bytes to a root, whole process', [
      { name: 'merkle commit', prepare: hashing('image.bin', process.execPath, MERKLE, 'commit', '--chunk', '1024') },
      {
        name: 'openssl dgst -sha256',
        prepare: digesting,
        optional: true,
        differs: true,
        speedupTarget: 0.7,
      },
    ]),
    timesOnly(`${STARTS} starts of the command`, [
      { name: 'merkle --version', prepare: starting(MERKLE, '--version') },
      { name: 'node -e 0', prepare: starting('-e', '0'), timeLimit: 2 },
    ]),
  ],
};
