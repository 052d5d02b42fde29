// What the rows of tables and of JSON have in common.
import { MerkleError } from '@x/hash';
import { quote } from '../../io/terminal.js';
import { cleanText } from '../../io/unicode.js';
import type { Batch } from '../values/batch.js';

/** What a workbook holds as a number. Its point is a decimal point, whatever the language of the spreadsheet. */
export class StoredNumber {
  constructor(readonly text: string) {}
}

export interface Row {
  /** Its line, or its place in a JSON array, from 1. */
  number: number;
  /** Text, a `StoredNumber` or any JSON. For a cell of a workbook that makes no value, a function that gives the error. */
  cells: unknown[];
  /** Set where the row does not fit its table. The message names the row. */
  fault?: MerkleError;
}

export interface Encoder {
  encode(row: Row): Uint8Array;
  /** A quicker way for a run in which no row is bad. Otherwise it gives nothing. */
  encodeRun?(rows: Row[]): Batch | undefined;
  /** Sees each value once it is made, at `start` in `data`, and may yet refuse it. */
  review?(data: Uint8Array, start: number, number: number): void;
  /** About all the rows, once they are read. */
  warnings?(): string[];
}

/** A file's rows in runs, cut down to the chosen columns. */
export interface Rows {
  unit: 'Line' | 'Item' | 'Row';
  runs: AsyncIterable<Row[]>;
  /** Whether there are plainly more than `limit` rows, where that can be seen without parsing them. */
  exceed?(first: Row, limit: number): Promise<boolean>;
}

export function refuseCell(cell: unknown, problem: string): never {
  throw new MerkleError('bad-value', `${typeof cell === 'string' ? quote(cell, 90) : 'a value'} ${problem}.`);
}

/** The text of a cell of a table or of JSON, by the rule for text. */
export function cellText(cell: unknown): string {
  if (typeof cell === 'string' && !/[^!-~]/.test(cell)) return cell;
  if (cell === null || cell === undefined) return '';
  if (cell instanceof StoredNumber) return cell.text;
  if (typeof cell === 'function') throw cell();
  if (typeof cell === 'boolean') return String(cell);
  if (typeof cell !== 'string') refuseCell(cell, 'must be text, not a list, an object or a rounded number');
  return /[\0\p{Surrogate}]/u.test(cell) ? refuseCell(cell, 'has a NUL or half of a character') : cleanText(cell);
}
