// The cells of one sheet, as a stream of rows.
import { refuseLarge } from './archive.js';
import type { Book, Sheet } from './book.js';
import { type Cell, NO_RESULT, readDate, readError, readNumber, readText, unescapeText } from './cells.js';
import { PLAIN_ROWS } from './shortcuts.js';
import { type Attributes, isTrue, visitBlocks } from './xml.js';

const MAX_CELLS = 2 ** 25;
/** What a row counts for, even an empty one. */
const CELLS_FOR_A_ROW = 8;
/** As a spreadsheet writes them to CSV. */
const TRUTH_VALUES = new Map(Object.entries({ 0: 'FALSE', 1: 'TRUE', false: 'FALSE', true: 'TRUE' }));

/** A row that holds anything. */
export interface SheetRow {
  number: number;
  /** With a hole for each empty cell. */
  cells: (Cell | undefined)[];
}

/** The row and the column, from 1, of a reference such as `AB12`. */
function placeOf(reference: string): [number, number] {
  let column = 0;
  let at = 0;
  for (; reference.charCodeAt(at) >= 65; at++) column = 26 * column + (reference.charCodeAt(at) & 31);
  const row = Number(reference.slice(at));
  if (column === 0 || row < 1 || !Number.isInteger(row)) throw new Error(`a cell is named ${reference}`);
  return [row, column];
}

function cellOf(book: Book, { t: type, s: style }: Attributes, value = ''): Cell | undefined {
  if (value === '') return undefined;
  if (type === 'e') return readError(value);
  if (type === 'str' || type === 'inlineStr') return readText(value);
  if (type === 'd') return readDate(Date.parse(value));
  if (!type || type === 'n') {
    return book.isDate[Number(style ?? 0)] ? readDate(book.epoch + Number(value) * 86_400_000) : readNumber(value);
  }
  const text = type === 's' ? book.strings[Number(value)] : type === 'b' ? TRUTH_VALUES.get(value) : undefined;
  if (text === undefined) throw new Error(`a cell of type ${type} holds ${value}`);
  return text === '' ? undefined : readText(text);
}

export async function* sheetRows(book: Book, { part }: Sheet, onHiddenRow?: () => void): AsyncIterable<SheetRow[]> {
  if (!part) return;
  const rows: SheetRow[] = [];
  let [row, column, width] = [0, 0, 1];
  let cell: Attributes = {};
  let value: string | undefined;
  let hasFormula = false;

  /** Rows are filled up to the widest, so a few bytes that name a far cell could cost much time and memory. */
  function checkSize(): void {
    if (CELLS_FOR_A_ROW * row + (rows.at(-1)?.number ?? 0) * width <= MAX_CELLS) return;
    refuseLarge(book.name, `${MAX_CELLS} cells, counting empty ones`, MAX_CELLS);
  }

  function open(element: string, attributes: Attributes, parent?: string): void {
    // A row or a cell that does not say where it stands follows the one before it.
    if (element === 'c' && parent === 'row') {
      [row, column] = attributes.r === undefined ? [row, column + 1] : placeOf(attributes.r);
      cell = attributes;
      value = undefined;
      hasFormula = false;
    } else if (element === 'row' && parent === 'sheetData') {
      row = attributes.r === undefined ? row + 1 : placeOf(`A${attributes.r}`)[0];
      column = 0;
      checkSize();
      if (isTrue(attributes.hidden)) onHiddenRow?.();
    } else if (element === 'is') {
      // Text in the cell itself counts, whatever type the cell states.
      cell.t = 'inlineStr';
      value = '';
    }
  }

  function lacksResult(): boolean {
    if (value === '') return cell.t !== 'str' && cell.t !== 'inlineStr';
    return value === undefined || (book.isStale && value === '0' && cell.t !== 's');
  }

  function addCell(content: Cell): void {
    if (row > (rows.at(-1)?.number ?? 0)) rows.push({ number: row, cells: [] });
    const { number, cells } = rows[rows.length - 1];
    if (row < number || column <= cells.length) throw new Error(`a cell of row ${row} is out of order`);
    width = Math.max(width, column);
    checkSize();
    cells[column - 1] = content;
  }

  function close(element: string, text: string, parent?: string): void {
    if (element === 'c' && parent === 'row') {
      const content = hasFormula && lacksResult() ? NO_RESULT : cellOf(book, cell, value);
      if (content) addCell(content);
    } else if (element === 'v') value ||= unescapeText(text);
    else if (element === 't' && parent !== 'rPh') value = (value ?? '') + unescapeText(text);
    else if (element === 'f') hasFormula = true;
  }

  // The last row may go on in the next block.
  for await (const _ of visitBlocks(part, { open, close }, PLAIN_ROWS)) yield rows.splice(0, rows.length - 1);
  yield rows;
}
