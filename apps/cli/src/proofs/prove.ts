// The commands commit, prove, absent and show.
import { MerkleError } from '@x/hash';
import type { AirdropCommitment, Commitment, Head, ListCommitment, Wanted } from '@x/proofs';
import { checkGrows, checkMayShowAll, filePieces, loadList, refuseAbsence, type Setup } from '@x/proofs/values';
import { checkWritable, writeLines, writePieces } from '../io/output.js';
import { type Report, withProgress } from '../io/progress.js';
import { gathered, inBlocks } from '../io/slices.js';
import { complain, type Facts, factLines, warn } from '../io/terminal.js';
import { Status } from '../status.js';
import { commitList, commitNewSecret, committed, FAMILIES, type InputFlags, open, prepare } from './input.js';

interface Published {
  head: Head;
  total?: string;
}

async function findHead(path: string, flags: InputFlags, report: Report): Promise<Published> {
  const opened = await open(path, flags, report);
  const { stream, setup, options } = opened;
  if (setup.family === 'list') return { head: await (await FAMILIES.list()).computeHead(stream, options) };
  const { secret } = flags;
  // A secret is of no use without its head.
  if (secret !== undefined) await checkWritable(flags);
  const list = await loadList(stream);
  const commitment = await (secret === undefined
    ? commitList(list, opened, flags)
    : commitNewSecret(list, opened, secret));
  const { head, warnings, total } = commitment as Commitment & Pick<AirdropCommitment, 'total'>;
  warnings.forEach(warn);
  return {
    head,
    total: total === undefined ? undefined : (await FAMILIES.airdrop()).describeTotal(total, head.decimals),
  };
}

export async function commit(path: string, given: InputFlags & { json?: boolean }): Promise<Status> {
  const flags = prepare(path, { ...given, makesSecret: true });
  const { head, total } = await withProgress((report) => findHead(path, flags, report));
  if (flags.json || flags.out !== undefined) {
    await writePieces(gathered(filePieces(head)), flags);
    // The head is published and no proof bears the total out, so that is told only to whoever is watching.
    if (total && process.stderr.isTTY) complain(`The amounts add up to ${total}.`);
  } else {
    const { format: _, version: __, ...fields } = head;
    await writeLines(factLines({ ...fields, ...(total && { total }) } as Facts), flags);
  }
  return Status.done;
}

/** Runs `write` with a bar, unless that would be drawn over what goes to the same terminal. */
export function withBar({ out }: InputFlags, write: (job: { onProgress?: Report }) => Promise<void>): Promise<void> {
  return out === undefined && process.stdout.isTTY ? write({}) : withProgress((onProgress) => write({ onProgress }));
}

export async function prove(
  path: string,
  wanted: Wanted[],
  given: InputFlags & { all?: boolean; oldSize?: number },
): Promise<Status> {
  const { all, oldSize } = given;
  if (!all && oldSize === undefined && wanted.length === 0) {
    throw new MerkleError('bad-usage', 'Say what to prove, with --value, --index, --all or --old-size.');
  }
  const flags = prepare(path, given);
  const list = await committed(path, flags, (setup: Setup): void => {
    if (oldSize !== undefined) checkGrows(setup);
    if (all) checkMayShowAll(setup);
  });
  try {
    if (all) {
      await withBar(flags, (job) => writePieces(inBlocks(list.proveAll(job)), flags));
    } else {
      const file = oldSize === undefined ? list.proveMany(wanted) : (list as ListCommitment).proveConsistency(oldSize);
      await writePieces(gathered(filePieces(file)), flags);
    }
  } finally {
    list.destroy();
  }
  return Status.done;
}

export async function absent(path: string, given: InputFlags & { value?: string[] }): Promise<Status> {
  if (!given.value) throw new MerkleError('bad-usage', 'Say what is absent, with --value.');
  const flags = prepare(path, given, 'hashed-frontier');
  const set = await committed(path, flags, (setup) => setup.family === 'set' || refuseAbsence(setup));
  try {
    await writePieces(gathered(filePieces(set.proveManyAbsent(given.value, { onWarning: warn }))), flags);
  } finally {
    set.destroy();
  }
  return Status.done;
}

export async function show(path: string, given: InputFlags & { index?: number }): Promise<Status> {
  const { index } = given;
  const list = await committed(path, prepare(path, given), ({ family, names }: Setup): void => {
    if (family !== 'list') throw new MerkleError('bad-usage', `A tree of the scheme ${names.scheme} cannot be drawn.`);
  });
  await writeLines((list as ListCommitment).draw(index === undefined ? undefined : { index }), given);
  return Status.done;
}
