import type { CompactRange } from '@x/tree';
import { checkWritable, type OutOptions, writeLines } from '../io/output.js';
import { type Report, withProgress } from '../io/progress.js';
import { complain, factLines } from '../io/terminal.js';
import { openList } from '../lists/list.js';
import { Status } from '../status.js';
import { describeTotal, totalOf } from './amounts.js';
import { headFileLines, publishedFields } from './head-file.js';
import { commitList } from './input/committed-list.js';
import { chooseInput, type Input, type InputOptions, prepare } from './input/input.js';
import type { Head } from './schemes/structure.js';

interface Options extends InputOptions, OutOptions {
  json?: boolean;
}

function streamHead({ path, setup }: Input, options: Options, range: CompactRange): Promise<Head> {
  return withProgress(async (report: Report): Promise<Head> => {
    for await (const batch of (await openList(path, options, setup, report)).batches) range.append(batch);
    return range.head;
  });
}

export async function commit(path: string, given: Options): Promise<Status> {
  const options = prepare(path, given);
  const input = await chooseInput(path, options);
  const { setup } = input;
  const structure = await setup.load();
  // A secret is of no use without its head.
  if (setup.hasSecret) await checkWritable(options);
  const range = options.saltFile === undefined && structure.stream?.();
  const list = range ? undefined : await commitList(input, options, { makesSecret: true, headOnly: true });
  const head = list?.head ?? (await streamHead(input, options, range as CompactRange));
  list?.destroy?.();
  if (head.size === 0) complain('Warning: the list has no values.');
  for (const hazard of structure.hazards ?? []) complain(`Warning: ${hazard}`);

  const commitment = { setup, head, decimals: options.decimals };
  const sum = list && totalOf(list);
  const total = sum === undefined ? undefined : describeTotal(sum, options.decimals);
  if (options.json || options.out !== undefined) {
    await writeLines(headFileLines(commitment), options);
    // The head is published and no proof bears the total out, so that is told only to whoever is watching.
    if (total && process.stderr.isTTY) complain(`The amounts add up to ${total}.`);
  } else {
    await writeLines(factLines({ ...publishedFields(commitment), ...(total && { total }) }), options);
  }
  return Status.done;
}
