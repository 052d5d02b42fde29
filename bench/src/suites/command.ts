// Whole processes, from start to exit.
import { spawnSync } from 'node:child_process';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { fileURLToPath } from 'node:url';
import { flatValues, separateValues, VALUE_SIZE } from '../inputs.js';
import { earlierCommand } from '../peers/earlier-version.js';
import { speedTable } from '../report/tables.js';
import type { Contender, Measurement, Row, Suite, Work } from '../suite.js';

const LINES = 1_000_000;
const ROWS = 100_000;
const IMAGE_BYTES = 512 * 2 ** 20;
/** Their file must fit in one string, for the peer to parse. */
const PROOFS = 250_000;
const PROOFS_IN_A_WRITE = 256;
const STARTS = 10;

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const MERKLE = beside('../../apps/cli/dist/merkle.js');
const AIRDROP_FLAGS = ['--scheme', 'openzeppelin', '--types', 'address,uint256'];

function run(program: string, args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: 'utf8' });
  if (status !== 0) throw error ?? new Error(stderr);
  return stdout;
}

const node = (args: string[]): string => run(process.execPath, args);

const emails = (length: number): string => Array.from({ length }, (_, at) => `user${at}@example.org\n`).join('');

const FILES = {
  'lines.txt': async (): Promise<string> => emails(LINES),
  'fewer-lines.txt': async (): Promise<string> => emails(PROOFS),
  async 'airdrop.csv'(): Promise<string> {
    const { checksummed } = await import('@x/ethereum/abi');
    const rowOf = (bytes: Buffer): string =>
      `${checksummed(bytes.toString('hex', 0, 20))},${bytes.readBigUInt64LE(24)}\n`;
    return `address,amount\n${separateValues(ROWS).map(rowOf).join('')}`;
  },
  'image.bin': async (): Promise<Buffer> => flatValues(IMAGE_BYTES / VALUE_SIZE),
};

/** The path of one of those files, which is made once. */
async function made(file: keyof typeof FILES): Promise<string> {
  const path = beside(`../results/${file}`);
  if (!existsSync(path)) {
    mkdirSync(beside('../results'), { recursive: true });
    writeFileSync(`${path}.part`, await FILES[file]());
    renameSync(`${path}.part`, path);
  }
  return path;
}

/** Runs a program on such a file, and takes the first digest that it prints. */
function hashing(file: keyof typeof FILES, program: string, ...args: string[]): Contender['prepare'] {
  return async (): Promise<Work> => {
    const path = await made(file);
    return () => ({ answer: /[0-9a-f]{64}/.exec(run(program, [...args, path]))?.[0] ?? 'no root' });
  };
}

async function digesting(): Promise<Work> {
  run('openssl', ['version']);
  return hashing('image.bin', 'openssl', 'dgst', '-sha256')();
}

async function committingEarlier(): Promise<Work> {
  return hashing('airdrop.csv', process.execPath, earlierCommand(), 'commit', ...AIRDROP_FLAGS)();
}

/** The answer is the size of the file that `write` makes, which is then deleted. */
function writing(write: (path: string) => void): Work {
  const path = beside('../results/proofs.json');
  return () => {
    write(path);
    const { size } = statSync(path);
    rmSync(path);
    return { answer: `${size} bytes` };
  };
}

async function provingAll(): Promise<Work> {
  const list = await made('fewer-lines.txt');
  return writing((path) => node([MERKLE, 'prove', list, '--all', '--out', path]));
}

/** The proofs are ready in memory. Like the command, it flushes its file. */
async function stringifying(): Promise<Work> {
  const saved = beside('../results/saved-proofs.json');
  node([MERKLE, 'prove', await made('fewer-lines.txt'), '--all', '--out', saved]);
  const { proofs, ...frame }: { proofs: object[] } = JSON.parse(readFileSync(saved, 'utf8'));
  rmSync(saved);
  return writing((path): void => {
    const file = openSync(path, 'w');
    writeFileSync(file, JSON.stringify({ ...frame, proofs: [] }).slice(0, -2));
    for (let at = 0; at < proofs.length; at += PROOFS_IN_A_WRITE) {
      const lines = proofs.slice(at, at + PROOFS_IN_A_WRITE).map((proof) => JSON.stringify(proof));
      writeFileSync(file, `${at > 0 ? ',' : ''}\n${lines.join(',\n')}`);
    }
    writeFileSync(file, '\n]}\n');
    fsyncSync(file);
    closeSync(file);
  });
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

export const proveAll: Suite = {
  name: 'prove-all',
  contests: [
    timesOnly('A proof for each of 250,000 lines, in a file', [
      { name: 'merkle prove --all, whole process', prepare: provingAll },
      { name: 'JSON.stringify and a write', prepare: stringifying, speedupTarget: 0.8 },
    ]),
  ],
};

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
      { name: 'version 0.0.0', prepare: committingEarlier, optional: true, speedupTarget: 2 },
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
