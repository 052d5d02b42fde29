// What an installed `merkle` must be able to do.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { modelRoot } from '../../apps/cli/test/harness.js';
import { range } from '../../presets/testing.js';
import { runIn } from '../workspace.js';

/** Loaded first, it has a process print how many workers have answered it. */
export const COUNT_WORKERS = `data:text/javascript,${encodeURIComponent(`
  const answered = new Set();
  process.on('worker', (worker) => worker.on('message', (message) => message.has('output') && answered.add(worker)));
  process.on('exit', () => console.log('workers', answered.size));`)}`;

export async function expectWorkingCommand(folder) {
  const command = join(folder, 'node_modules/.bin/merkle');
  const merkle = (line) => runIn(folder, command, ...line.split(' '));
  const counted = (line) => runIn(folder, process.execPath, '--import', COUNT_WORKERS, command, ...line.split(' '));
  const lines = range(70_000).map((n) => `line ${n}`);
  writeFileSync(join(folder, 'list.txt'), lines.join('\n'));
  await merkle('prove list.txt --index 7 --out proof.json');
  expect(await merkle(`verify proof.json --root ${modelRoot(lines)} --size 70000`)).toContain('"line 7"');

  writeFileSync(join(folder, 'rows.csv'), `to,amount\n0x${'1'.repeat(40)},5`);
  expect(await merkle('commit rows.csv --scheme openzeppelin --types address,uint256')).toMatch(/size +1\n/);

  for (const [key, flags, round] of [
    ['mss', '--first-valid 0 --last-valid 1023', ' --round 300'],
    ['iota', '--depth 6', ''],
    ['lms', '--uses 1000', ''],
  ]) {
    expect(
      await counted(`keygen --scheme ${key} ${flags} --threads 2 --out ${key} --public-key ${key}.json`),
    ).toContain('workers 2');
    await merkle(`sign ${key} --message hello --out signature.json${round}`);
    expect(await merkle(`verify-signature signature.json --public-key ${key}.json --message hello${round}`)).toMatch(
      /^Valid/,
    );
  }
}
