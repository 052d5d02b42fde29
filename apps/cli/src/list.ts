// The command's one way to read a list.
import { extname } from 'node:path';
import { fromHex, MerkleError } from '@x/hash';
import {
  batchOf,
  FILE,
  type HeadOption,
  type ListStream,
  loadSetup,
  SCHEME_OPTIONS,
  type SchemeOptions,
} from '@x/proofs/values';
import { type Field, parseJson } from './io/json-file.js';
import type { Report } from './io/progress.js';
import { readWhole } from './io/source.js';
import { statIfThere } from './io/stat.js';
import { type ListOptions, openList as openOldList } from './lists/list.js';
import { NOTATIONS } from './lists/values/notation.js';

export interface ListFlags extends ListOptions, SchemeOptions, HeadOption {}

const DUMP_FORMATS = ['standard-v1', 'simple-v1'];
const REMEDY = 'give the rows as a table or as JSON Lines';
/** With any of these, the user has said how else to read the file. */
const READING_FLAGS = [
  'at',
  'column',
  'raw',
  'chunk',
  'text',
  'encoding',
  'sheet',
  'delimiter',
  'header',
  'skip',
] as const;

/** A pipe can be read only once, so it is never looked into. */
export function isRegularFile(path: string): boolean {
  return path !== '-' && statIfThere(path)?.isFile() === true;
}

async function dumpAt(path: string, options: ListFlags): Promise<ListStream | undefined> {
  const isJson = (options.format ?? extname(path).toLowerCase().slice(1)) === 'json';
  if (!isJson || !isRegularFile(path) || READING_FLAGS.some((flag) => options[flag] !== undefined)) return undefined;
  const content = await readWhole(path, REMEDY);
  // In UTF-8, and in UTF-16 of either byte order.
  const mentions = (text: string): boolean =>
    content.bytes.includes(text) || content.bytes.includes([...text].join('\0'));
  if (!DUMP_FORMATS.some(mentions)) return undefined;
  const file = parseJson(content, 'merkle export', { keepsDigits: true, remedy: REMEDY });
  if (!DUMP_FORMATS.includes(Object(file.value).format)) return undefined;
  return openDump(file, path, options);
}

function treeIndexIn(entry: Field): number {
  const field = entry.get('treeIndex');
  return (
    typeof field.value === 'string' && /^\d+$/.test(field.value) ? field.with(Number(field.value)) : field
  ).count();
}

/** The numbers of `file` are the text of their digits. */
async function openDump(file: Field, name: string, options: SchemeOptions): Promise<ListStream> {
  const { SimpleMerkleTree, StandardMerkleTree } = await import('@x/ethereum');
  const { parseTypes, rowEncoder } = await import('@x/ethereum/abi');
  const isSimple = file.get('format').value === 'simple-v1';
  const leafEncoding = isSimple
    ? undefined
    : file
        .get('leafEncoding')
        .items()
        .map((type) => type.text());
  const chosen = { ...options, head: undefined, scheme: 'openzeppelin' };
  const setup = await loadSetup({ ...chosen, types: leafEncoding?.join(), hex: isSimple });
  const hasKind = options.types !== undefined || options.hex;
  if (options.unsorted || (hasKind && (await loadSetup(chosen)).names.types !== setup.names.types)) {
    const kind = isSimple ? 'ready leaves' : setup.names.types;
    const remedy = 'leave out --types, --hex and --unsorted';
    throw new MerkleError('bad-usage', `${name} is a dump of ${kind}, in an order of its own: ${remedy}.`);
  }
  const entries = file
    .get('values')
    .items()
    .map((entry) => ({
      value: entry.get('value').value,
      treeIndex: treeIndexIn(entry),
    }));
  try {
    (isSimple ? SimpleMerkleTree : StandardMerkleTree).load({ ...Object(file.value), values: entries });
  } catch (error) {
    if (!(error instanceof MerkleError)) throw error;
    throw new MerkleError('bad-file', `${name} is a damaged dump. ${error.message}`);
  }

  const encoder = isSimple ? undefined : rowEncoder(parseTypes(`${setup.names.types}`), { lenient: true });
  const values = batchOf(entries.map(({ value }) => (encoder ? encoder.encode(value) : fromHex(`${value}`))));
  const order = new Uint32Array(entries.length);
  for (const [index, { treeIndex }] of entries.entries()) order[2 * entries.length - 2 - treeIndex] = index;
  return {
    name,
    notation: setup.notation,
    options: schemeOptions(setup.options),
    warnings: [],
    order,
    batches: [values],
  };
}

const schemeOptions = (flags: SchemeOptions): SchemeOptions =>
  Object.fromEntries(SCHEME_OPTIONS.map((name) => [name, flags[name]]));

export async function openList(path: string, flags: ListFlags, report: Report): Promise<ListStream> {
  const named = flags.scheme === undefined && flags.head === undefined ? undefined : await loadSetup(flags);
  const dump =
    named && named.names.scheme !== 'openzeppelin' ? undefined : await dumpAt(path, { ...flags, ...named?.options });
  if (dump) return dump;
  const setup = named ?? (await loadSetup(flags));
  const { format, types } = setup.notation;
  const notation =
    format === 'abi' ? (await import('./lists/abi/notation.js')).abiNotation(`${types}`) : NOTATIONS[format];
  const traits = { isSet: setup.family === 'set', refusesRepeatsAndZeros: setup.names.scheme === 'uniswap' };
  const options = schemeOptions(setup.options);
  const list = await openOldList(path, { ...flags, ...options }, { ...setup, ...traits, notation }, report);
  return { ...list, notation: list.notation.format === 'file' ? FILE : setup.notation, options, warnings: [] };
}
