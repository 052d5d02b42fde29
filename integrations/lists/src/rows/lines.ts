// The rows of a file that has one to a line.
import type { Source } from '../source/source.js';
import { readText } from '../source/text.js';
import type { Row, Rows } from './rows.js';

const LF = 0x0a;
const QUOTE = 0x22;

const isAlphanumeric = (unit: number): boolean =>
  (unit >= 0x30 && unit <= 0x39) || ((unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a);

/**
 * Whether a file plainly has more than `limit` rows from `firstLine` on, which is far quicker to see than to parse them.
 * It cannot tell for a pipe, which is read only once, nor past a line that leaves a quote open.
 */
async function hasMoreRows(
  { name, size = 0, reread }: Source,
  encoding: string | undefined,
  firstLine: number,
  limit: number,
): Promise<boolean> {
  if (!reread || size <= 2 * limit) return false;
  let line = 1;
  let rows = 0;
  let isFilled = false;
  let isQuoted = false;
  for await (const text of readText({ name, blocks: reread() }, encoding)) {
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit === LF) {
        if (isQuoted && line >= firstLine) return false;
        line++;
        isFilled = isQuoted = false;
      } else if (unit === QUOTE) {
        isQuoted = !isQuoted;
      } else if (!isFilled && isAlphanumeric(unit)) {
        isFilled = true;
        if (line >= firstLine && ++rows > limit) return true;
      }
    }
  }
  return false;
}

export function rowsOnLines(runs: Rows['runs'], source: Source, encoding?: string): Rows {
  return { unit: 'Line', runs, exceed: (first, limit) => hasMoreRows(source, encoding, first.number, limit) };
}

/** Each line that is not empty as a row of one cell, whatever quotes and delimiters it holds. */
export function lineRows(source: Source, encoding?: string): Rows {
  async function* runs(): AsyncIterable<Row[]> {
    let first = 1;
    for await (const text of readText(source, encoding)) {
      const lines = text.split('\n');
      yield lines.flatMap((line, at) => (line.trim() ? [{ number: first + at, cells: [line] }] : []));
      first += lines.length - 1;
    }
  }
  return rowsOnLines(runs(), source, encoding);
}
