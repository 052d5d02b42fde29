// What changed between two lists, whatever their order.
import { MerkleError } from '@x/hash';
import { checkOptions, checkWhole, valueAt } from '@x/hash/internal';
import type { AbiNotation } from '@x/proofs/rows';
import { type Batch, compareValues, type List, sortedIndices, type Value } from '@x/proofs/values';

export interface DiffOptions {
  /** The most rows of each kind to return. `counts` still counts them all. */
  limit?: number;
  /** The first column is a row's place in its list, and is not compared. */
  numberRows?: boolean;
}

export interface Change {
  before: Value;
  after: Value;
}

/** Rows are arrays of text, with checksummed addresses and amounts in base units. They come by rising address. */
export interface ListDiff {
  added: Value[];
  removed: Value[];
  /** Rows with the same addresses, or files with the same path. Other values can only be added or removed. */
  changed: Change[];
  /** Those of `changed` whose amount fell. In a cumulative airdrop, these and `removed` take money from someone. */
  decreased: Change[];
  counts: Record<'before' | 'after' | 'added' | 'removed' | 'changed' | 'decreased', number>;
  /** In base units, where the rows have an address and an amount. */
  totals?: { before: bigint; after: bigint };
}

const WORD_BYTES = 32;

/** What makes two values one entry: a row's addresses, a file's path, or else the whole value. */
function keysOf({ batch, notation, size }: List, compared: Batch): Batch {
  const { data, spans } = batch;
  if (notation.format === 'file')
    return { data, spans: spans.map((end, at) => (at % 2 ? data.indexOf(0, spans[at - 1]) : end)) };
  const { addressStarts: starts = [] } = notation as Partial<AbiNotation>;
  if (starts.length === 0) return compared;
  const length = 20 * starts.length;
  const keys = new Uint8Array(size * length);
  for (let index = 0, to = 0; index < size; index++) {
    for (const start of starts) for (let at = 0; at < 20; at++) keys[to++] = data[spans[2 * index] + start + at];
  }
  return { data: keys, spans: spans.map((_, at) => ((at + 1) >>> 1) * length) };
}

interface Side {
  list: List;
  /** The bytes that count, of each value. */
  compared: Batch;
  keys: Batch;
  order: Uint32Array;
  at: number;
}

function sideOf(list: List, numberRows = false): Side {
  const { data, spans } = list.batch;
  const compared = numberRows
    ? { data, spans: spans.map((start, at) => (at % 2 ? start : start + WORD_BYTES)) }
    : list.batch;
  const keys = keysOf(list, compared);
  return { list, compared, keys, order: sortedIndices(keys), at: 0 };
}

/** Takes from a side the indices of all its values with this key. */
function takeGroup(side: Side, keys: Batch, key: number): number[] {
  const group: number[] = [];
  while (side.at < side.order.length && compareValues(side.keys, side.order[side.at], keys, key) === 0) {
    group.push(side.order[side.at++]);
  }
  return group;
}

/** Of a repeated key, the values that the other list does not have just as often. */
function unmatched(groups: number[][], [old, now]: Side[]): number[][] {
  const [before, after] = [old, now].map(({ compared }, side) =>
    groups[side].sort((one, other) => compareValues(compared, one, compared, other)),
  );
  const left: number[][] = [[], []];
  let [one, other] = [0, 0];
  while (one < before.length && other < after.length) {
    const order = compareValues(old.compared, before[one], now.compared, after[other]);
    if (order !== 0) left[order < 0 ? 0 : 1].push(order < 0 ? before[one] : after[other]);
    [one, other] = [one + Number(order <= 0), other + Number(order >= 0)];
  }
  return [left[0].concat(before.slice(one)), left[1].concat(after.slice(other))];
}

function checkComparable(before: List, after: List, { limit = 0, numberRows }: DiffOptions): void {
  if (!before?.batch || !after?.batch) throw new MerkleError('invalid-input', 'Expected two lists from readList.');
  if (limit !== Infinity) checkWhole('invalid-option', 'limit', limit, 0);
  const [one, other] = [before, after].map(({ notation }) => notation.types ?? notation.format);
  if (one !== other) {
    const kinds = `${before.name} has values of ${one}, but ${after.name} of ${other}`;
    throw new MerkleError('bad-usage', `${kinds}: give two lists of one kind.`);
  }
  if (numberRows && !/^uint\d+,/.test(one))
    throw new MerkleError('bad-usage', '`numberRows` needs `types` that begin with a uint.');
}

/**
 * Compares two lists of one kind. Their order, and the letter case of addresses, make no difference.
 *
 * @example
 * const { removed, decreased } = diffLists(lastWeek, thisWeek);
 * if (removed.length > 0 || decreased.length > 0) throw new Error('Someone would lose money.');
 */
export function diffLists(before: List, after: List, options: DiffOptions = {}): ListDiff {
  checkOptions(options, ['limit', 'numberRows'], { strict: true });
  checkComparable(before, after, options);
  const { limit = Infinity, numberRows } = options;
  const sides = [before, after].map((list) => sideOf(list, numberRows));
  const [old, now] = sides;
  const rows = before.notation as Partial<AbiNotation>;
  const hasAmounts =
    rows.amountColumn !== undefined && !(numberRows && rows.amountColumn === 0) && rows.addressStarts?.length;
  const amountAt = ({ list }: Side, index: number): bigint =>
    (hasAmounts && rows.amountOf?.(valueAt(list.batch, index))) || 0n;
  const rowAt = ({ list }: Side, index: number): Value => list.notation.toValue(valueAt(list.batch, index));
  const counts = { before: before.size, after: after.size, added: 0, removed: 0, changed: 0, decreased: 0 };
  const diff: ListDiff = { added: [], removed: [], changed: [], decreased: [], counts };

  function note(one?: number, other?: number): void {
    if (one === undefined || other === undefined) {
      const [kind, side] = one === undefined ? (['added', now] as const) : (['removed', old] as const);
      if (counts[kind]++ < limit) diff[kind].push(rowAt(side, one ?? (other as number)));
    } else if (compareValues(old.compared, one, now.compared, other) !== 0) {
      for (const kind of amountAt(now, other) < amountAt(old, one)
        ? (['changed', 'decreased'] as const)
        : (['changed'] as const)) {
        if (counts[kind]++ < limit) diff[kind].push({ before: rowAt(old, one), after: rowAt(now, other) });
      }
    }
  }

  while (old.at < before.size || now.at < after.size) {
    const isOldNext =
      now.at === after.size ||
      (old.at < before.size && compareValues(old.keys, old.order[old.at], now.keys, now.order[now.at]) <= 0);
    const { keys, order, at } = isOldNext ? old : now;
    let groups = [takeGroup(old, keys, order[at]), takeGroup(now, keys, order[at])];
    if (groups[0].length > 1 || groups[1].length > 1) {
      // The largest amounts are paired first, since the largest is what a cumulative distributor pays.
      groups = unmatched(groups, sides).map((group, side) =>
        group.sort((one, other) => Number(amountAt(sides[side], other) - amountAt(sides[side], one))),
      );
    }
    for (let pair = 0; pair < groups[0].length || pair < groups[1].length; pair++)
      note(groups[0][pair], groups[1][pair]);
  }
  if (hasAmounts && rows.totalOf)
    diff.totals = { before: rows.totalOf(before.batch), after: rows.totalOf(after.batch) };
  return diff;
}
