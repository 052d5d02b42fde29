// Which columns of a table make a value: those that are named, those whose headings fit the types, or all.
import { MerkleError } from '@x/hash';
import { counted, quote } from '@x/hash/text';
import { cleanText } from '@x/proofs/values';
import { isPlainHeading, mentionsRole, type Role } from '../headings.js';
import type { Reading } from '../options.js';

const MAX_NAMES_SHOWN = 12;
const NAME_DELIMITER = 'name its delimiter with `delimiter`';
const YES_OR_NO = /^(yes|no|true|false)$/i;

/** A column of `types`. */
export interface TypedColumn {
  role?: Role;
  /** Whether the cell can be read as its type. */
  takes(cell: unknown): boolean;
}

export interface TableOptions extends Reading {
  /** How many cells make a value. */
  cellCount: number;
  /** Set where values are bytes or typed, so that a plain word in their place is no value. */
  expects?: 'hex' | 'typed';
  typedColumns?: TypedColumn[];
  /** Some type holds a string, so white space that is trimmed must be seen. */
  hasStrings?: boolean;
  isSheet?: boolean;
  /** Each line could as well be taken whole. */
  hasLines?: boolean;
}

interface Table {
  header?: string[];
  /** The columns that hold anything, from 0. */
  filled: number[];
  /** The first rows of values. */
  sample: unknown[][];
  /** Its columns were cut at a delimiter, which may have been the wrong one. */
  isDelimited?: boolean;
}

type HeadedTable = Table & { header: string[] };

/** The one column whose heading is plainly that of the role, unless another could be meant. */
function columnFor({ header, filled, sample }: HeadedTable, role: Role, takes: TypedColumn['takes']): number {
  // An amount that is badly written is still a rival. A mail address is none, and nor is Etherscan's PendingBalanceUpdate.
  const mayBeMeant = (cell: unknown): boolean => (role === 'address' ? takes(cell) : !YES_OR_NO.test(`${cell}`));
  const isRival = (at: number): boolean =>
    isPlainHeading(header[at], role) ||
    (mentionsRole(header[at], role) && sample.some((cells) => mayBeMeant(cells[at])));
  const rivals = filled.filter(isRival);
  return rivals.length === 1 && isPlainHeading(header[rivals[0]], role) ? rivals[0] : -1;
}

function matchHeadings(table: HeadedTable, types: TypedColumn[]): number[] | undefined {
  const named = types.map(({ role, takes }) => role && columnFor(table, role, takes));
  if (named.includes(-1) || named.every((at) => at === undefined)) return undefined;
  // One type without a heading of its own can only be the one column that is left.
  const left = table.filled.filter((at) => !named.includes(at));
  const chosen = named.map((at) => at ?? (left.length === 1 ? left[0] : -1));
  return chosen.includes(-1) || new Set(chosen).size < chosen.length ? undefined : chosen;
}

/** Nothing where the headings leave a doubt, or where the columns can be read as they stand, which defines the root. */
function columnsByHeading(table: HeadedTable, types: TypedColumn[], { name, findings }: Reading): number[] | undefined {
  const { header, filled, sample } = table;
  const chosen = matchHeadings(table, types);
  if (!chosen || chosen.join() === filled.join()) return undefined;
  const option = `\`column: [${chosen.map((at) => at + 1).join(', ')}]\``;
  if (filled.length === types.length && types.every(({ takes }, at) => takes(sample[0]?.[filled[at]]))) {
    const doubt = `the headings of ${name} suggest another order than that of \`types\`, but its columns are read as they stand`;
    findings.warn('column-order', `${doubt}. Use ${option} to follow the headings.`);
    return undefined;
  }
  const amount = filled.find((at) => isPlainHeading(header[at], 'amount') && !chosen.includes(at));
  if (amount !== undefined) {
    const doubt = `the column ${quote(header[amount], 30)} of ${name} is left out, since \`types\` has no place for it`;
    findings.warn('column-left-out', `${doubt}. Use ${option} if that is meant.`);
  }
  return chosen;
}

export const isColumnNumber = (column: string): boolean => /^\d+$/.test(column.trim());

/** Letter case is ignored, unless it tells two columns apart. */
export function columnsNamed(header: string[], column: string): number[] {
  function matching(fold: (text: string) => string): number[] {
    const wanted = fold(column);
    return header.flatMap((cell, at) => (fold(cell) === wanted ? [at] : []));
  }
  const exact = matching(cleanText);
  return exact.length > 0 ? exact : matching((text) => cleanText(text).toLowerCase());
}

function listed({ header, filled }: Table): string {
  const shown = filled
    .slice(0, MAX_NAMES_SHOWN)
    .map((at) => `${at + 1}${header?.[at] ? ` ${quote(header[at], 30)}` : ''}`);
  return `${counted(filled.length, 'column')} (${shown.join(', ')}${filled.length > shown.length ? ', …' : ''})`;
}

function looksUncut({ isDelimited, filled, header, sample }: Table, marks = /[,;\t|]/): boolean {
  return isDelimited === true && filled.length === 1 && marks.test(`${(header ?? sample[0])[filled[0]]}`);
}

function findColumn(table: Table, column: string, name: string): number {
  const { header = [], filled } = table;
  const found = isColumnNumber(column)
    ? filled.filter((at) => at + 1 === Number(column))
    : columnsNamed(header, column);
  if (found.length === 1) return found[0];
  const problem = found.length === 0 ? 'no column' : 'more than one column';
  const remedy = found.length === 0 && looksUncut(table) ? NAME_DELIMITER : 'give `column` a name, or a number from 1';
  throw new MerkleError(
    'bad-column',
    `${name} has ${problem} ${quote(column, 40)}. It has ${listed(table)}: ${remedy}.`,
    { details: { column } },
  );
}

/** The chosen columns, from 0. */
export function chooseColumns(table: Table, options: TableOptions): number[] {
  const { name, column, cellCount, typedColumns: types, hasLines } = options;
  const { header } = table;
  const headed = !column && types && header && columnsByHeading({ ...table, header }, types, options);
  if (headed) return headed;
  // A name may itself hold a comma.
  const split = (given: string): string[] =>
    columnsNamed(header ?? [], given).length > 0 ? [given] : given.split(',');
  // Each search goes through all columns, and one more than a value takes is enough to refuse.
  const given = column?.flatMap((one, at) => (at <= cellCount ? split(one) : [one]));
  const chosen = given?.slice(0, cellCount + 1).map((one) => findColumn(table, one, name)) ?? table.filled;
  if (chosen.length === cellCount) return chosen;
  const found = given ? `\`column\` names ${counted(given.length, 'column')}` : `${name} has ${listed(table)}`;
  const whole = hasLines && !given ? ", take each line whole with `format: 'lines'`" : '';
  const isShort = !given && chosen.length < cellCount;
  const [wanted, choice] = types
    ? [
        `\`types\` has ${cellCount}`,
        isShort ? 'give one type for each column' : 'give `column` one for each type, in order',
      ]
    : [`a value is made of ${cellCount}`, `choose with \`column\`${whole}, or see \`types\``];
  // Lists for tools that send tokens often have a space or = between the address and the amount.
  const remedy = !given && looksUncut(table, /[,;\t| =:]/) ? NAME_DELIMITER : choice;
  throw new MerkleError('ambiguous-file', `${found}, but ${wanted}: ${remedy}.`);
}
