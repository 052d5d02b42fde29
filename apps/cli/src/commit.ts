import { CompactRange, type Head } from '@x/tree';
import { headFields, headFileLines } from './head-file.js';
import { type ListOptions, openList } from './list.js';
import { buildTree } from './list-tree.js';
import { type OutOptions, protectInputs, writeLines } from './output.js';
import { type Report, withProgress } from './progress.js';
import { chooseSetup, type SchemeOptions, type Setup } from './setup.js';
import { Status } from './status.js';
import { complain, factLines } from './terminal.js';

interface CommitOptions extends ListOptions, SchemeOptions, OutOptions {
  json?: boolean;
}

function streamHead(input: string, options: ListOptions, { scheme }: Setup): Promise<Head> {
  return withProgress(async (report: Report): Promise<Head> => {
    const range = new CompactRange({ scheme });
    for await (const batch of openList(input, options, report).batches) range.append(batch);
    return range.head;
  });
}

export async function commit(input: string, options: CommitOptions): Promise<Status> {
  protectInputs(options, input);
  const setup = chooseSetup(options);
  const head = setup.streams
    ? await streamHead(input, options, setup)
    : (await buildTree(input, options, setup)).tree.head;
  if (head.size === 0) complain('Warning: the list has no values.');
  const table = factLines(headFields({ setup, head }));
  await writeLines(options.json || options.out !== undefined ? headFileLines({ setup, head }) : table, options);
  return Status.done;
}
