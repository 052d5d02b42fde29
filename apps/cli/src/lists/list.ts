// The one way in for lists: it chooses the reader, and the notation of the values.
import { extname } from 'node:path';
import { type Hash, MerkleError } from '@x/hash';
import type { Report } from '../io/progress.js';
import { openSource, type Source } from '../io/source.js';
import { isDirectory } from '../io/stat.js';
import type { InputFormat } from '../options.js';
import type { AmountOptions } from './abi/amounts.js';
import type { AbiNotation } from './abi/notation.js';
import { readChunks } from './chunks.js';
import { warnIfAllHex } from './lines/hex-lines.js';
import { readLines } from './lines/text-lines.js';
import type { TableOptions } from './rows/columns.js';
import type { Batches } from './values/batch.js';
import { FILE, type Notation } from './values/notation.js';

const EXTENSIONS: Record<string, InputFormat> = {
  '.csv': 'csv',
  '.tsv': 'tsv',
  '.tab': 'tsv',
  '.json': 'json',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
};
const TABLE_FLAGS = ['column', 'delimiter', 'header', 'skip'] as const;
const FILE_FLAGS = [...TABLE_FLAGS, 'chunk', 'raw', 'hex', 'text', 'format', 'encoding'] as const;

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
  if (given) throw new MerkleError('bad-usage', `--${given} does not apply to ${subject}.`);
}

async function* readValues(
  source: Source,
  path: string,
  options: ListOptions,
  { notation, valueSize }: ListSetup,
): Batches {
  const { columns } = notation as Partial<AbiNotation>;
  const isTable = columns !== undefined || TABLE_FLAGS.some((flag) => options[flag] !== undefined);
  const named = options.format ?? EXTENSIONS[extname(path).toLowerCase()];
  const format = named ?? (isTable ? 'csv' : 'lines');
  const { encoding } = options;
  if (format === 'lines') {
    refuseFlags(options, TABLE_FLAGS, '--format lines');
    if (columns) throw new MerkleError('bad-usage', '--types needs a table or JSON, not --format lines.');
    return yield* readLines(source, { encoding, isHex: notation.format === 'hex', valueSize, isGuessed: !named });
  }
  const { rowValues } = await import('./row-values.js');
  const isTyped = columns?.some(({ type }) => type !== 'string');
  const expects = isTyped ? 'typed' : notation.format === 'hex' ? 'hex' : undefined;
  const table: TableOptions = { ...options, cellCount: columns?.length ?? 1, expects };
  const isJson = format === 'json' || format === 'jsonl';
  if (isJson) refuseFlags(options, ['delimiter', 'header', 'skip'], 'JSON');
  const rows = isJson
    ? (await import('./json/rows.js')).jsonRows(source, format === 'jsonl', table)
    : (await import('./tables/rows.js')).tableRows(source, format === 'tsv', table);
  yield* rowValues(rows, source.name, notation, valueSize);
}

async function openDirectory(path: string, options: ListOptions, setup: ListSetup, report: Report): Promise<List> {
  refuseFlags(options, FILE_FLAGS, 'a directory');
  if (setup.isSet || setup.values || setup.valueSize) {
    throw new MerkleError('bad-usage', `The scheme ${setup.names.scheme} cannot hold a directory: use rfc6962.`);
  }
  const { readDirectory } = await import('./directory.js');
  return { name: path, notation: FILE, batches: readDirectory(path, setup.hash, report) };
}

export async function openList(input: string, options: ListOptions, setup: ListSetup, report: Report): Promise<List> {
  if (isDirectory(input)) return openDirectory(input, options, setup, report);
  if (setup.values === 'rows' && !setup.notation.types) {
    throw new MerkleError('bad-usage', 'Give the Solidity types of the columns, as in --types address,uint256.');
  }
  const source = openSource(input, (done, total) => report({ phase: 'reading', done, total }));
  const notation = (setup.notation as Partial<AbiNotation>).withAmounts?.(options) ?? setup.notation;
  const about = { name: source.name, bytes: source.size, notation };
  if (options.chunk !== undefined) return { ...about, batches: readChunks(source, options.chunk) };
  if (options.raw) return { ...about, batches: (await import('./lines/whole-lines.js')).readRawLines(source) };
  const batches = readValues(source, input, options, { ...setup, notation });
  const mayBeMistaken = setup.notation.format === 'text' && !options.text;
  return { ...about, batches: mayBeMistaken ? warnIfAllHex(batches, source.name) : batches };
}
