import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { type ContestResult, writeReport } from './report/page.js';
import { markdown, speedTable } from './report/tables.js';
import { measure, WARM_UPS } from './runner/measure.js';
import type { Suite } from './suite.js';
import { suites } from './suites/all.js';

const names = suites.map(({ name }) => name);
const USAGE = `Usage: npm run bench -- [--runs N] [--only TEXT] [--docs] [SUITE...]\nSuites: ${names.join(', ')}`;
const RESULTS = new URL('../results/', import.meta.url);

const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${process.platform}, Node ${process.version}`;

async function runSuite(suite: Suite, runs: number, only: string): Promise<void> {
  const contests: ContestResult[] = [];
  for (const [position, contest] of suite.contests.entries()) {
    if (!contest.title.includes(only)) continue;
    console.log(`\n## ${contest.title}\n`);
    const measurements = await measure(contest, [suites.indexOf(suite), position], runs);
    const rows = contest.table?.(measurements) ?? speedTable(contest, measurements);
    console.log(markdown(rows));
    for (const { name, unavailable } of measurements) {
      if (unavailable !== undefined) console.log(`\n${name} did not load: ${unavailable}`);
    }
    contests.push({ title: contest.title, measurements, rows });
  }
  const results = { suite: suite.name, date: new Date().toISOString(), machine, contests };
  mkdirSync(RESULTS, { recursive: true });
  writeFileSync(new URL(`${suite.name}.json`, RESULTS), `${JSON.stringify(results, null, 2)}\n`);
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      runs: { type: 'string', default: '7' },
      only: { type: 'string', default: '' },
      docs: { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(USAGE);
  const runs = Number(values.runs);
  if (!Number.isInteger(runs) || runs < 1) throw new Error(`--runs takes a whole number from 1, not ${values.runs}.`);
  const unknown = positionals.find((name) => !names.includes(name));
  if (unknown !== undefined) throw new Error(`There is no suite named ${unknown}.\n${USAGE}`);

  console.log(`${machine}. Times are of ${runs} runs, after ${WARM_UPS} to warm up.`);
  for (const suite of suites) {
    if (positionals.length === 0 || positionals.includes(suite.name)) await runSuite(suite, runs, values.only);
  }
  const saved = (name: string): ContestResult[] =>
    JSON.parse(readFileSync(new URL(`${name}.json`, RESULTS), 'utf8')).contests;
  if (values.docs) writeReport(machine, saved);
}

try {
  await main();
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
