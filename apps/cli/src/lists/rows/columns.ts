// Which columns of a table make a value.
import { MerkleError } from '@x/hash';
import { counted, quote } from '../../io/terminal.js';
import { cleanText } from '../../io/unicode.js';
import { columnsByHeading, type HeadedTable, type TypedColumn } from './by-heading.js';

const MAX_NAMES_SHOWN = 12;
const NAME_DELIMITER = 'name its delimiter with --delimiter';

export interface TableOptions {
  /** Names, or numbers from 1. */
  column?: string[];
  encoding?: string;
  delimiter?: string;
  header?: boolean;
  skip?: number;
  /** How many cells make a value. */
  cellCount: number;
  /** Set where values are bytes or typed, so that a plain word in their place is no value. */
  expects?: 'hex' | 'typed';
  types?: TypedColumn[];
  /** Some type holds a string, so white space that is trimmed must be seen. */
  hasStrings?: boolean;
  isSheet?: boolean;
  /** Each line could as well be taken whole. */
  hasLines?: boolean;
}

interface Table extends Omit<HeadedTable, 'header'> {
  header?: string[];
  /** Its columns were cut at a delimiter, which may have been the wrong one. */
  isDelimited?: boolean;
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

function findColumn(table: Table, column: string): number {
  const { name, header = [], filled } = table;
  const found = isColumnNumber(column)
    ? filled.filter((at) => at + 1 === Number(column))
    : columnsNamed(header, column);
  if (found.length === 1) return found[0];
  const problem = found.length === 0 ? 'no column' : 'more than one column';
  const remedy = found.length === 0 && looksUncut(table) ? NAME_DELIMITER : 'give --column a name, or a number from 1';
  throw new MerkleError(
    'bad-column',
    `${name} has ${problem} ${quote(column, 40)}. It has ${listed(table)}: ${remedy}.`,
  );
}

/** The chosen columns, from 0. */
export function chooseColumns(table: Table, { column, cellCount, types, hasLines }: TableOptions): number[] {
  const { header } = table;
  const headed = !column && types && header && columnsByHeading({ ...table, header }, types);
  if (headed) return headed;
  // A name may itself hold a comma.
  const split = (given: string): string[] =>
    columnsNamed(header ?? [], given).length > 0 ? [given] : given.split(',');
  // Each search goes through all columns, and one more than a value takes is enough to refuse.
  const given = column?.flatMap((one, at) => (at <= cellCount ? split(one) : [one]));
  const chosen = given?.slice(0, cellCount + 1).map((one) => findColumn(table, one)) ?? table.filled;
  if (chosen.length === cellCount) return chosen;
  const found = given ? `--column names ${counted(given.length, 'column')}` : `${table.name} has ${listed(table)}`;
  const whole = hasLines && !given ? ', take each line whole with --format lines' : '';
  const isShort = !given && chosen.length < cellCount;
  const [wanted, choice] = types
    ? [
        `--types has ${cellCount}`,
        isShort ? 'give one type for each column' : 'give --column one for each type, in order',
      ]
    : [`a value is made of ${cellCount}`, `choose with --column${whole}, or see --types`];
  // Lists for tools that send tokens often have a space or = between the address and the amount.
  const remedy = !given && looksUncut(table, /[,;\t| =:]/) ? NAME_DELIMITER : choice;
  throw new MerkleError('ambiguous-file', `${found}, but ${wanted}: ${remedy}.`);
}
