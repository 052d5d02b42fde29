// From what a workbook stores in a cell to the text that was entered there, where that can still be known.
import { MerkleError } from '@x/hash';
import { escapeControls } from '@x/hash/text';

/** A spreadsheet keeps so many digits, and turns the rest to zeros without a word. */
const KEPT_DIGITS = 15;
const AS_TEXT = 'format the column as text, and enter it anew';
const ERROR = /^#(N\/A|(NULL|DIV\/0|VALUE|REF|NUM|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|ERROR)!|NAME\?)$/;

const PLAIN_INTEGER = /^[1-9]\d{0,14}$/;
/** The ranges of built-in number formats that are dates or times, with those of East Asia and Thailand. */
const DATE_FORMAT_IDS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
/** Literal text, colours, conditions and locales. `[h]` and the like are elapsed time. */
const FORMAT_LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^[\]]*\]|general/gi;

export interface Cell {
  text: string;
  isNumber?: boolean;
  /** Why no value may be made of it. */
  problem?: string;
}

// As a number, a cell like this makes no row look like a header.
export const NO_RESULT: Cell = {
  text: '0',
  problem: 'has a formula without a result: have a spreadsheet recalculate and save the file',
};

/** `format` is a format's code, or the id of a built-in one. */
export function isDateFormat(format: string | number): boolean {
  if (typeof format === 'number') return DATE_FORMAT_IDS.some(([first, last]) => format >= first && format <= last);
  // Beside the place of a digit, letters are a unit that was left unquoted, as in `0.00 USD`.
  const isDate = (section: string): boolean =>
    /yy|s\]?\.0|^[\sabeg]*[abeg]$/i.test(section) || (/[dhmsy]/i.test(section) && !/[0#?]/.test(section));
  return format.replace(FORMAT_LITERALS, '').split(';').some(isDate);
}

/** A workbook writes a character that XML cannot hold as `_x000D_` or the like. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

function columnLetters(number: number): string {
  return number === 0
    ? ''
    : columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26));
}

/** A workbook may store 1.1 as 1.1000000000000001. The shortest digits of that float are the ones that were typed. */
export function readNumber(stored: string): Cell {
  if (PLAIN_INTEGER.test(stored)) return { text: stored, isNumber: true };
  // `Number` alone would take white space for 0, and 0x10 for 16.
  const number = Number(stored) === Number.parseFloat(stored) ? Number(stored) : Number.NaN;
  if (!Number.isFinite(number)) return { text: stored, problem: 'holds a damaged number: enter it anew' };
  const [mantissa, exponent] = Math.abs(number).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const point = Number(exponent) + 1;
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const part = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
  const text = `${number < 0 ? '-' : ''}${whole}${part && `.${part}`}`;
  // A fraction that fills all the digits has almost surely had more.
  if (point <= KEPT_DIGITS && (part === '' || digits.length < KEPT_DIGITS)) return { text, isNumber: true };
  const cause = `which the spreadsheet may have rounded, as it keeps only ${KEPT_DIGITS} digits`;
  return { text, problem: `holds the number ${text.length > 40 ? number : text}, ${cause}: ${AS_TEXT}` };
}

export function readDate(time: number): Cell {
  const text = new Date(Math.round(time)).toJSON() ?? '0';
  return { text, problem: `holds a date or a time, which has no one spelling: ${AS_TEXT}` };
}

export function readError(error: string): Cell {
  return { text: '0', problem: `holds the error ${escapeControls(error.slice(0, 40))}: mend its formula` };
}

export function readText(text: string): Cell {
  if (ERROR.test(text)) return readError(text);
  return { text: text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text };
}

/** `row` and `column` count from 1. */
export function cellError(row: number, column: number, problem: string): MerkleError {
  return new MerkleError('bad-value', `cell ${columnLetters(column)}${row} ${problem}.`);
}
