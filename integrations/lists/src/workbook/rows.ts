// A sheet of an .xlsx workbook, as a table.
import { MerkleError } from '@x/hash';
import { escapeControls, quote } from '@x/hash/text';
import { StoredNumber } from '@x/proofs/values';
import { columnsNamed, isColumnNumber, type TableOptions } from '../rows/columns.js';
import type { Rows } from '../rows/rows.js';
import { readAll, type Source } from '../source/source.js';
import type { TextRow } from '../tables/header.js';
import { isFilled, RUN_ROWS, tableRuns } from '../tables/rows.js';
import { type Book, openBook, type Sheet } from './book.js';
import { cellError } from './cells.js';
import { type SheetRow, sheetRows } from './sheet.js';

const MAX_NAMES_SHOWN = 12;

/** The most cells that a row of the sheet fills. It reads no further than a row with `enough`. */
async function widthOf(book: Book, sheet: Sheet, enough: number): Promise<number> {
  let width = 0;
  for await (const rows of sheetRows(book, sheet)) {
    for (const { cells } of rows) width = Math.max(width, cells.filter(Boolean).length);
    if (width >= enough) break;
  }
  return width;
}

async function chooseSheet(
  book: Book,
  { sheet: wanted, cellCount, findings }: TableOptions,
): Promise<Sheet | undefined> {
  const { name, sheets } = book;
  if (wanted === undefined && sheets.length === 1) return sheets[0];
  const names = sheets.map((sheet) => sheet.name);
  const widths: number[] = [];
  if (wanted === undefined) for (const sheet of sheets) widths.push(await widthOf(book, sheet, cellCount));
  const withRowsOf = (width: number): number[] => [...widths.keys()].filter((at) => widths[at] >= width);
  const found = wanted === undefined ? withRowsOf(1) : columnsNamed(names, wanted);
  if (found.length === 1) return sheets[found[0]];
  if (wanted === undefined && found.length === 0) return undefined;
  const wide = withRowsOf(cellCount);
  if (wide.length === 1) {
    const choice = `only the sheet ${quote(names[wide[0]], 40)} of ${name} is read, as no other has ${cellCount} columns`;
    findings.warn('guessed-sheet', `${choice}. Say so with \`sheet: ${wide[0] + 1}\`.`);
    return sheets[wide[0]];
  }
  const numbered = wanted !== undefined && isColumnNumber(wanted) && sheets[Number(wanted) - 1];
  if (numbered) return numbered;
  const shown = names.slice(0, MAX_NAMES_SHOWN).map((sheet, at) => `${at + 1} ${quote(sheet, 40)}`);
  const listed = `(${shown.join(', ')}${names.length > shown.length ? ', …' : ''})`;
  const problem = wanted === undefined ? 'several sheets' : `no sheet ${quote(wanted, 40)} among its sheets`;
  throw new MerkleError(
    'ambiguous-file',
    `${name} has ${problem} ${listed}: give \`sheet\` a name, or a number from 1.`,
    { details: { option: 'sheet' } },
  );
}

function textRow({ number, cells }: SheetRow): Required<TextRow> {
  const row = { number, cells: new Array<string>(cells.length), written: new Array<unknown>(cells.length) };
  for (let at = 0; at < cells.length; at++) {
    const { text = '', isNumber, problem } = cells[at] ?? {};
    row.cells[at] = text.trim();
    if (problem) row.written[at] = (): MerkleError => cellError(number, at + 1, problem);
    else row.written[at] = isNumber ? new StoredNumber(text) : text;
  }
  return row;
}

async function* textRows(bytes: Uint8Array, options: TableOptions): AsyncIterable<TextRow[]> {
  const { name, findings } = options;
  const book = await openBook(bytes, name);
  const sheet = await chooseSheet(book, options);
  if (!sheet) return;
  if (sheet.isHidden)
    findings.warn(
      'hidden-sheet',
      `the sheet ${quote(sheet.name, 40)} of ${name} is hidden, but it is the one that is read.`,
    );
  let hidesRows = false;
  function warnOfHiddenRows(): void {
    if (!hidesRows)
      findings.warn('hidden-rows', `a sheet of ${name} has hidden or filtered rows, which count like any other.`);
    hidesRows = true;
  }
  let width = 0;
  const run: Required<TextRow>[] = [];
  /** A sheet leaves out the empty cells at the end of a row, which a table must have. */
  function takeRun(): TextRow[] {
    for (const { cells, written } of run) {
      const end = cells.length;
      if (end === width) continue;
      cells.length = written.length = width;
      cells.fill('', end);
      written.fill('', end);
    }
    return run.splice(0);
  }
  for await (const rows of sheetRows(book, sheet, warnOfHiddenRows)) {
    for (const stored of rows) {
      width = Math.max(width, stored.cells.length);
      const row = textRow(stored);
      if (row.number > (options.skip ?? 0) && isFilled(row) && run.push(row) === RUN_ROWS) yield takeRun();
    }
  }
  yield takeRun();
}

export function workbookRows(source: Source, options: TableOptions): Rows {
  const { name } = source;
  async function* runs(): AsyncIterable<TextRow[]> {
    const bytes = await readAll(source, 'save the list as CSV');
    try {
      yield* textRows(bytes, options);
    } catch (error) {
      if (error instanceof MerkleError) throw error;
      const cause = escapeControls((error as Error).message.slice(0, 120).replace(/\.$/, ''));
      throw new MerkleError(
        'bad-file',
        `${name} is a damaged workbook or archive (${cause}): save it again, or as CSV.`,
      );
    }
  }
  return { unit: 'Row', runs: tableRuns(runs(), { ...options, isSheet: true }) };
}
