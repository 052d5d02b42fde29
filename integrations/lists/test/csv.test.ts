// Lines without quotes are cut directly, and the CSV library takes over at the first quote. Both must read alike.
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { range, seededBytes } from '../../../presets/testing.js';
import { Findings } from '../src/findings.js';
import { textRows } from '../src/tables/csv.js';

const DELIMITERS = [',', ';', '\t', '|', ' ', '§', '😀'];
const PIECES = ['a', 'b1', 'ë', ' ', '\t', '\u00a0', '\u2028', '\v', '\f', '\\', '#', "'", ',', ';', '\n', '\n', '\n'];
const QUOTED = ['"a"', '"a,\nb"', '"a""b"', 'a"b', '""'];

function sample(seed, delimiter) {
  const pieces = [...PIECES, ...Array(5).fill(delimiter)];
  const pick = (byte) => (byte < 3 * (seed % 3) ? `\n${QUOTED[byte % 5]}${delimiter}` : pieces[byte % pieces.length]);
  return Array.from(seededBytes(120, seed), pick).join('');
}

function byLibrary(text, delimiter) {
  const options = { delimiter, record_delimiter: '\n', trim: true, relax_quotes: true, relax_column_count: true };
  let next = 1;
  return parse(text, options).flatMap((record) => {
    const row = { number: next, cells: record.map((cell) => cell.trim()) };
    next += record.join().split('\n').length;
    return row.cells.some(Boolean) ? [row] : [];
  });
}

async function byUs(text, delimiter, blockBytes, hasStrings) {
  const bytes = Buffer.from(text);
  async function* blocks() {
    for (let at = 0; at < bytes.length; at += blockBytes) yield bytes.subarray(at, at + blockBytes);
  }
  const rows = [];
  const options = { name: 'f', findings: new Findings('f'), delimiter, hasStrings };
  for await (const run of textRows({ name: 'f', blocks: blocks() }, false, options)) rows.push(...run);
  return rows.map(({ number, cells, written = cells }) => {
    expect(written.map((cell) => cell.trim())).toEqual(cells);
    return { number, cells };
  });
}

test.each(DELIMITERS)('seeded tables with the delimiter %j', async (delimiter) => {
  for (const seed of range(90)) {
    const text = sample(seed, delimiter);
    expect(await byUs(text, delimiter, 40 + seed, seed % 2 === 0), `seed ${seed}`).toEqual(byLibrary(text, delimiter));
  }
});

test('the first quote may come after the rows that were sampled', async () => {
  const text = `${`${'a'.repeat(999)},1\n`.repeat(1300)}"b\nc",2\n${`${'d'.repeat(999)},3\n`.repeat(300)}`;
  expect(await byUs(text, ',', 2 ** 16)).toEqual(byLibrary(text, ','));
});
