// A sheet of an .xlsx workbook, as a table.
import { MerkleError } from '@x/hash';
import { readAll, type Source } from '../../io/source.js';
import { complain, quote } from '../../io/terminal.js';
import { type Rows, StoredNumber } from '../rows/cells.js';
import { columnsNamed, isColumnNumber, type TableOptions } from '../rows/columns.js';
import { tableRuns } from '../tables/rows.js';
import { isFilled, RUN_ROWS, type TextRow } from '../tables/text-row.js';
import { type Cell, cellError, readCell } from './cells.js';
import { readSheets, type Sheet } from './sheets.js';

const MAX_NAMES_SHOWN = 12;

interface SheetOptions extends TableOptions {
  /** A name, or a number from 1. */
  sheet?: string;
}

function chooseSheet(sheets: Sheet[], name: string, { sheet: wanted, cellCount }: SheetOptions): Cell[][] {
  const names = sheets.map((sheet) => sheet.name);
  const withRowsOf = (width: number): number[] =>
    [...names.keys()].filter((at) =>
      sheets[at].rows.some((row) => row.filter((cell) => cell !== null).length >= width),
    );
  const found = wanted === undefined ? withRowsOf(1) : columnsNamed(names, wanted);
  if (found.length === 1) return sheets[found[0]].rows;
  if (wanted === undefined && found.length === 0) return [];
  const wide = wanted === undefined ? withRowsOf(cellCount) : [];
  if (wide.length === 1) {
    const choice = `only the sheet ${quote(names[wide[0]], 40)} of ${name} is read, as no other has ${cellCount} columns`;
    complain(`Warning: ${choice}. Say so with --sheet ${wide[0] + 1}.`);
    return sheets[wide[0]].rows;
  }
  const numbered = wanted !== undefined && isColumnNumber(wanted) && sheets[Number(wanted) - 1];
  if (numbered) return numbered.rows;
  const shown = names.slice(0, MAX_NAMES_SHOWN).map((sheet, at) => `${at + 1} ${quote(sheet, 40)}`);
  const listed = `(${shown.join(', ')}${names.length > shown.length ? ', …' : ''})`;
  const problem = wanted === undefined ? 'several sheets' : `no sheet ${quote(wanted, 40)} among its sheets`;
  throw new MerkleError('ambiguous-file', `${name} has ${problem} ${listed}: give --sheet a name, or a number from 1.`);
}

function textRow(cells: Cell[], number: number): TextRow {
  const readings = cells.map(readCell);
  return {
    number,
    cells: readings.map(({ text }) => text.trim()),
    written: readings.map(({ text, problem }, at) => {
      if (problem) return (): MerkleError => cellError(number, at + 1, problem);
      return cells[at] instanceof StoredNumber ? new StoredNumber(text) : text;
    }),
  };
}

export function workbookRows(source: Source, options: SheetOptions): Rows {
  const { name } = source;
  async function* runs(): AsyncIterable<TextRow[]> {
    const sheets = await readSheets(await readAll(source, 'save the list as CSV'), name);
    const rows = chooseSheet(sheets, name, options);
    let run: TextRow[] = [];
    for (let at = options.skip ?? 0; at < rows.length; at++) {
      const row = textRow(rows[at], at + 1);
      if (isFilled(row) && run.push(row) === RUN_ROWS) {
        yield run;
        run = [];
      }
    }
    yield run;
  }
  return { unit: 'Row', runs: tableRuns(runs(), name, { ...options, isSheet: true }) };
}
