import { countOf, MerkleError } from '@x/hash';
import type { Batch } from './batch.js';
import { type ListOptions, openList } from './list.js';
import { loadList } from './load-list.js';
import type { Notation } from './notation.js';
import { type Report, withProgress } from './progress.js';
import type { Setup } from './setup.js';
import { readWhole } from './source.js';
import type { Committed } from './structure.js';
import { counted } from './terminal.js';

export interface CommitOptions extends ListOptions {
  saltFile?: string;
  unsorted?: boolean;
}

/** A list in memory, and the commitment to it. */
export interface CommittedList extends Committed {
  name: string;
  notation: Notation;
  values: Batch;
}

async function readSalt({ saltFile }: CommitOptions, setup: Setup): Promise<Uint8Array | undefined> {
  if (saltFile === undefined) return undefined;
  if (setup.takesSalt) return (await readWhole(saltFile, 'a salt needs only 32 random bytes')).bytes;
  throw new MerkleError('bad-usage', `The scheme ${setup.names.scheme} takes no salt: only frontier does.`);
}

export async function commitList(input: string, options: CommitOptions, setup: Setup): Promise<CommittedList> {
  const structure = await setup.load();
  const salt = await readSalt(options, setup);
  return withProgress(async (report: Report): Promise<CommittedList> => {
    const list = await openList(input, options, setup, report);
    const values = await loadList(list);
    const committed = await structure.commit(values, { onProgress: report, salt, unsorted: options.unsorted });
    return { name: list.name, notation: list.notation, values, ...committed };
  }).finally(() => salt?.fill(0));
}

export function checkIndex({ name, values }: CommittedList, index: number): number {
  if (index < countOf(values)) return index;
  throw new MerkleError(
    'invalid-index',
    `There is no index ${index}: ${name} has ${counted(countOf(values), 'value')}, and the first is index 0.`,
  );
}
