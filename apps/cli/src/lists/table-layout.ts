// Finds a table's delimiter, title and header from its first rows. Where the rows do not settle one, it does not guess.
import { MerkleError } from '@x/hash';
import { quote } from '../io/terminal.js';
import { columnsNamed, isColumnNumber, type TableOptions } from './columns.js';

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_TITLE_ROWS = 20;
/** A number, a date, hex, a mail address, a truth value or a JSON array: what no heading is. */
const DATA = /^[-+(]?[$€£¥]?\.?\d|^[0-9a-f]{16}|^\S+@\S+$|^(true|false)$|^\[/i;
/** A name with a dot inside, such as vitalik.eth, is a value that went wrong. */
const HEADING = /^(?!.*\w\.\w)/s;

export interface TextRow {
  number: number;
  cells: string[];
}

const filledCount = ({ cells }: TextRow): number => cells.filter(Boolean).length;

/** How many fields most rows have. */
function usualWidth(rows: TextRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort(([width, count], [otherWidth, other]) => other - count || otherWidth - width)[0]?.[0] ?? 0;
}

/** The one that cuts the most rows to the same width. `cut` gives the first rows under a delimiter. */
export function findDelimiter(cut: (delimiter: string) => TextRow[], name: string, isTsv: boolean): string {
  // In a TSV file of one column, a comma is only text.
  if (isTsv) return '\t';
  const [best, next] = DELIMITERS.map((delimiter) => {
    const rows = cut(delimiter);
    const width = usualWidth(rows);
    const fitting = rows.filter(({ cells }) => cells.length === width).length;
    return { delimiter, score: width > 1 ? fitting : 0 };
  }).sort((one, other) => other.score - one.score);
  if (best.score === 0) return ',';
  if (best.score > next.score) return best.delimiter;
  const both = `${quote(best.delimiter)} and ${quote(next.delimiter)}`;
  throw new MerkleError('ambiguous-file', `Both ${both} cut ${name} into even columns: choose with --delimiter.`);
}

function hasHeadingsOverData([top, ...below]: TextRow[], { expects }: TableOptions): boolean | undefined {
  const isData = (cell: string): boolean => DATA.test(cell) || (expects === 'hex' && /^[0-9a-f]+$/i.test(cell));
  const headed = top.cells.flatMap((cell, at) => {
    const column = below.map(({ cells }) => cells[at]).filter(Boolean);
    // Where data is expected, a stray word further down is an error of its own row.
    const holdsData = expects ? column.length === 0 || isData(column[0]) : column.length > 0 && column.every(isData);
    return cell && holdsData ? [!isData(cell)] : [];
  });
  if (!top.cells.some(isData))
    return headed.length > 0 && top.cells.every((cell) => HEADING.test(cell)) ? true : undefined;
  return headed.includes(true) && !expects ? undefined : false;
}

/** The rows above a table's first, which have fewer cells than it and do not begin with data. */
function titleLength(rows: TextRow[]): number {
  const widest = Math.max(...rows.slice(0, MAX_TITLE_ROWS + 1).map(filledCount));
  const isTitle = (row: TextRow): boolean => filledCount(row) < widest && !DATA.test(row.cells.find(Boolean) ?? '');
  return rows.findIndex((row) => !isTitle(row));
}

function namedHeaderAt(rows: TextRow[], names: string[]): number {
  const holds = ({ cells }: TextRow, name: string): boolean =>
    [name, name.split(',')[0]].some((one) => columnsNamed(cells, one).length > 0);
  const candidates = rows.slice(0, MAX_TITLE_ROWS + 1).filter((row) => names.every((name) => holds(row, name)));
  // A title may be just the name of a column.
  const header = candidates.find((row) => filledCount(row) > 1) ?? candidates[0];
  return header ? rows.indexOf(header) : titleLength(rows);
}

/** The header's place among the rows, or -1. Rows are left out as a title only where a header follows them. */
export function findHeader(rows: TextRow[], name: string, options: TableOptions): number {
  if (options.header === false) return -1;
  const names = options.column?.filter((column) => !column.split(',').every(isColumnNumber)) ?? [];
  if (names.length > 0) return namedHeaderAt(rows, names);
  const top = options.skip === undefined ? titleLength(rows) : 0;
  const isHeader = hasHeadingsOverData(rows.slice(top), options);
  if (isHeader) return top;
  // Without that evidence, a header with an empty cell would pass for a title, and a value for the header.
  if (options.header) return rows.findIndex((row, at) => at === top || filledCount(row) > 1);
  if (isHeader === false) return -1;
  const { number, cells } = rows[top];
  throw new MerkleError(
    'ambiguous-file',
    `Line ${number} of ${name}, ${quote(cells.join(), 60)}, could be a header or a value: say which, with --header or --no-header. --skip leaves out a title.`,
  );
}
