// The command diff.
import { jsonPieces } from '@x/codec/files';
import { MerkleError, toHex } from '@x/hash';
import { counted } from '@x/hash/text';
import { type Change, diffLists, type List, type ListDiff } from '@x/lists/node';
import { loadList, type Value } from '@x/proofs/values';
import { protectInputs, writeLines, writePieces } from '../io/output.js';
import { type Report, withProgress } from '../io/progress.js';
import { gathered } from '../io/slices.js';
import { complain, factLines } from '../io/terminal.js';
import { openList } from '../list.js';
import { Status } from '../status.js';
import { FAMILIES, type InputFlags, readHeadFile } from './input.js';

const ROWS_SHOWN = 10;
const CHARACTERS_SHOWN = 200;
const KINDS = ['added', 'removed', 'changed', 'decreased'] as const;

interface DiffFlags extends InputFlags {
  cumulative?: boolean;
  json?: boolean;
}

async function readBoth(paths: string[], flags: DiffFlags, report: Report): Promise<List[]> {
  const head = flags.head === undefined ? undefined : await readHeadFile(flags.head);
  const streams = [
    await openList(paths[0], { ...flags, head }, report),
    await openList(paths[1], { ...flags, head }, report),
  ];
  // A dump names its types, and so those of the other list.
  const { types } = streams.find(({ notation }) => notation.types)?.notation ?? {};
  const lists: List[] = [];
  for (const [at, stream] of streams.entries()) {
    const isUntyped = types && !stream.notation.types;
    lists.push(await loadList(isUntyped ? await openList(paths[at], { ...flags, head, types }, report) : stream));
  }
  return lists;
}

/** A row on each line. */
function* jsonOf(diff: ListDiff): Iterable<string> {
  const { counts, totals } = diff;
  const plain = (value: Value | Change): unknown => (value instanceof Uint8Array ? `0x${toHex(value)}` : value);
  yield JSON.stringify({ counts, totals: totals && { before: `${totals.before}`, after: `${totals.after}` } }).slice(
    0,
    -1,
  );
  for (const kind of KINDS) {
    yield `,\n"${kind}":[`;
    for (const [at, row] of diff[kind].entries()) yield* [at > 0 ? ',\n' : '\n', ...jsonPieces(plain(row))];
    yield ']';
  }
  yield '}\n';
}

async function summaryOf(diff: ListDiff, { notation, options }: List): Promise<string[]> {
  const { counts, totals } = diff;
  const describeTotal = totals && (await FAMILIES.airdrop()).describeTotal;
  const sizeOf = (side: 'before' | 'after'): string =>
    counted(counts[side], 'row') + (totals ? `, in all ${describeTotal?.(totals[side], options.decimals)}` : '');
  const { added, removed, changed, decreased } = counts;
  const lines = factLines({
    before: sizeOf('before'),
    after: sizeOf('after'),
    added,
    removed,
    changed,
    ...(totals && { decreased }),
  });
  const shown = (value: Value): string =>
    value instanceof Uint8Array
      ? notation.display(value, CHARACTERS_SHOWN)
      : [...jsonPieces(value)].join('').slice(0, CHARACTERS_SHOWN);
  for (const kind of KINDS.filter((one) => counts[one] > 0)) {
    lines.push('', `${kind[0].toUpperCase()}${kind.slice(1)}:`);
    for (const row of diff[kind]) {
      lines.push(
        'before' in Object(row)
          ? `  ${shown(Object(row).before)} → ${shown(Object(row).after)}`
          : `  ${shown(row as Value)}`,
      );
    }
    if (counts[kind] > ROWS_SHOWN) lines.push(`  … and ${counts[kind] - ROWS_SHOWN} more, which --json lists.`);
  }
  return lines;
}

export async function diff(paths: string[], flags: DiffFlags): Promise<Status> {
  protectInputs(flags, ...paths, flags.head);
  const [before, after] = await withProgress((report) => readBoth(paths, flags, report));
  const found = diffLists(before, after, { limit: flags.json ? undefined : ROWS_SHOWN, numberRows: flags.numberRows });
  if (flags.cumulative && !found.totals) {
    throw new MerkleError(
      'bad-usage',
      '--cumulative needs rows with an address and an amount, as in --types address,uint256.',
    );
  }
  await (flags.json ? writePieces(gathered(jsonOf(found)), flags) : writeLines(await summaryOf(found, after), flags));
  const { removed, decreased } = found.counts;
  if (!flags.cumulative || removed + decreased === 0) return Status.done;
  complain(
    `The new list is not cumulative: ${counted(removed, 'row')} disappeared, and ${counted(decreased, 'amount')} fell.`,
  );
  return Status.invalid;
}
