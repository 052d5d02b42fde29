// Finds a table's title and header. A row is left out silently only where there is no doubt: a guess gets a warning,
// and anything less is an error that names the option.
import { quote } from '@x/hash/text';
import { rowError } from '../findings.js';
import { hasUsualWord, looksLikeData } from '../headings.js';
import { columnsNamed, isColumnNumber, type TableOptions } from '../rows/columns.js';

const MAX_TITLE_ROWS = 20;
/** Such as vitalik.eth. */
const DOTTED_NAME = /\w\.\w/;

/** A row of a table, with all its cells. */
export interface TextRow {
  number: number;
  /** Trimmed. */
  cells: string[];
  /** The cells of which values are made, where those say more: see `Row`. */
  written?: unknown[];
}

/** What messages call a row. */
export const nounFor = ({ isSheet }: TableOptions): string => (isSheet ? 'row' : 'line');

export const placeOf = ({ number }: TextRow, { name, isSheet }: TableOptions): string =>
  `${isSheet ? 'Row' : 'Line'} ${number} of ${name}`;

/** `certain` and `likely` are headers: words above a column of data, with or without a usual heading among them. */
type Look = 'certain' | 'likely' | 'unsure' | 'values';

const filledCount = ({ cells }: TextRow): number => cells.filter(Boolean).length;

function isData(cell: string, { expects }: TableOptions): boolean {
  return looksLikeData(cell) || (expects === 'hex' && /^[0-9a-f]+$/i.test(cell));
}

/** How each row would look as the header. It goes upwards, so that each cell is judged once. */
function looksOf(rows: TextRow[], count: number, options: TableOptions): Look[] {
  const looks: Look[] = [];
  // By column, whether it is data below the row in hand. Nothing, while it is empty.
  const isDataBelow: (boolean | undefined)[] = [];
  for (let row = rows.length - 1; row >= 0; row--) {
    const { cells } = rows[row];
    if (row < count) {
      const isUnopposed = options.expects && row === rows.length - 1;
      looks[row] = lookOf(
        rows[row],
        cells.filter((_, at) => isUnopposed || isDataBelow[at]),
        options,
      );
    }
    for (const [at, cell] of cells.entries()) {
      // Where data is expected, a stray word further down is an error of its own row.
      if (cell && (options.expects || isDataBelow[at] !== false)) isDataBelow[at] = isData(cell, options);
    }
  }
  return looks;
}

/** `overData` are the cells of `top` that stand above data. */
function lookOf(top: TextRow, overData: string[], options: TableOptions): Look {
  const data = (cell: string): boolean => isData(cell, options);
  const isUsual = top.cells.some((cell) => !data(cell) && hasUsualWord(cell));
  if (top.cells.some(data)) {
    const isMixed = isUsual || overData.some((cell) => cell !== '' && !data(cell));
    return isMixed && !options.expects ? 'unsure' : 'values';
  }
  if (overData.length === 0 || top.cells.some((cell) => DOTTED_NAME.test(cell))) return 'unsure';
  return isUsual ? 'certain' : 'likely';
}

function refuse(row: TextRow, options: TableOptions, doubt: string): never {
  const message = `${placeOf(row, options)}, ${quote(row.cells.join(), 60)}, could be ${doubt}.`;
  throw rowError('ambiguous-file', message, row.number);
}

function refuseTitle(row: TextRow, options: TableOptions): never {
  const remedy = `say how many ${nounFor(options)}s stand above the table, with \`skip\``;
  refuse(row, options, `a title or part of the table: ${remedy}`);
}

/** How many rows at the top are narrower than the table, and hold no data. */
function titleLength(start: TextRow[], options: TableOptions): number {
  const widest = Math.max(...start.map(filledCount));
  return start.findIndex((row) => filledCount(row) === widest || row.cells.some((cell) => isData(cell, options)));
}

function namedHeaderAt(start: TextRow[], names: string[], options: TableOptions): number {
  const holds = ({ cells }: TextRow, column: string): boolean =>
    [column, column.split(',')[0]].some((one) => columnsNamed(cells, one).length > 0);
  const [first, second] = start.flatMap((row, at) => (names.every((column) => holds(row, column)) ? [at] : []));
  if (first === undefined) return titleLength(start, options);
  if (second === undefined || filledCount(start[second]) <= filledCount(start[first])) return first;
  // A title may be just the name of a column.
  return second === first + 1 ? second : refuseTitle(start[first], options);
}

/** The header's place among the rows, or -1. The rows above it are a title. */
export function findHeader(rows: TextRow[], options: TableOptions): number {
  if (options.header === false) return -1;
  const start = rows.slice(0, options.skip === undefined ? MAX_TITLE_ROWS + 1 : 1);
  const names = options.column?.filter((column) => !column.split(',').every(isColumnNumber)) ?? [];
  if (names.length > 0) return namedHeaderAt(start, names.slice(0, options.cellCount + 1), options);

  const looks = looksOf(rows, start.length, options);
  const title = titleLength(start, options);
  const at = looks.includes('certain') ? looks.indexOf('certain') : [title, 0].find((one) => looks[one] === 'likely');
  if (at === undefined) {
    if (options.header) return title === 0 ? 0 : refuseTitle(rows[0], options);
    if (looks[0] === 'values') return -1;
    const remedy = 'say which, with `header: true` or `header: false`. `skip` leaves out a title';
    refuse(rows[0], options, `a header or a value: ${remedy}`);
  }
  const above = rows.slice(0, at);
  if (above.some(({ cells }) => cells.some((cell) => isData(cell, options)))) refuseTitle(rows[0], options);
  const isSure = looks[at] === 'certain' ? at <= title : options.header && at === 0;
  if (!isSure) {
    const header = `${nounFor(options)} ${rows[at].number} of ${options.name}, ${quote(rows[at].cells.join(), 60)}, is taken for the header`;
    const remedy = at > 0 ? ', and what is above it for a title. Say so with `skip` and' : '. Say so with';
    const message = `${header}${remedy} \`header: true\`, or use \`header: false\`.`;
    options.findings.warn('guessed-header', message, rows[at].number);
  }
  return at;
}
