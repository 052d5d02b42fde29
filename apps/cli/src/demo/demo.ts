import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MerkleError } from '@x/hash';
import { writeLines } from '../io/output.js';
import { withScratch } from '../io/scratch.js';
import { DEMO_TOPICS, type DemoTopic } from '../options.js';
import { Status } from '../status.js';
import { OVERVIEW, type Step, TOURS } from './tours.js';

type Run = (args: string[]) => Promise<Status>;

async function perform({ say, prepare, commands, print, expect = Status.done }: Step, run: Run): Promise<void> {
  await writeLines([`# ${say}`]);
  prepare?.();
  for (const [at, command] of commands.entries()) {
    await writeLines([`$ merkle ${command}`]);
    const status = await run(command.split(' '));
    const wanted = at === commands.length - 1 ? expect : Status.done;
    if (status !== wanted) throw new MerkleError('demo-failed', `"${command}" gave status ${status}, not ${wanted}.`);
  }
  await writeLines([print ? readFileSync(print, 'utf8') : '']);
}

export async function demo(topic: DemoTopic | undefined, run: Run): Promise<Status> {
  const home = process.cwd();
  const folder = join(tmpdir(), `merkle-demo-${randomUUID()}`);
  await withScratch(folder, async (): Promise<void> => {
    mkdirSync(folder, { mode: 0o700 });
    process.chdir(folder);
    try {
      for (const step of topic ? TOURS[topic] : OVERVIEW) await perform(step, run);
    } finally {
      process.chdir(home);
    }
  });
  await writeLines([
    `More: merkle demo ${DEMO_TOPICS.filter((other) => other !== topic).join(' | ')}`,
    'Try a file of your own: merkle commit FILE. See also merkle --help.',
  ]);
  return Status.done;
}
