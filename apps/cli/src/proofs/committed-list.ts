import { MerkleError } from '@x/hash';
import { countOf } from '@x/hash/internal';
import { type Report, withProgress } from '../io/progress.js';
import { readWhole } from '../io/source.js';
import { counted } from '../io/terminal.js';
import { type ListOptions, openList } from '../lists/list.js';
import { loadList } from '../lists/load-list.js';
import type { Batch } from '../lists/values/batch.js';
import type { Notation } from '../lists/values/notation.js';
import type { Setup } from './schemes/setup.js';
import type { Committed } from './schemes/structure.js';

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
