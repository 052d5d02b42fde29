import { equalBytes, MerkleError } from '@x/hash';
import { countOf } from '@x/hash/internal';
import { type Report, withProgress } from '../../io/progress.js';
import { readWhole } from '../../io/source.js';
import { counted } from '../../io/terminal.js';
import { withAmounts } from '../../lists/abi/in-tokens.js';
import { openList } from '../../lists/list.js';
import { loadList } from '../../lists/load-list.js';
import type { Batch } from '../../lists/values/batch.js';
import type { Notation } from '../../lists/values/notation.js';
import type { Setup } from '../schemes/setup.js';
import type { Committed } from '../schemes/structure.js';
import type { Input, InputOptions } from './input.js';

/** A list in memory, and the commitment to it. */
export interface CommittedList extends Committed {
  name: string;
  setup: Setup;
  notation: Notation;
  values: Batch;
}

interface Aim {
  /** The root that is hoped for. No head records whether its leaves were sorted, so both orders may be tried. */
  root?: Uint8Array;
  /** For a scheme with a secret: to draw a new one, and not to open the one that is there. */
  makesSecret?: boolean;
  headOnly?: boolean;
}

async function readSalt({ saltFile }: InputOptions, setup: Setup): Promise<Uint8Array | undefined> {
  if (saltFile === undefined) return undefined;
  if (setup.takesSalt) return (await readWhole(saltFile, 'a salt needs only 32 random bytes')).bytes;
  throw new MerkleError('bad-usage', `The scheme ${setup.names.scheme} takes no salt: only frontier does.`);
}

export async function commitList(
  { path, setup, dump }: Input,
  options: InputOptions,
  aim: Aim = {},
): Promise<CommittedList> {
  if (setup.hasSecret && options.secret === undefined) {
    const which = aim.makesSecret ? 'a new file for its secret' : 'the secret that commit wrote';
    throw new MerkleError('bad-usage', `The scheme ${setup.names.scheme} needs ${which}: give --secret FILE.`);
  }
  const structure = await setup.load();
  const salt = await readSalt(options, setup);
  if (dump)
    return {
      name: path,
      setup,
      notation: withAmounts(setup.notation, options),
      values: dump.values,
      ...dump.committed,
    };
  return withProgress(async (report: Report): Promise<CommittedList> => {
    const list = await openList(path, options, setup, report);
    const values = await loadList(list);
    const secret =
      options.secret === undefined
        ? undefined
        : { path: options.secret, isNew: aim.makesSecret, capacity: options.capacity };
    const commit = (isFlagged?: boolean): Promise<Committed> =>
      structure.commit(values, {
        onProgress: report,
        salt,
        secret,
        headOnly: aim.headOnly,
        sortsLeaves: isFlagged ? setup.orderFlag === 'sortLeaves' : undefined,
      });
    const isFlagged = setup.orderFlag && options[setup.orderFlag];
    let committed = await commit(isFlagged);
    if (aim.root && setup.orderFlag && !isFlagged && !equalBytes(committed.head.root, aim.root))
      committed = await commit(true);
    return { name: list.name, setup, notation: list.notation, values, ...committed };
  }).finally(() => salt?.fill(0));
}

export function checkIndex({ name, values }: CommittedList, index: number): number {
  if (index < countOf(values)) return index;
  throw new MerkleError(
    'invalid-index',
    `There is no index ${index}: ${name} has ${counted(countOf(values), 'value')}, and the first is index 0.`,
  );
}
