// Matches the columns of a table to --types by their headings.
import { complain, quote } from '../../io/terminal.js';
import { isPlainHeading, mentionsRole, type Role } from '../headings.js';

const YES_OR_NO = /^(yes|no|true|false)$/i;

/** A column of --types. */
export interface TypedColumn {
  role?: Role;
  /** Whether the cell can be read as its type. */
  takes(cell: unknown): boolean;
}

export interface HeadedTable {
  name: string;
  header: string[];
  /** The columns that hold anything, from 0. */
  filled: number[];
  /** The first rows of values. */
  sample: unknown[][];
}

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
export function columnsByHeading(table: HeadedTable, types: TypedColumn[]): number[] | undefined {
  const { name, header, filled, sample } = table;
  const chosen = matchHeadings(table, types);
  if (!chosen || chosen.join() === filled.join()) return undefined;
  if (filled.length === types.length && types.every(({ takes }, at) => takes(sample[0]?.[filled[at]]))) {
    const doubt = `the headings of ${name} suggest another order than that of --types, but its columns are read as they stand`;
    complain(`Warning: ${doubt}. Use --column ${chosen.map((at) => at + 1)} to follow the headings.`);
    return undefined;
  }
  const amount = filled.find((at) => isPlainHeading(header[at], 'amount') && !chosen.includes(at));
  if (amount !== undefined) {
    const doubt = `the column ${quote(header[amount], 30)} of ${name} is left out, since --types has no place for it`;
    complain(`Warning: ${doubt}. Use --column ${chosen.map((at) => at + 1)} if that is meant.`);
  }
  return chosen;
}
