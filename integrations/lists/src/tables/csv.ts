// CSV and TSV, as a stream of rows.
import { MerkleError } from '@x/hash';
import { quote, slicesOf } from '@x/hash/text';
import { MAX_VALUE_BYTES } from '@x/proofs/values';
import { CsvError, type Options, parse } from '#csv-parse';
import { rowError } from '../findings.js';
import type { TableOptions } from '../rows/columns.js';
import { rowsOnLines } from '../rows/lines.js';
import type { Rows } from '../rows/rows.js';
import type { Source } from '../source/source.js';
import { countLineEnds, readText } from '../source/text.js';
import type { TextRow } from './header.js';
import { isFilled, RUN_ROWS, SAMPLE_ROWS, tableRuns } from './rows.js';

const DELIMITERS = [',', ';', '\t', '|'];
const SAMPLE_CHARACTERS = 2 ** 20;
const MAX_COLUMNS = 2 ** 14;
const MAX_JOINS_NAMED = 10;
/** About one run of rows. */
const PARSED_CHARACTERS = 2 ** 14;
/** Excel's own way to name the delimiter. */
const DELIMITER_LINE = /^"?sep=(.)"?\n/i;

type Texts = AsyncIterable<string>;
type Runs = AsyncIterable<TextRow[]>;
type Parsed = string[] | { record: string[]; raw: string };
type Dialect = TableOptions & { delimiter: string };

function parserOptions(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: '\n',
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
    max_record_size: MAX_VALUE_BYTES,
    // Empty fields count for nothing in a record's size, so all that is past the last column is left as one.
    ignore_last_delimiters: MAX_COLUMNS + 1,
  };
}

/** The cells with the white space that the parser has trimmed from those without quotes. */
function untrimmed(cells: string[], raw: string, delimiter: string): string[] {
  const pieces = raw.replace(/\n$/, '').split(delimiter);
  return cells.map((cell, at) => (pieces.length === cells.length && pieces[at].trim() === cell ? pieces[at] : cell));
}

function holdsAnything(rest: string, delimiter: string): boolean {
  for (const character of rest) if (character !== delimiter && character.trim() !== '') return true;
  return false;
}

async function sampleRows(start: string, delimiter: string): Promise<TextRow[]> {
  const options = {
    ...parserOptions(delimiter),
    skip_empty_lines: true,
    skip_records_with_error: true,
    to: SAMPLE_ROWS,
  };
  const records = await new Promise<string[][]>((resolve, reject) => {
    parse(start, options, (error, parsed) => (error ? reject(error) : resolve(parsed)));
  });
  return records.map((cells) => ({ number: 0, cells })).filter(isFilled);
}

/** How many fields most rows have. */
function usualWidth(rows: TextRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort(([width, count], [otherWidth, other]) => other - count || otherWidth - width)[0]?.[0] ?? 0;
}

/** The one that cuts the most of the first rows to the same width. Where they do not settle it, it does not guess. */
async function findDelimiter(start: string, name: string): Promise<string> {
  const scores: { delimiter: string; score: number }[] = [];
  for (const delimiter of DELIMITERS) {
    const rows = await sampleRows(start, delimiter);
    const width = usualWidth(rows);
    scores.push({ delimiter, score: width > 1 ? rows.filter(({ cells }) => cells.length === width).length : 0 });
  }
  const [best, next] = scores.sort((one, other) => other.score - one.score);
  if (best.score === 0) return ',';
  if (best.score > next.score) return best.delimiter;
  const both = `${quote(best.delimiter)} and ${quote(next.delimiter)}`;
  throw new MerkleError('ambiguous-file', `Both ${both} cut ${name} into even columns: choose with \`delimiter\`.`, {
    details: { option: 'delimiter' },
  });
}

/** The start of the text, after `skip` lines, and all that follows it. */
async function splitStart(texts: Texts, skip: number): Promise<[string, Texts]> {
  const rest = texts[Symbol.asyncIterator]();
  let start = '';
  for (let left = skip; start.length < SAMPLE_CHARACTERS; ) {
    const next = await rest.next();
    if (next.done) break;
    start += left > 0 ? next.value.split('\n').slice(left).join('\n') : next.value;
    left -= left > 0 ? countLineEnds(next.value) : 0;
  }
  return [start, { [Symbol.asyncIterator]: () => rest }];
}

async function* joined(start: string, rest: Texts): Texts {
  yield start;
  yield* rest;
}

/** The records that each piece of the text completes. */
async function* recordsOf(texts: Texts, options: Options): AsyncIterable<Parsed[]> {
  const records: Parsed[] = [];
  const parser = parse(options).on('data', (record: Parsed) => records.push(record));
  const ended = new Promise((settle) => parser.on('end', settle).on('error', settle));
  for await (const text of texts) {
    for (const slice of slicesOf(text, PARSED_CHARACTERS)) {
      const error = await new Promise((settle) => parser.write(slice, settle));
      if (error) throw error;
      yield records.splice(0);
    }
  }
  parser.end();
  const error = await ended;
  if (error) throw error;
  yield records;
}

/** The rows that are not empty, each with the line where it begins, in runs of any length. */
async function* parsedRows(texts: Texts, linesAbove: number, { name, findings, delimiter, hasStrings }: Dialect): Runs {
  let number = linesAbove + 1;
  let joins = 0;
  function rowOf(parsed: Parsed): TextRow {
    const cells = Array.isArray(parsed) ? parsed : parsed.record;
    // Delimiters alone are empty cells, which are no columns.
    if (cells.length > MAX_COLUMNS && holdsAnything(cells.pop() as string, delimiter)) {
      const problem = `is past the limit of ${MAX_COLUMNS} columns: remove some, or see \`delimiter\` and \`format: 'lines'\``;
      throw rowError('too-large', `Line ${number} of ${name} ${problem}.`, number);
    }
    const written = Array.isArray(parsed) ? undefined : untrimmed(cells, parsed.raw, delimiter);
    const row = { number, cells: cells.map((cell) => cell.trim()), written };
    number += cells.reduce((lines, cell) => lines + countLineEnds(cell), 1);
    // Many writers of TSV do not quote, so a quote at the start of a cell may have swallowed the next rows.
    const isJoined = delimiter === '\t' && cells.some((cell) => cell.includes('\n') && cell.includes('\t'));
    if (isJoined && joins++ < MAX_JOINS_NAMED) {
      const message = `a quote joins lines ${row.number} to ${number - 1} of ${name} into one row.`;
      findings.warn('joined-lines', message, row.number);
    }
    return row;
  }
  try {
    for await (const records of recordsOf(texts, { ...parserOptions(delimiter), raw: hasStrings })) {
      yield records.map(rowOf).filter(isFilled);
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === 'CSV_MAX_RECORD_SIZE' ? 'a row is longer than 16 MiB' : 'a quote is stray or not closed';
    const line = linesAbove + Number(error.lines);
    throw rowError('bad-file', `By line ${line} of ${name}, ${cause}: mend it, or use \`format: 'lines'\`.`, line);
  }
}

/** As `split`, which takes twice as long for a short line. */
function cutAt(line: string, delimiter: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end = line.indexOf(delimiter); end >= 0; end = line.indexOf(delimiter, start)) {
    cells.push(line.slice(start, end));
    start = end + delimiter.length;
  }
  cells.push(line.slice(start));
  return cells;
}

/** Without quotes a row is just a line cut at its delimiters, which is several times as quick as the parser. */
async function* rowsOf(texts: Texts, linesAbove: number, dialect: Dialect): Runs {
  const { delimiter, hasStrings } = dialect;
  let number = linesAbove;
  for await (const text of texts) {
    let run: TextRow[] = [];
    for (let start = 0, end = 0; start < text.length; start = end + 1) {
      end = text.indexOf('\n', start);
      if (end < 0) end = text.length;
      const line = text.slice(start, end);
      // Only a long line can be past a limit.
      if (line.length >= MAX_COLUMNS || line.includes('"')) {
        yield run;
        return yield* parsedRows(joined(text.slice(start), texts), number, dialect);
      }
      const written = cutAt(line, delimiter);
      const row = {
        number: ++number,
        cells: written.map((cell) => cell.trim()),
        written: hasStrings ? written : undefined,
      };
      if (isFilled(row) && run.push(row) === RUN_ROWS) {
        yield run;
        run = [];
      }
    }
    yield run;
  }
}

/** The rows that are not empty, with all their cells. */
export async function* textRows(source: Source, isTsv: boolean, options: TableOptions): Runs {
  const [whole, rest] = await splitStart(readText(source, options.encoding), options.skip ?? 0);
  const [declaration = '', declared] = DELIMITER_LINE.exec(whole) ?? [];
  const start = whole.slice(declaration.length);
  // In a TSV file of one column, a comma is only text.
  const stated = options.delimiter ?? declared ?? (isTsv ? '\t' : undefined);
  const delimiter = stated ?? (await findDelimiter(start.slice(0, SAMPLE_CHARACTERS), options.name));
  const linesAbove = (options.skip ?? 0) + countLineEnds(declaration);
  yield* rowsOf(joined(start, rest), linesAbove, { ...options, delimiter });
}

export function csvRows(source: Source, isTsv: boolean, options: TableOptions): Rows {
  return rowsOnLines(tableRuns(textRows(source, isTsv, options), options), source, options.encoding);
}
