// CSV and TSV, as a stream of rows.
import { pipeline, Readable } from 'node:stream';
import { MerkleError } from '@x/hash';
import { CsvError, type Options, parse } from 'csv-parse';
import { parse as parseAtOnce } from 'csv-parse/sync';
import { MAX_VALUE_BYTES, type Source } from '../../io/source.js';
import { complain, counted } from '../../io/terminal.js';
import { countLineEnds, readText } from '../lines/whole-lines.js';
import type { Row, Rows } from '../rows/cells.js';
import { chooseColumns, type TableOptions } from '../rows/columns.js';
import { rowsOnLines } from '../rows/count.js';
import { findDelimiter, type TextRow } from './delimiter.js';
import { findHeader } from './header.js';

/** The layout is judged on so many rows, however the file arrives. */
const SAMPLE_ROWS = 100;
const SAMPLE_CHARACTERS = 2 ** 20;
const RUN_ROWS = 4096;
const MAX_COLUMNS = 2 ** 14;
/** Excel's own way to name the delimiter. */
const DELIMITER_LINE = /^"?sep=(.)"?\n/i;

const TOTAL = /^((grand|sub) ?)?(totals?|sum|summe|gesamt):?$/i;

type Texts = AsyncIterable<string>;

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

const isFilled = ({ cells }: TextRow): boolean => cells.some(Boolean);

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

/** Runs of the rows that are not empty, each with the line where it begins. */
async function* parseRows(texts: Texts, name: string, options: TableOptions, isTsv: boolean): AsyncIterable<TextRow[]> {
  const [whole, rest] = await splitStart(texts, options.skip ?? 0);
  const [declaration = '', declared] = DELIMITER_LINE.exec(whole) ?? [];
  const start = whole.slice(declaration.length);
  const cut = (candidate: string): TextRow[] => sampleRows(start.slice(0, SAMPLE_CHARACTERS), candidate);
  const delimiter = options.delimiter ?? declared ?? findDelimiter(cut, name, isTsv);
  async function* joined(): Texts {
    yield start;
    yield* rest;
  }
  const linesAbove = (options.skip ?? 0) + countLineEnds(declaration);
  const parser = pipeline(Readable.from(joined()), parse(parserOptions(delimiter)), (): void => {});
  let number = linesAbove + 1;
  let run: TextRow[] = [];
  let leastRows = SAMPLE_ROWS;
  try {
    for await (const cells of parser as AsyncIterable<string[]>) {
      // Delimiters alone are empty cells, which are no columns.
      if (cells.length > MAX_COLUMNS && holdsAnything(cells.pop() as string, delimiter)) {
        const remedy = 'remove some, or see --delimiter and --format lines';
        throw new MerkleError(
          'too-large',
          `Line ${number} of ${name} is past the limit of ${MAX_COLUMNS} columns: ${remedy}.`,
        );
      }
      const row = { number, cells: cells.map((cell) => cell.trim()) };
      number += cells.reduce((lines, cell) => lines + countLineEnds(cell), 1);
      if (isFilled(row)) run.push(row);
      // Many writers of TSV do not quote, so a quote at the start of a cell may have swallowed the next rows.
      if (delimiter === '\t' && cells.some((cell) => cell.includes('\n') && cell.includes('\t'))) {
        complain(`Warning: a quote joins lines ${row.number} to ${number - 1} of ${name} into one row.`);
      }
      if (run.length < leastRows || (run.length < RUN_ROWS && parser.readableLength > 0)) continue;
      yield run;
      run = [];
      leastRows = 1;
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === 'CSV_MAX_RECORD_SIZE' ? 'a row is longer than 16 MiB' : 'a quote is stray or not closed';
    const line = linesAbove + Number(error.lines);
    throw new MerkleError('bad-file', `By line ${line} of ${name}, ${cause}: mend it, or use --format lines.`);
  }
  if (run.length > 0) yield run;
}

/** From a table's first rows: how many stand above its values, and what takes the chosen cells of a row. */
function layOut(sample: TextRow[], name: string, options: TableOptions): [number, (row: TextRow) => Row] {
  const headerAt = findHeader(sample, name, options);
  const header = sample[headerAt]?.cells;
  const table = sample.slice(Math.max(headerAt, 0));
  const [top] = table;
  const filled = top.cells.flatMap((_, at) => (table.some(({ cells }) => cells[at]) ? [at] : []));
  const isColumn = new Set(filled);
  const leastWidth = (filled.at(-1) ?? 0) + 1;
  function checkWidth({ number, cells }: TextRow): void {
    // A surplus cell is often the rest of a number such as 1,000.
    const isStray = (cell: string, at: number): boolean =>
      cell !== '' && (options.column ? at >= top.cells.length : !isColumn.has(at));
    const isThousands = (cell: string, at: number): boolean =>
      header?.[at] === '' && /^\d{3}$/.test(cell) && /^\d{1,3}$/.test(cells[at - 1] ?? '');
    if (cells.some(isThousands)) {
      const doubt = 'may have a number cut at its thousands: write it in digits alone, or give every column a heading';
      throw new MerkleError('ambiguous-file', `Line ${number} of ${name} ${doubt}.`);
    }
    if (cells.length >= leastWidth && !cells.some(isStray)) return;
    const widths = `${counted(cells.findLastIndex(Boolean) + 1, 'column')}, but line ${top.number} has ${leastWidth}`;
    const mend = cells.length < leastWidth ? 'fill up or remove the row' : 'quote any cell that holds the delimiter';
    const flags = 'or see --delimiter, --skip and --format lines';
    throw new MerkleError('ambiguous-file', `Line ${number} of ${name} has ${widths}: ${mend}, ${flags}.`);
  }
  table.forEach(checkWidth);
  const chosen = chooseColumns({ name, header, filled, isDelimited: true }, options);
  function pick(row: TextRow): Row {
    checkWidth(row);
    if (header && filled.every((at) => header[at] === row.cells[at])) {
      throw new MerkleError(
        'ambiguous-file',
        `Line ${row.number} of ${name} repeats the header: remove it, or use --no-header.`,
      );
    }
    return { number: row.number, cells: chosen.map((at) => row.cells[at]) };
  }
  return [headerAt + 1, pick];
}

export function tableRows(source: Source, isTsv: boolean, options: TableOptions): Rows {
  const { name } = source;
  async function* runs(): AsyncIterable<Row[]> {
    let pick: ((row: TextRow) => Row) | undefined;
    let last: TextRow | undefined;
    for await (const run of parseRows(readText(source, options.encoding), name, options, isTsv)) {
      let above = 0;
      last = run.at(-1);
      if (!pick) [above, pick] = layOut(run.slice(0, SAMPLE_ROWS), name, options);
      yield run.slice(above).map(pick);
    }
    const closing = last?.cells.find(Boolean) ?? '';
    const look = TOTAL.test(closing) ? 'a total' : closing === '```' && 'the end of a Markdown block';
    if (look) complain(`Warning: line ${last?.number} of ${name} looks like ${look}, but is read as a value.`);
  }
  return rowsOnLines(runs(), source, options.encoding);
}
