import { MerkleError } from '@x/hash';
import { countOf, valueAt } from '@x/hash/internal';
import { type OutOptions, writeLines, writePieces } from '../io/output.js';
import { type Report, withProgress } from '../io/progress.js';
import { counted, quote } from '../io/terminal.js';
import type { ValueFormat } from '../lists/values/notation.js';
import { indicesOf } from '../lists/values/search.js';
import { Status } from '../status.js';
import { consistencyLines } from './consistency-file.js';
import { headFields } from './head-file.js';
import { type CommittedList, checkIndex } from './input/committed-list.js';
import { prepare } from './input/input.js';
import { type PublishedOptions, publishedList } from './input/published-list.js';
import { type Claim, linePieces, lineWriter, proofListPieces, proofPieces } from './proof-file.js';
import { checkGrows, type Setup } from './schemes/setup.js';

const MAX_INDICES_NAMED = 10;
const HINTS: Partial<Record<ValueFormat, string>> = {
  text: ' The whole value must match, in letter case too.',
  file: ' Give the path from that directory.',
};

export type Wanted = { index: number } | { value: string };

interface ProveOptions extends PublishedOptions, OutOptions {
  all?: boolean;
  oldSize?: number;
}

function soleIndex({ name, notation }: CommittedList, text: string, indices: number[], isSet?: boolean): number {
  if (indices.length === 1 || (isSet && indices.length > 0)) return indices[0];
  const shown = notation.find ? quote(text, 120) : notation.display(notation.parse(text), 80);
  if (indices.length === 0) {
    throw new MerkleError('value-absent', `${shown} is not in ${name}.${HINTS[notation.format] ?? ''}`);
  }
  const named = indices.slice(0, MAX_INDICES_NAMED).join(', ') + (indices.length > MAX_INDICES_NAMED ? ', …' : '');
  throw new MerkleError(
    'value-repeated',
    `${shown} occurs ${indices.length} times in ${name}, at indices ${named}: choose with --index.`,
  );
}

function findWanted(list: CommittedList, wanted: Wanted[], isSet?: boolean): number[] {
  const { notation, values } = list;
  const texts = wanted.flatMap((one) => ('value' in one ? [one.value] : []));
  const found = notation.find?.(values, texts) ?? indicesOf(values, texts.map(notation.parse));
  let next = 0;
  return wanted.map((one) =>
    'index' in one ? checkIndex(list, one.index) : soleIndex(list, one.value, found[next++], isSet),
  );
}

function makeClaim({ prove, order, values, notation }: CommittedList, madeFor: object, indices: number[]): Claim {
  if (!prove) throw new MerkleError('bad-usage', 'This scheme proves only absence: use "merkle absent".');
  return {
    madeFor,
    notation,
    values: (order?.(indices) ?? indices).map((index) => valueAt(values, index)),
    proof: prove(indices),
  };
}

async function proveAll(list: CommittedList, madeFor: object, options: OutOptions): Promise<void> {
  const total = countOf(list.values);
  if (total === 0) throw new MerkleError('empty-list', `${list.name} has no values to prove.`);
  const { values, notation, proofText } = list;
  const lineOf = lineWriter(madeFor, notation);
  function* lines(report?: Report): Iterable<string | Iterable<string>> {
    for (let index = 0; index < total; index++) {
      const line = proofText && lineOf(valueAt(values, index), proofText(index));
      yield line ?? linePieces(makeClaim(list, madeFor, [index]));
      if (index % 256 === 0) report?.({ phase: 'proving', done: index, total });
    }
  }
  const write = (report?: Report): Promise<void> => writePieces(proofListPieces(lines(report)), options);
  // A bar would be drawn over proofs that go to the same terminal.
  await (options.out === undefined && process.stdout.isTTY ? write() : withProgress(write));
}

function proveGrowth(list: CommittedList, oldSize: number, options: OutOptions): Promise<void> {
  const size = countOf(list.values);
  if (oldSize === 0 || oldSize > size) {
    const problem =
      oldSize === 0 ? 'Every list begins with the empty one' : `${list.name} has only ${counted(size, 'value')}`;
    throw new MerkleError('invalid-size', `${problem}: give as --old-size the size in an earlier head, from 1.`);
  }
  const proof = list.proveConsistency?.(oldSize) ?? null;
  return writeLines(consistencyLines({ madeFor: headFields(list), oldSize, proof }), options);
}

function proveWanted(list: CommittedList, wanted: Wanted[], options: OutOptions): Promise<void> {
  const { isSet, provesSingly } = list.setup;
  const madeFor = headFields(list);
  const distinct = [...new Set(findWanted(list, wanted, isSet))];
  const groups = isSet || provesSingly ? distinct.map((index) => [index]) : [distinct];
  return writePieces(proofPieces(groups.map((group) => makeClaim(list, madeFor, group))), options);
}

export async function prove(path: string, wanted: Wanted[], given: ProveOptions): Promise<Status> {
  const { all, oldSize } = given;
  if (!all && oldSize === undefined && wanted.length === 0) {
    throw new MerkleError('bad-usage', 'Say what to prove, with --value, --index, --all or --old-size.');
  }
  function check(setup: Setup): void {
    if (oldSize !== undefined) checkGrows(setup);
    if (all && setup.hasSecret) {
      throw new MerkleError(
        'bad-usage',
        '--all would show every member of a private set, and their count: use --value.',
      );
    }
  }
  const options = prepare(path, given);
  const list = await publishedList(path, options, check);
  try {
    if (oldSize !== undefined) await proveGrowth(list, oldSize, options);
    else await (all ? proveAll(list, headFields(list), options) : proveWanted(list, wanted, options));
  } finally {
    list.destroy?.();
  }
  return Status.done;
}
