// The one way in for lists: it chooses the reader, and the notation of the values.
import { extname } from 'node:path';
import { type Hash, MerkleError } from '@x/hash';
import { isPrivateKey, KEY_START_BYTES } from '@x/hash/text';
import type { Report } from '../io/progress.js';
import { type Blocks, openSource, peek, type Source } from '../io/source.js';
import { isDirectory } from '../io/stat.js';
import { complain } from '../io/terminal.js';
import type { InputFormat } from '../options.js';
import type { AmountOptions } from './abi/amounts.js';
import { withAmounts } from './abi/in-tokens.js';
import type { AbiNotation } from './abi/notation.js';
import { readChunks } from './chunks.js';
import { warnOfFirstLines } from './lines/first-lines.js';
import { warnIfAllHex } from './lines/hex-lines.js';
import { readLines } from './lines/text-lines.js';
import type { Rows } from './rows/cells.js';
import type { TableOptions } from './rows/columns.js';
import type { Batches } from './values/batch.js';
import { FILE, type Notation } from './values/notation.js';
import { containerOf, isNamedAsWorkbook, refuseCompound, SIGNATURE_BYTES } from './workbook/kind.js';

const EXTENSIONS: Record<string, InputFormat> = {
  '.csv': 'csv',
  '.tsv': 'tsv',
  '.tab': 'tsv',
  '.json': 'json',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
};
const TABLE_FLAGS = ['column', 'delimiter', 'header', 'skip'] as const;
const FILE_FLAGS = [
  ...TABLE_FLAGS,
  'chunk',
  'raw',
  'hex',
  'text',
  'format',
  'encoding',
  'sheet',
  'at',
  'decimals',
  'decimalMark',
] as const;

export interface ListOptions extends Pick<TableOptions, (typeof TABLE_FLAGS)[number]>, AmountOptions {
  sheet?: string;
  at?: string;
  chunk?: number;
  raw?: boolean;
  hex?: boolean;
  text?: boolean;
  format?: InputFormat;
  encoding?: string;
}

/** What the readers must know of the scheme that will hold the list. */
export interface ListSetup {
  names: { scheme: string };
  hash: Hash;
  notation: Notation;
  valueSize?: number;
  isSet?: boolean;
  values?: 'txids' | 'rows';
  /** A repeated address and an amount of 0 are errors, not warnings. */
  refusesRepeatsAndZeros?: boolean;
}

export interface List {
  name: string;
  /** The size of the input in bytes, where it is known. */
  bytes?: number;
  notation: Notation;
  batches: Batches;
}

function refuseFlags(options: ListOptions, flags: readonly (keyof ListOptions)[], subject: string): void {
  const given = flags.find((flag) => options[flag] !== undefined);
  const flag = given?.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`);
  if (flag) throw new MerkleError('bad-usage', `--${flag} does not apply to ${subject}.`);
}

async function rowsOf(source: Source, format: InputFormat, options: ListOptions, table: TableOptions): Promise<Rows> {
  if (format !== 'xlsx') refuseFlags(options, ['sheet'], `${source.name}, which is no workbook`);
  if (format !== 'json') refuseFlags(options, ['at'], format === 'jsonl' ? 'JSON Lines: use --format json' : 'a table');
  if (format === 'xlsx') {
    refuseFlags(options, ['delimiter', 'encoding'], 'a workbook');
    return (await import('./workbook/rows.js')).workbookRows(source, table);
  }
  if (format === 'lines') return (await import('./rows/lines.js')).lineRows(source, options.encoding);
  if (format === 'csv' || format === 'tsv')
    return (await import('./tables/csv.js')).csvRows(source, format === 'tsv', table);
  refuseFlags(options, ['delimiter', 'header', 'skip'], 'JSON');
  return (await import('./json/rows.js')).jsonRows(source, format === 'jsonl', table);
}

async function* readRows(source: Source, format: InputFormat, options: ListOptions, setup: ListSetup): Batches {
  const { name } = source;
  const { notation, valueSize, refusesRepeatsAndZeros } = setup;
  const { plainEncoder, rowValues } = await import('./row-values.js');
  const table = { ...options, types: undefined, hasLines: format !== 'json' && format !== 'xlsx' };
  if (notation.format !== 'abi') {
    const expects = notation.format === 'hex' ? 'hex' : undefined;
    const rows = await rowsOf(source, format, options, { ...table, cellCount: 1, expects });
    return yield* rowValues(rows, name, plainEncoder(notation, valueSize), false);
  }
  const typed = notation as AbiNotation;
  const { columns } = typed;
  if (format === 'lines' && columns.length > 1) {
    throw new MerkleError('bad-usage', '--types with several columns needs a table or JSON, not --format lines.');
  }
  const { typedColumns, typedEncoder } = await import('./abi/row-encoder.js');
  const rows = await rowsOf(source, format, options, {
    ...table,
    cellCount: columns.length,
    expects: columns.some(({ type }) => type !== 'string') ? 'typed' : undefined,
    types: typedColumns(typed),
    hasStrings: columns.some(({ type }) => type === 'string'),
  });
  yield* rowValues(rows, name, typedEncoder(typed, { name, unit: rows.unit, refusesRepeatsAndZeros }), true);
}

async function* readValues(unread: Source, path: string, options: ListOptions, setup: ListSetup): Batches {
  const { notation, valueSize } = setup;
  const [start, source] = await peek(unread, SIGNATURE_BYTES);
  const container = containerOf(start);
  if (container === 'compound') refuseCompound(source.name);
  if (options.format && (options.format === 'xlsx') !== (container === 'zip')) {
    const kind = container ? 'a workbook, or another zip archive' : 'no .xlsx workbook';
    throw new MerkleError('bad-usage', `${source.name} is ${kind}: leave out --format ${options.format}.`);
  }
  const byName = EXTENSIONS[extname(path).toLowerCase()] ?? (options.at === undefined ? undefined : 'json');
  const named = container ? 'xlsx' : (options.format ?? byName);
  const isTyped = notation.format === 'abi';
  const format = named ?? (isTyped || TABLE_FLAGS.some((flag) => options[flag] !== undefined) ? 'csv' : 'lines');
  if (format === 'lines')
    refuseFlags(options, [...TABLE_FLAGS, 'sheet', 'at'], named ? '--format lines' : 'lines of text');
  if (format !== 'lines' || isTyped) return yield* readRows(source, format, options, setup);
  const isHex = notation.format === 'hex';
  const lines = readLines(source, { encoding: options.encoding, isHex, valueSize });
  yield* named || isHex ? lines : warnOfFirstLines(lines, source.name);
}

async function openDirectory(path: string, options: ListOptions, setup: ListSetup, report: Report): Promise<List> {
  refuseFlags(options, FILE_FLAGS, 'a directory');
  if (setup.isSet || setup.values || setup.valueSize) {
    throw new MerkleError('bad-usage', `The scheme ${setup.names.scheme} cannot hold a directory: use rfc6962.`);
  }
  const { readDirectory } = await import('./directory.js');
  return { name: path, notation: FILE, batches: readDirectory(path, setup.hash, report) };
}

async function* unlessKey(source: Source): Blocks {
  const [start, { name, blocks }] = await peek(source, KEY_START_BYTES);
  if (isPrivateKey(start))
    throw new MerkleError(
      'private-key',
      `${name} is a private key, not a list: a proof would print it, so give another file.`,
    );
  yield* blocks;
}

async function openAny(input: string, options: ListOptions, setup: ListSetup, report: Report): Promise<List> {
  if (isDirectory(input)) return openDirectory(input, options, setup, report);
  if (setup.values === 'rows' && !setup.notation.types && setup.notation.format !== 'hex') {
    throw new MerkleError(
      'bad-usage',
      'Give the Solidity types of the columns, as in --types address,uint256, or --hex for ready leaves.',
    );
  }
  const opened = openSource(input, (done, total) => report({ phase: 'reading', done, total }));
  const source = { ...opened, blocks: unlessKey(opened) };
  if (options.decimals === undefined)
    refuseFlags(options, ['decimalMark'], 'amounts in base units: give --decimals too');
  const notation = withAmounts(setup.notation, options);
  const about = { name: source.name, bytes: source.size, notation };
  if ((options.chunk !== undefined || options.raw) && isNamedAsWorkbook(input)) {
    const flag = options.raw ? '--raw' : '--chunk';
    complain(
      `Warning: ${input} is a workbook, and ${flag} takes the bytes of the file, not its cells. Leave it out for those.`,
    );
  }
  if (options.chunk !== undefined) return { ...about, batches: readChunks(source, options.chunk) };
  if (options.raw) return { ...about, batches: (await import('./lines/whole-lines.js')).readRawLines(source) };
  const batches = readValues(source, input, options, { ...setup, notation });
  const mayBeMistaken = setup.notation.format === 'text' && !options.text;
  return { ...about, batches: mayBeMistaken ? warnIfAllHex(batches, source.name) : batches };
}

/** Anything can be proved absent from an empty list, which a failed download or export often leaves. */
async function* warnIfEmpty(batches: Batches): Batches {
  let isEmpty = true;
  for await (const batch of batches) {
    isEmpty &&= batch.spans.length === 0;
    yield batch;
  }
  if (isEmpty) complain('Warning: the list has no values.');
}

export async function openList(input: string, options: ListOptions, setup: ListSetup, report: Report): Promise<List> {
  const list = await openAny(input, options, setup, report);
  return { ...list, batches: warnIfEmpty(list.batches) };
}
