// What the argument INPUT is, and the scheme that will hold it.
import { extname } from 'node:path';
import { MerkleError } from '@x/hash';
import { parseJson } from '../../io/json-file.js';
import { isSamePath, type OutOptions, protectInputs } from '../../io/output.js';
import { readWhole } from '../../io/source.js';
import { statIfThere } from '../../io/stat.js';
import type { ListOptions } from '../../lists/list.js';
import { chooseSetup, type SchemeOptions, type Setup } from '../schemes/setup.js';
import type { Dump } from './dump.js';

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

export interface InputOptions extends ListOptions, SchemeOptions {
  saltFile?: string;
}

export interface Input {
  path: string;
  setup: Setup;
  dump?: Dump;
}

/** A pipe can be read only once, so it is never looked into. */
export function isRegularFile(path: string): boolean {
  return path !== '-' && statIfThere(path)?.isFile() === true;
}

async function dumpAt(path: string, options: InputOptions): Promise<Dump | undefined> {
  const isJson = (options.format ?? extname(path).toLowerCase().slice(1)) === 'json';
  if (!isJson || !isRegularFile(path) || READING_FLAGS.some((flag) => options[flag] !== undefined)) return undefined;
  const content = await readWhole(path, REMEDY);
  // In UTF-8, and in UTF-16 of either byte order.
  const mentions = (text: string): boolean =>
    content.bytes.includes(text) || content.bytes.includes([...text].join('\0'));
  if (!DUMP_FORMATS.some(mentions)) return undefined;
  const file = parseJson(content, 'merkle export', { keepsDigits: true, remedy: REMEDY });
  if (!DUMP_FORMATS.includes(Object(file.value).format)) return undefined;
  return (await import('./dump.js')).openDump(file, path, options);
}

/** Refuses an --out that would destroy an input, and gives the flags with the scheme that --secret implies. */
export function prepare<Options extends InputOptions & OutOptions & { head?: string }>(
  path: string,
  options: Options,
): Options {
  const { saltFile, secret, head, out } = options;
  protectInputs(options, path, saltFile, secret, head);
  if (secret === undefined) return options;
  if (out !== undefined && isSamePath(secret, out)) {
    throw new MerkleError('bad-usage', 'The secret and the output need a file each: choose two names.');
  }
  return { scheme: 'private-set', ...options };
}

export async function chooseInput(path: string, options: InputOptions): Promise<Input> {
  const named = options.scheme === undefined ? undefined : await chooseSetup(options);
  const dump = named && named.names.scheme !== 'openzeppelin' ? undefined : await dumpAt(path, options);
  return { path, dump, setup: dump?.setup ?? named ?? (await chooseSetup(options)) };
}
