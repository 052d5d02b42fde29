// The one way in for lists: it chooses the reader, and the notation of the values.
import { type Hash, MerkleError } from '@x/hash';
import { isPrivateKey, KEY_START_BYTES } from '@x/hash/text';
import type { AbiNotation } from '@x/proofs/rows';
import {
  type Batches,
  FILE,
  type ListStream,
  loadNotation,
  loadSetup,
  SCHEME_OPTIONS,
  type SchemeOptions,
  type Setup,
  textOf,
} from '@x/proofs/values';
import { Findings } from './findings.js';
import { warnIfAllHex } from './lines/hex.js';
import { readLines, warnOfFirstLines } from './lines/text-lines.js';
import {
  firstGiven,
  type ListFormat,
  type ListOptions,
  READING_OPTIONS,
  type Reading,
  readingOf,
  refuseOptions,
} from './options.js';
import type { TableOptions } from './rows/columns.js';
import type { Rows } from './rows/rows.js';
import { asUtf8 } from './source/encodings.js';
import { type Blocks, MAX_WHOLE_BYTES, peek, type Source } from './source/source.js';
import { containerOf, isNamedAsWorkbook, refuseCompound } from './workbook/kind.js';

const EXTENSIONS: Record<string, ListFormat> = {
  '.csv': 'csv',
  '.tsv': 'tsv',
  '.tab': 'tsv',
  '.json': 'json',
  '.jsonl': 'jsonl',
  '.ndjson': 'jsonl',
};
const TABLE_OPTIONS = ['column', 'delimiter', 'header', 'skip'] as const;
const TEXT_OPTIONS = [...READING_OPTIONS, 'text', 'decimals', 'decimalMark'] as const;
const DUMP_FORMAT = /standard-v1|simple-v1/;

/** A directory has no bytes of its own, and only Node can read one. */
export interface Directory {
  name: string;
  read(hash: Hash, reading: Reading): Batches;
}

function formatByName(name: string): ListFormat | undefined {
  return EXTENSIONS[/(?<=[^/\\])\.\w+$/.exec(name)?.[0].toLowerCase() ?? ''];
}

async function rowsOf(source: Source, format: ListFormat, options: TableOptions): Promise<Rows> {
  if (format !== 'xlsx') refuseOptions(options, ['sheet'], `${source.name}, which is no workbook`);
  if (format !== 'json') {
    refuseOptions(options, ['at'], format === 'jsonl' ? "JSON Lines: use `format: 'json'`" : 'a table');
  }
  if (format === 'xlsx') {
    refuseOptions(options, ['delimiter', 'encoding'], 'a workbook');
    return (await import('./workbook/rows.js')).workbookRows(source, options);
  }
  if (format === 'lines') return (await import('./rows/lines.js')).lineRows(source, options.encoding);
  if (format === 'csv' || format === 'tsv') {
    return (await import('./tables/csv.js')).csvRows(source, format === 'tsv', options);
  }
  refuseOptions(options, ['delimiter', 'header', 'skip'], 'JSON');
  return (await import('./json/rows.js')).jsonRows(source, format === 'jsonl', options);
}

async function* readRows(source: Source, format: ListFormat, reading: Reading, setup: Setup): Batches {
  const table = { ...reading, hasLines: format !== 'json' && format !== 'xlsx' };
  if (setup.notation.format !== 'abi') {
    const { hexEncoder, rowValues, TEXT_ENCODER } = await import('./rows/rows.js');
    const isHex = setup.notation.format === 'hex';
    const rows = await rowsOf(source, format, { ...table, cellCount: 1, expects: isHex ? 'hex' : undefined });
    return yield* isHex
      ? rowValues(rows, hexEncoder(setup.valueSize), reading)
      : rowValues(rows, TEXT_ENCODER, reading);
  }
  const notation = setup.notation as AbiNotation;
  const skipped = reading.numberRows ? 1 : 0;
  const columns = notation.columns.slice(skipped);
  if (format === 'lines' && columns.length > 1) {
    throw new MerkleError('bad-usage', "`types` with several columns needs a table or JSON, not `format: 'lines'`.");
  }
  const { numbered, typedColumns, typedValues } = await import('./rows/typed.js');
  const rows = await rowsOf(source, format, {
    ...table,
    cellCount: columns.length,
    expects: columns.some(({ type }) => type !== 'string') ? 'typed' : undefined,
    typedColumns: typedColumns(notation).slice(skipped),
    hasStrings: columns.some(({ type }) => type === 'string'),
  });
  yield* typedValues(reading.numberRows ? numbered(rows) : rows, notation, reading, setup.names.scheme === 'uniswap');
}

async function* readValues(source: Source, start: Uint8Array, reading: Reading, setup: Setup): Batches {
  const { name } = source;
  const container = containerOf(start);
  if (container === 'compound') refuseCompound(name);
  if (reading.format && (reading.format === 'xlsx') !== (container === 'zip')) {
    const kind = container ? 'a workbook, or another zip archive' : 'no .xlsx workbook';
    throw new MerkleError('bad-usage', `${name} is ${kind}: leave out \`format: '${reading.format}'\`.`);
  }
  const byName = formatByName(name) ?? (reading.at === undefined ? undefined : 'json');
  const named = container ? 'xlsx' : (reading.format ?? byName);
  const isTyped = setup.notation.format === 'abi';
  const format = named ?? (isTyped || firstGiven(reading, TABLE_OPTIONS) ? 'csv' : 'lines');
  if (format === 'lines') {
    refuseOptions(reading, [...TABLE_OPTIONS, 'sheet', 'at'], named ? "`format: 'lines'`" : 'lines of text');
  }
  if (format !== 'lines' || isTyped) return yield* readRows(source, format, reading, setup);
  const isHex = setup.notation.format === 'hex';
  const lines = reading.findings.untilBadRow(readLines(source, { ...reading, isHex, valueSize: setup.valueSize }));
  yield* named || isHex ? lines : warnOfFirstLines(lines, reading);
}

async function* readExactly(source: Source, reading: Reading): Batches {
  const { name, findings, chunk } = reading;
  const option = chunk === undefined ? '`raw`' : '`chunk`';
  const others = chunk === undefined ? TEXT_OPTIONS : ([...TEXT_OPTIONS, 'raw'] as const);
  refuseOptions(reading, others, `${option}, which takes exact bytes`);
  if (isNamedAsWorkbook(name)) {
    const message = `${name} is a workbook, and ${option} takes the bytes of the file, not its cells. Leave it out for those.`;
    findings.warn('looks-like-workbook', message);
  }
  const { readChunks, readRawLines } = await import('./lines/exact.js');
  yield* chunk === undefined ? readRawLines(source) : readChunks(source.blocks, chunk);
}

async function* watched({ blocks, size }: Source, { onProgress, signal }: Reading): Blocks {
  let done = 0;
  for await (const block of blocks) {
    signal?.throwIfAborted();
    yield block;
    done += block.length;
    onProgress?.({ phase: 'reading', done, total: size });
  }
}

async function* readFile(unread: Source, reading: Reading, setup: Setup): Batches {
  const { format } = setup.notation;
  const unwatched = watched(unread, reading);
  try {
    const [start, blocks] = await peek(unwatched, KEY_START_BYTES);
    if (isPrivateKey(start)) {
      start.fill(0);
      const remedy = 'a proof would print it, so give another file';
      throw new MerkleError('private-key', `${unread.name} is a private key, not a list: ${remedy}.`);
    }
    const source = { ...unread, blocks };
    if (format === 'raw' || reading.chunk !== undefined) return yield* readExactly(source, reading);
    const batches = readValues(source, start, reading, setup);
    yield* format === 'text' && !reading.text ? warnIfAllHex(batches, reading) : batches;
  } finally {
    // A reader that refuses the file leaves it open.
    await unwatched[Symbol.asyncIterator]().return?.();
  }
}

/** Whether the file may be JSON that says how it is read. A pipe can be read only once, so it is never looked into. */
function maySpeakForItself({ name, reread }: Source, options: ListOptions): boolean {
  const isJson = (options.format ?? formatByName(name)) === 'json';
  // With any of these, the caller has said how else to read the file.
  const isOther = firstGiven({ ...options, format: undefined }, [...READING_OPTIONS, 'raw', 'chunk', 'text']);
  return isJson && !isOther && reread !== undefined;
}

/** A file too long to be any other JSON must name the format in its first block. */
async function mayBeDump({ size = 0, blocks, reread }: Source): Promise<boolean> {
  let text = '';
  for await (const block of asUtf8(reread?.() ?? blocks)) {
    text = text.slice(-DUMP_FORMAT.source.length) + textOf(block);
    if (DUMP_FORMAT.test(text)) return true;
    if (size > MAX_WHOLE_BYTES && block.length > 0) break;
  }
  return false;
}

/** A dump, a file of claims, or one of murky's. Nothing for other JSON, or where the types of the rows are not known. */
async function openPublished(
  source: Source,
  reading: Reading,
  scheme: SchemeOptions,
  chosen?: Setup,
): Promise<ListStream | undefined> {
  if (chosen && chosen.family !== 'airdrop') return undefined;
  if ((!chosen || chosen.names.scheme === 'openzeppelin') && (await mayBeDump(source))) {
    const dump = await (await import('./json/dump.js')).readDump(source, scheme);
    if (dump) return dump;
  }
  const { inStatedOrder, readPublished } = await import('./json/published.js');
  const published = scheme.hex ? undefined : await readPublished(source);
  const types = published?.types ?? chosen?.notation.types ?? scheme.types;
  if (!published || types === undefined) return undefined;
  const exact = (await loadNotation({ types })) as AbiNotation;
  const options = published.types ? { scheme: 'murky', types, ...scheme } : scheme;
  const notation = await loadNotation({ ...options, types: options.types ?? types });
  if (notation.types !== exact.types) {
    throw new MerkleError('bad-usage', `${source.name} has rows of ${exact.types}: leave out \`types\`.`);
  }
  const { typedValues } = await import('./rows/typed.js');
  const batches = concluded(typedValues(published.rows(exact), exact, reading, options.scheme === 'uniswap'), reading);
  const facts = { name: source.name, notation, options, warnings: reading.findings.warnings };
  return { ...facts, batches: inStatedOrder({ ...facts, batches }, published) };
}

function schemeOptionsOf(options: SchemeOptions): SchemeOptions {
  const given = SCHEME_OPTIONS.filter((option) => options[option] !== undefined);
  return Object.fromEntries(given.map((option) => [option, options[option]]));
}

function fileBatches(source: Source, reading: Reading, setup: Setup): Batches {
  if (setup.values === 'rows' && !setup.notation.types) {
    const remedy = "as in `types: ['address', 'uint256']`, or `hex: true` for ready leaves";
    throw new MerkleError('bad-usage', `Give the Solidity types of the columns, ${remedy}.`);
  }
  if (setup.options.decimals === undefined) {
    refuseOptions(reading, ['decimalMark'], 'amounts in base units: give `decimals` too');
  }
  if (setup.notation.types) refuseOptions(reading, ['hex', 'raw', 'text', 'chunk'], 'rows of `types`');
  const { types = '', amountColumn } = setup.notation as Partial<AbiNotation>;
  if (
    reading.numberRows &&
    (!/^uint\d+,/.test(types) || (amountColumn === 0 && setup.options.decimals !== undefined))
  ) {
    const example = "`types: ['uint256', 'address', 'uint256']`";
    throw new MerkleError(
      'bad-usage',
      `\`numberRows\` needs a uint for the number before the other types, as in ${example}.`,
    );
  }
  if (reading.hex) refuseOptions(reading, ['text'], 'values in `hex`');
  return readFile(source, reading, setup);
}

function directoryBatches(directory: Directory, reading: Reading, setup: Setup): Batches {
  refuseOptions(reading, [...TABLE_OPTIONS, 'chunk', 'raw', 'hex', ...TEXT_OPTIONS], 'a directory');
  if (setup.family === 'set' || setup.values || setup.valueSize) {
    throw new MerkleError('bad-usage', `The scheme ${setup.names.scheme} cannot hold a directory: use rfc6962.`);
  }
  refuseOptions(reading, ['types', 'numberRows'], 'a directory');
  return directory.read(setup.hash, reading);
}

async function* concluded(batches: Batches, { findings, signal }: Reading): Batches {
  let isEmpty = true;
  try {
    for await (const batch of batches) {
      signal?.throwIfAborted();
      if (batch.spans.length === 0) continue;
      isEmpty = false;
      yield batch;
    }
  } catch (error) {
    throw findings.addTo(error);
  }
  // Anything can be proved absent from an empty list, which a failed download or export often leaves.
  if (isEmpty) findings.warn('empty-list', 'the list has no values.');
}

export async function openList(input: Source | Directory, options: ListOptions): Promise<ListStream> {
  const { name } = input;
  const reading = readingOf(options, new Findings(name));
  const chosen = options.scheme === undefined && options.head === undefined ? undefined : await loadSetup(options);
  const scheme = schemeOptionsOf(chosen?.options ?? options);
  const isFile = 'blocks' in input;
  const published =
    isFile && maySpeakForItself(input, options) && (await openPublished(input, reading, scheme, chosen));
  if (published) return published;
  // Without a scheme, as for a log, the values may be of any kind.
  const setup = chosen ?? {
    ...(await loadSetup({ hash: options.hash })),
    notation: await loadNotation(options),
    options,
  };
  const batches = isFile ? fileBatches(input, reading, setup) : directoryBatches(input, reading, setup);
  return {
    name,
    notation: isFile ? setup.notation : FILE,
    options: scheme,
    warnings: reading.findings.warnings,
    bytes: isFile ? input.size : undefined,
    batches: concluded(batches, reading),
  };
}
