// From the rows of a table, be it CSV or a sheet, to the cells that make its values.
import type { MerkleError } from '@x/hash';
import { counted, quote } from '@x/hash/text';
import { rowError } from '../findings.js';
import { isUsualHeading } from '../headings.js';
import { chooseColumns, type TableOptions } from '../rows/columns.js';
import type { Row } from '../rows/rows.js';
import { findHeader, nounFor, placeOf, type TextRow } from './header.js';

/** The layout is judged on so many rows, however the file arrives. */
export const SAMPLE_ROWS = 100;
/** So few that a run is gone before the garbage collector would move it. */
export const RUN_ROWS = 512;
const TOTAL = /^((grand|sub) ?)?(totals?|sum|summe|gesamt):?$/i;
/** How far below the header its place is looked for, in case that was a title. */
const TITLE_ROWS = 3;

export const isFilled = ({ cells }: TextRow): boolean => cells.some(Boolean);

function warnOfLateHeader([header, ...values]: TextRow[], options: TableOptions): void {
  const isHeader = ({ cells }: TextRow): boolean => cells.filter(Boolean).every(isUsualHeading);
  const late = isHeader(header) ? undefined : values.slice(0, TITLE_ROWS).find(isHeader);
  if (!late) return;
  const doubt = `${nounFor(options)} ${late.number} of ${options.name}, ${quote(late.cells.join(), 60)}, looks like a heading`;
  const remedy = `If it is the header, use \`skip: ${late.number - 1}, header: true\``;
  options.findings.warn('looks-like-heading', `${doubt}, but is read as a value. ${remedy}.`, late.number);
}

/** From a table's first rows: how many stand above its values, and what takes the chosen cells of a row. */
function layOut(sample: TextRow[], options: TableOptions): [number, (row: TextRow) => Row] {
  const { name, findings, isSheet } = options;
  const headerAt = findHeader(sample, options);
  const header = sample[headerAt]?.cells;
  const table = sample.slice(Math.max(headerAt, 0));
  const [top] = table;
  const filled = top.cells.flatMap((_, at) => (table.some(({ cells }) => cells[at]) ? [at] : []));
  const isColumn = new Set(filled);
  const leastWidth = (filled.at(-1) ?? 0) + 1;
  const fault = (row: TextRow, problem: string): MerkleError =>
    rowError('ambiguous-file', `${placeOf(row, options)} ${problem}.`, row.number);
  // A surplus cell is often the rest of a number such as 1,000.
  const isStray = (cell: string, at: number): boolean =>
    cell !== '' && (options.column ? !isSheet && at >= top.cells.length : !isColumn.has(at));
  const isThousands = (cell: string, at: number, cells: string[]): boolean =>
    header?.[at] === '' && /^\d{3}$/.test(cell) && /^\d{1,3}$/.test(cells[at - 1] ?? '');

  function widthFault(row: TextRow): MerkleError | undefined {
    const { cells } = row;
    if (!isSheet && cells.some(isThousands)) {
      return fault(
        row,
        'may have a number cut at its thousands: write it in digits alone, or give every column a heading',
      );
    }
    if (cells.length >= leastWidth && !cells.some(isStray)) return undefined;
    if (isSheet) return fault(row, 'has a cell outside the table: clear it, or choose with `column`');
    const widths = `${counted(cells.findLastIndex(Boolean) + 1, 'column')}, but line ${top.number} has ${leastWidth}`;
    const remedy = cells.length < leastWidth ? 'fill up or remove the row' : 'quote any cell that holds the delimiter';
    return fault(row, `has ${widths}: ${remedy}, or see \`delimiter\`, \`skip\` and \`format: 'lines'\``);
  }

  function choose(): number[] {
    const values = sample.slice(headerAt + 1).map(({ cells }) => cells);
    try {
      return chooseColumns({ header, filled, sample: values, isDelimited: !isSheet }, options);
    } catch (error) {
      // Uneven rows are the likelier cause.
      throw table.map(widthFault).find(Boolean) ?? error;
    }
  }

  const chosen = choose();
  const headerFault = header && widthFault(top);
  if (headerFault) throw headerFault;
  if (header) warnOfLateHeader(table, options);
  let hasWarned = false;
  /** The rest of 1,250.75 can hide in a column that is not chosen, if the row's last cell is empty. */
  function spillFault(row: TextRow): MerkleError | undefined {
    const { cells } = row;
    const spills = (at: number): boolean =>
      !chosen.includes(at + 1) && /^\d{1,3}$/.test(cells[at]) && /^\d{3}(\.\d+)?$/.test(cells[at + 1]);
    if (isSheet || hasWarned || cells.length <= top.cells.length || !chosen.some(spills)) return undefined;
    const problem = `has more cells than line ${top.number}, and may have a number cut at its thousands: put it in quotes`;
    if (!options.column) return fault(row, problem);
    findings.warn('cut-number', `line ${row.number} of ${name} ${problem}.`, row.number);
    hasWarned = true;
    return undefined;
  }

  function pick(row: TextRow): Row {
    const { number, cells, written = cells } = row;
    const isHeader = header && filled.every((at) => header[at] === cells[at]);
    return {
      number,
      cells: chosen.map((at) => written[at]),
      fault:
        widthFault(row) ??
        spillFault(row) ??
        (isHeader ? fault(row, 'repeats the header: remove it, or use `header: false`') : undefined),
    };
  }
  return [headerAt + 1, pick];
}

/** The same rows, in runs of which none is empty and the first holds the whole sample. */
async function* withSample(runs: AsyncIterable<TextRow[]>): AsyncIterable<TextRow[]> {
  let held: TextRow[] = [];
  let leastRows = SAMPLE_ROWS;
  for await (const run of runs) {
    held = held.length > 0 ? held.concat(run) : run;
    if (held.length < leastRows) continue;
    yield held;
    [held, leastRows] = [[], 1];
  }
  if (held.length > 0) yield held;
}

export async function* tableRuns(runs: AsyncIterable<TextRow[]>, options: TableOptions): AsyncIterable<Row[]> {
  let pick: ((row: TextRow) => Row) | undefined;
  let last: TextRow | undefined;
  for await (const run of withSample(runs)) {
    let above = 0;
    last = run.at(-1);
    if (!pick) [above, pick] = layOut(run.slice(0, SAMPLE_ROWS), options);
    yield run.slice(above).map(pick);
  }
  const closing = last?.cells.find(Boolean) ?? '';
  const look = TOTAL.test(closing) ? 'a total' : closing === '```' && 'the end of a Markdown block';
  if (!last || !look) return;
  const message = `${nounFor(options)} ${last.number} of ${options.name} looks like ${look}, but is read as a value.`;
  options.findings.warn('looks-like-footer', message, last.number);
}
