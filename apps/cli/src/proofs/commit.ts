import type { CompactRange } from '@x/tree';
import { type OutOptions, protectInputs, writeLines } from '../io/output.js';
import { type Report, withProgress } from '../io/progress.js';
import { complain, factLines } from '../io/terminal.js';
import { type ListOptions, openList } from '../lists/list.js';
import { Status } from '../status.js';
import { type CommitOptions, commitList } from './committed-list.js';
import { headFields, headFileLines } from './head-file.js';
import { chooseSetup, type SchemeOptions, type Setup } from './schemes/setup.js';
import type { Head } from './schemes/structure.js';

interface Options extends CommitOptions, SchemeOptions, OutOptions {
  json?: boolean;
}

function streamHead(input: string, options: ListOptions, setup: Setup, range: CompactRange): Promise<Head> {
  return withProgress(async (report: Report): Promise<Head> => {
    for await (const batch of (await openList(input, options, setup, report)).batches) range.append(batch);
    return range.head;
  });
}

export async function commit(input: string, options: Options): Promise<Status> {
  protectInputs(options, input, options.saltFile);
  const setup = await chooseSetup(options);
  const range = options.saltFile === undefined && (await setup.load()).stream?.();
  const head = range ? await streamHead(input, options, setup, range) : (await commitList(input, options, setup)).head;
  if (head.size === 0) complain('Warning: the list has no values.');
  const table = factLines(headFields({ setup, head }));
  await writeLines(options.json || options.out !== undefined ? headFileLines({ setup, head }) : table, options);
  return Status.done;
}
