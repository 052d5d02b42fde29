// CSV and TSV, as a stream of rows.
import { pipeline, Readable } from 'node:stream';
import { MerkleError } from '@x/hash';
import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseAtOnce } from 'csv-parse/sync';
import { MAX_VALUE_BYTES, type Source } from '../../io/source.js';
import { complain } from '../../io/terminal.js';
import { countLineEnds, readText } from '../lines/whole-lines.js';
import type { Rows } from '../rows/cells.js';
import type { TableOptions } from '../rows/columns.js';
import { rowsOnLines } from '../rows/count.js';
import { findDelimiter } from './delimiter.js';
import { tableRuns } from './rows.js';
import { isFilled, RUN_ROWS, SAMPLE_ROWS, type TextRow } from './text-row.js';

const SAMPLE_CHARACTERS = 2 ** 20;
const MAX_COLUMNS = 2 ** 14;
/** Excel's own way to name the delimiter. */
const DELIMITER_LINE = /^"?sep=(.)"?\n/i;

type Texts = AsyncIterable<string>;
type Runs = AsyncIterable<TextRow[]>;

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

function sampleRows(start: string, delimiter: string): TextRow[] {
  const records = parseAtOnce(start, {
    ...parserOptions(delimiter),
    skip_empty_lines: true,
    skip_records_with_error: true,
    to: SAMPLE_ROWS,
  });
  return records.map((cells) => ({ number: 0, cells })).filter(isFilled);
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

interface Dialect {
  name: string;
  delimiter: string;
  /** Rows keep their cells as they are written. */
  keepsSpaces?: boolean;
}

/** The rows that are not empty, each with the line where it begins, in runs of any length. */
async function* parsedRows(texts: Texts, linesAbove: number, { name, delimiter, keepsSpaces }: Dialect): Runs {
  const parser = pipeline(
    Readable.from(texts),
    parse({ ...parserOptions(delimiter), raw: keepsSpaces }),
    (): void => {},
  );
  let number = linesAbove + 1;
  let run: TextRow[] = [];
  try {
    for await (const parsed of parser as AsyncIterable<string[] | { record: string[]; raw: string }>) {
      const cells = Array.isArray(parsed) ? parsed : parsed.record;
      // Delimiters alone are empty cells, which are no columns.
      if (cells.length > MAX_COLUMNS && holdsAnything(cells.pop() as string, delimiter)) {
        const remedy = 'remove some, or see --delimiter and --format lines';
        throw new MerkleError(
          'too-large',
          `Line ${number} of ${name} is past the limit of ${MAX_COLUMNS} columns: ${remedy}.`,
        );
      }
      const written = Array.isArray(parsed) ? undefined : untrimmed(cells, parsed.raw, delimiter);
      const row = { number, cells: cells.map((cell) => cell.trim()), written };
      number += cells.reduce((lines, cell) => lines + countLineEnds(cell), 1);
      if (isFilled(row)) run.push(row);
      // Many writers of TSV do not quote, so a quote at the start of a cell may have swallowed the next rows.
      if (delimiter === '\t' && cells.some((cell) => cell.includes('\n') && cell.includes('\t'))) {
        complain(`Warning: a quote joins lines ${row.number} to ${number - 1} of ${name} into one row.`);
      }
      if (run.length < RUN_ROWS && parser.readableLength > 0) continue;
      yield run;
      run = [];
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === 'CSV_MAX_RECORD_SIZE' ? 'a row is longer than 16 MiB' : 'a quote is stray or not closed';
    const line = linesAbove + Number(error.lines);
    throw new MerkleError('bad-file', `By line ${line} of ${name}, ${cause}: mend it, or use --format lines.`);
  }
  yield run;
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
  const { delimiter, keepsSpaces } = dialect;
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
        written: keepsSpaces ? written : undefined,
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
  const { name } = source;
  const [whole, rest] = await splitStart(readText(source, options.encoding), options.skip ?? 0);
  const [declaration = '', declared] = DELIMITER_LINE.exec(whole) ?? [];
  const start = whole.slice(declaration.length);
  const cut = (candidate: string): TextRow[] => sampleRows(start.slice(0, SAMPLE_CHARACTERS), candidate);
  const delimiter = options.delimiter ?? declared ?? findDelimiter(cut, name, isTsv);
  const linesAbove = (options.skip ?? 0) + countLineEnds(declaration);
  yield* rowsOf(joined(start, rest), linesAbove, { name, delimiter, keepsSpaces: options.hasStrings });
}

export function csvRows(source: Source, isTsv: boolean, options: TableOptions): Rows {
  return rowsOnLines(tableRuns(textRows(source, isTsv, options), source.name, options), source, options.encoding);
}
