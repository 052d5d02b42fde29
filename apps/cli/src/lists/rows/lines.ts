import type { Source } from '../../io/source.js';
import { readText } from '../lines/whole-lines.js';
import type { Row, Rows } from './cells.js';
import { rowsOnLines } from './count.js';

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
