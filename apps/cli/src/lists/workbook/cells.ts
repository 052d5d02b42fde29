// From what a workbook stores in a cell to the text that was entered there, where that can still be known.
import { MerkleError } from '@x/hash';
import { StoredNumber } from '../rows/cells.js';

/** A spreadsheet keeps so many digits, and turns the rest to zeros without a word. */
const KEPT_DIGITS = 15;
const AS_TEXT = 'format the column as text, and enter it anew';
const ERROR = /^#(N\/A|(NULL|DIV\/0|VALUE|REF|NUM|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|ERROR)!|NAME\?)$/;

/** Stands for a formula that was saved without its result. */
export const NO_RESULT = '#NO-RESULT!';

export type Cell = string | boolean | Date | StoredNumber | null;

export interface CellReading {
  text: string;
  /** Why no value may be made of it. */
  problem?: string;
}

/** From 1, for `A`. */
export function columnNumber(letters: string): number {
  return [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
}

export function columnLetters(number: number): string {
  return number === 0
    ? ''
    : columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26));
}

/** A workbook may store 1.1 as 1.1000000000000001. The shortest digits of that float are the ones that were typed. */
function readNumber({ text: stored }: StoredNumber): CellReading {
  const number = Number(stored);
  if (!Number.isFinite(number)) return { text: stored, problem: 'holds a damaged number: enter it anew' };
  const [mantissa, exponent] = Math.abs(number).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const point = Number(exponent) + 1;
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const part = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
  const text = `${number < 0 ? '-' : ''}${whole}${part && `.${part}`}`;
  // A fraction that fills all the digits has almost surely had more.
  if (point <= KEPT_DIGITS && (part === '' || digits.length < KEPT_DIGITS)) return { text };
  const cause = `which the spreadsheet may have rounded, as it keeps only ${KEPT_DIGITS} digits`;
  return { text, problem: `holds the number ${text.length > 40 ? number : text}, ${cause}: ${AS_TEXT}` };
}

export function readCell(cell: Cell): CellReading {
  if (cell instanceof StoredNumber) return readNumber(cell);
  if (cell instanceof Date) {
    return { text: cell.toJSON() ?? '0', problem: `holds a date or a time, which has no one spelling: ${AS_TEXT}` };
  }
  // As a spreadsheet writes them to CSV.
  if (typeof cell === 'boolean') return { text: cell ? 'TRUE' : 'FALSE' };
  const text = cell?.replace(/\r\n?/g, '\n') ?? '';
  // As a number, the cell makes no row look like a header.
  if (text === NO_RESULT)
    return { text: '0', problem: 'has a formula without a result: have a spreadsheet recalculate and save the file' };
  return ERROR.test(text) ? { text: '0', problem: `holds the error ${text}: mend its formula` } : { text };
}

/** `row` and `column` count from 1. */
export function cellError(row: number, column: number, problem: string): MerkleError {
  return new MerkleError('bad-value', `cell ${columnLetters(column)}${row} ${problem}.`);
}
