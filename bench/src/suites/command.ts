// Whole processes, from start to exit.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { speedTable } from '../report/tables.js';
import type { Contender, Measurement, Row, Suite, Work } from '../suite.js';

const LINES = 1_000_000;
const STARTS = 10;

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const MERKLE = beside('../node_modules/@x/cli/dist/merkle.js');
const LIST = beside('../results/lines.txt');

function node(args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

function committing(...args: string[]): Contender['prepare'] {
  return async (): Promise<Work> => {
    mkdirSync(beside('../results'), { recursive: true });
    writeFileSync(LIST, Array.from({ length: LINES }, (_, at) => `user${at}@example.org\n`).join(''));
    return () => ({ answer: /[0-9a-f]{64}/.exec(node([...args, LIST]))?.[0] ?? 'no root' });
  };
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
      { name: 'merkle commit', prepare: committing(MERKLE, 'commit') },
      { name: 'merkletreejs', prepare: committing(beside('peers-merkletreejs-commit.js')), speedupTarget: 6 },
    ]),
    timesOnly(`${STARTS} starts of the command`, [
      { name: 'merkle --version', prepare: starting(MERKLE, '--version') },
      { name: 'node -e 0', prepare: starting('-e', '0'), timeLimit: 2 },
    ]),
  ],
};
