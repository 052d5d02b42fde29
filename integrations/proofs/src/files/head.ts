// The head file: all that a verifier must trust.
import { type Field, type FileFormat, parseJson } from '@x/codec/files';
import { equalBytes, MerkleError, toHex } from '@x/hash';
import { isBytes } from '@x/hash/internal';
import { type RowNotation, unreadRows } from '../values/notation.js';
import {
  chooseSetup,
  type FamilyName,
  SCHEMES,
  type SchemeNames,
  type SchemeOptions,
  type Setup,
  schemeNamed,
} from './setup.js';

export const HEAD_FILE: FileFormat = { format: 'merkle-head', version: 1 };

/** What a proof repeats of its head. Bytes are in hex. */
export interface HeadFields extends SchemeNames {
  /** A private set has `capacity` and `publicKey` in place of a size. */
  size?: number;
  capacity?: number;
  publicKey?: string;
  root: string;
}

/** The object that a head file holds. */
export interface Head extends FileFormat, HeadFields {
  /** An airdrop's root, as a contract takes it. */
  bytes32?: string;
  /** The `decimals` with which the list was read. No verdict depends on it. */
  decimals?: number;
}

/** A file's content, with the name that messages should call it by. */
export class NamedFile {
  constructor(
    readonly name: string,
    readonly content: unknown,
  ) {}
}

/** A file as an object, as JSON text or as its bytes. */
export type FileInput = object | string;

export interface Root {
  root: Uint8Array;
  /** Missing only where the scheme does not need it. */
  size?: number;
  publicKey?: Uint8Array;
  capacity?: number;
}

/** A head that has been read. */
export interface Trusted extends Root {
  name: string;
  setup: Setup;
  decimals?: number;
}

export function named(file: unknown, name: string): NamedFile {
  return file instanceof NamedFile ? file : new NamedFile(name, file);
}

/** Without the fields that are `undefined`, as after a trip through JSON. */
export function defined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

export function headFields({ names }: Setup, { size, capacity, publicKey, root }: Root): HeadFields {
  return defined({ ...names, size, capacity, publicKey: publicKey && toHex(publicKey), root: toHex(root) });
}

export function headOf(setup: Setup, root: Root, decimals = setup.options.decimals): Head {
  const bytes32 = setup.family === 'airdrop' ? `0x${toHex(root.root)}` : undefined;
  return defined({ ...HEAD_FILE, ...headFields(setup, root), bytes32, decimals });
}

/** The options that choose the scheme of these names. */
function optionsFor({ valueFormat, ...names }: SchemeNames): SchemeOptions {
  return defined({ ...names, hex: valueFormat === 'hex' || undefined, raw: valueFormat === 'raw' || undefined });
}

function parseHead(head: unknown): Field {
  const { name, content } = named(head, 'the head');
  const file = parseJson(content, { name, maker: '"merkle commit --json"' });
  file.formatAmong(HEAD_FILE);
  return file;
}

export function readHead(head: unknown, rowNotation: RowNotation): Trusted {
  const file = parseHead(head);
  const foldCase = file.optional('foldCase');
  const options = optionsFor({
    valueFormat: file.optional('valueFormat')?.oneOf('hex', 'raw'),
    scheme: file.get('scheme').text(),
    hash: file.get('hash').text(),
    valueSize: file.optional('valueSize')?.count(),
    types: file.optional('types')?.text(),
    foldCase: foldCase && (foldCase.value === true || foldCase.refuse('true')),
  });
  const setup = chooseSetup(options, rowNotation);
  const root = file.get('root').bytes();
  // One of the two goes into a contract, and the other into our verdicts.
  const bytes32 = file.optional('bytes32');
  if (bytes32 && !equalBytes(bytes32.bytes(), root)) bytes32.refuse('the root, after 0x');
  const rest =
    setup.trusts === 'key'
      ? { publicKey: file.get('publicKey').bytes(), capacity: file.get('capacity').count() }
      : { size: file.get('size').count() };
  return { name: named(head, 'the head').name, setup, root, ...rest, decimals: file.optional('decimals')?.count() };
}

/** A root that was cut short in copying is bad input, not an invalid proof. */
export function checkRoot(trusted: Trusted): Trusted {
  const { setup, root, size = 2 } = trusted;
  // Where values are their own leaves, the root of a single value is that value.
  if (root.length === setup.hash.size || (setup.family !== 'set' && !setup.values && size <= 1)) return trusted;
  const lengths = `The root has ${root.length} bytes, but ${setup.names.hash} gives ${setup.hash.size}`;
  throw new MerkleError('invalid-root', `${lengths}: check the root and the hash.`);
}

/** A root with the options of its scheme, in place of a head file. */
export function isShortHead(head: unknown): head is SchemeOptions {
  return head instanceof Object && !(head instanceof NamedFile || isBytes(head) || 'format' in head);
}

export interface HeadOption {
  /** A published head, which then chooses the scheme. A list with another root throws `other-list`. */
  head?: FileInput;
}

/** The family of the scheme that the options or their head name. */
export function familyOf({ scheme, head }: SchemeOptions & HeadOption): FamilyName {
  if (scheme !== undefined || head === undefined) return SCHEMES[schemeNamed(scheme)].family;
  return familyOf({ scheme: isShortHead(head) ? head.scheme : parseHead(head).get('scheme').text() });
}

/** `chooseSetup`, where a head supplies the options that are left out, and must agree with the others. */
export function setupFor(options: SchemeOptions & HeadOption, rowNotation: RowNotation = unreadRows): Setup {
  if (options.head === undefined) return chooseSetup(options, rowNotation);
  const { name, setup: published, decimals } = checkRoot(readHead(options.head, rowNotation));
  const setup = chooseSetup({ ...optionsFor(published.names), decimals, ...defined(options) }, rowNotation);
  const fields = Object.keys(setup.names) as (keyof SchemeNames)[];
  const other = fields.find((field) => setup.names[field] !== published.names[field]);
  if (!other) return setup;
  const [stated, asked] = [published, setup].map(
    ({ names }) => names[other] ?? (other === 'foldCase' ? false : 'text'),
  );
  const remedy = 'leave out the options that choose the scheme';
  throw new MerkleError('bad-usage', `${name} has the ${other} ${stated}, but the options say ${asked}: ${remedy}.`);
}
