// A distributor's weekly job on a million rows, as whole processes of the command.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { separateValues } from '../inputs.js';
import type { Outcome, Suite, Work } from '../suite.js';

const ROWS = 1_000_000;
const AIRDROP = ['--scheme', 'openzeppelin', '--types', 'address,uint256'];
const REPORT = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const addressOf = (bytes: Buffer): string => `0x${bytes.toString('hex', 0, 20)}`;

/** Each week has the rows in another order, and every amount is higher. */
function listOf(rows: number, week = 1): string {
  const lines = separateValues(rows).map((bytes, at) => `${addressOf(bytes)},${week * (at + 1)}000000000000`);
  const path = beside(`../results/airdrop-${rows}-${week}.csv`);
  mkdirSync(beside('../results'), { recursive: true });
  writeFileSync(path, (week === 1 ? lines : lines.reverse()).join('\n'));
  return path;
}

function merkle(...args: string[]): Outcome & { answer: string } {
  const command = ['--import', REPORT, beside('../../apps/cli/dist/merkle.js'), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return { answer: stdout, peakBytes: 1024 * Number(stderr) };
}

const shardsOf = (rows: number): string => beside(`../results/shards-${rows}`);

function exporting(rows: number): Work {
  const list = listOf(rows);
  return () => {
    rmSync(shardsOf(rows), { recursive: true, force: true });
    const start = performance.now();
    const outcome = merkle('export', list, ...AIRDROP, '--as', 'claims', '--shards', '--out', shardsOf(rows));
    return { ...outcome, milliseconds: performance.now() - start };
  };
}

function running(...args: string[]): Work {
  return () => merkle(...args);
}

async function finding(): Promise<Work> {
  const { findClaim } = await import('@x/proofs/airdrop');
  if (!existsSync(shardsOf(ROWS))) exporting(ROWS)();
  const head = merkle('commit', listOf(ROWS), ...AIRDROP, '--json').answer;
  const holders = separateValues(ROWS).slice(0, 1000);
  return async () => {
    const figures = { fetches: 0, bytes: 0 };
    let found = 0;
    for (const address of holders.flatMap((bytes) => [addressOf(bytes), addressOf(Buffer.from(bytes).reverse())])) {
      const sizes: number[] = [];
      function read(name: string): Uint8Array {
        const bytes = readFileSync(`${shardsOf(ROWS)}/${name}`);
        sizes.push(bytes.length);
        return bytes;
      }
      if (await findClaim({ read }, head, address)) found++;
      figures.fetches = Math.max(figures.fetches, sizes.length);
      figures.bytes = Math.max(
        figures.bytes,
        sizes.reduce((sum, size) => sum + size),
      );
    }
    return { answer: `${found}`, figures };
  };
}

export const airdrop: Suite = {
  name: 'airdrop',
  contests: [
    {
      title: '`export --shards`',
      mostRuns: 2,
      contenders: [
        { name: 'a million rows', prepare: async () => exporting(ROWS), megabyteLimit: 1000 },
        { name: '100,000 rows', prepare: async () => exporting(ROWS / 10), timeLimit: 12 },
      ],
    },
    {
      title: '`diff` of two lists of a million rows, in which every amount has changed',
      mostRuns: 3,
      contenders: [
        {
          name: 'diff',
          prepare: async () => running('diff', listOf(ROWS), listOf(ROWS, 2), ...AIRDROP, '--cumulative'),
        },
        {
          name: 'commit of one',
          prepare: async () => running('commit', listOf(ROWS), ...AIRDROP),
          differs: true,
          timeLimit: 2.5,
        },
      ],
    },
    {
      title: '`findClaim` among a million, for 1,000 holders and 1,000 others',
      timed: false,
      contenders: [{ name: 'findClaim', prepare: finding }],
      table: ([{ figures }]) => [
        {
          'Most fetches': `${figures.fetches}`,
          'Most kB': `${Math.ceil(figures.bytes / 1000)}`,
          Target: '3 and 120 kB',
        },
      ],
    },
  ],
};
