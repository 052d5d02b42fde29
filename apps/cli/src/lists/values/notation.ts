// How the values of a list are written: on the command line, in a verdict and in a proof file.
import type { Json } from '@x/codec';
import { MerkleError, toHex } from '@x/hash';
import { type Field, parseHex } from '../../io/json-file.js';
import { toNfc } from '../../io/nfc.js';
import { quote } from '../../io/terminal.js';
import { cleanText } from '../../io/unicode.js';
import type { Batch } from './batch.js';
import { indicesOf } from './search.js';

export const VALUE_FORMATS = ['text', 'hex', 'raw', 'file', 'abi'] as const;
export type ValueFormat = (typeof VALUE_FORMATS)[number];

export interface Notation {
  format: ValueFormat;
  /** With `abi`: the types of a row. */
  types?: string;
  /** The bytes that `--value` stands for. */
  parse(text: string): Uint8Array;
  /** Where `--value` may name a part of a value: the indices that each text matches. */
  find?(values: Batch, texts: string[]): number[][];
  /** Text is always quoted and bytes never are, so that neither can pass for the other. */
  display(value: Uint8Array, limit?: number): string;
  toJson(value: Uint8Array): Json;
  fromJson(field: Field): Uint8Array;
}

const textOf = (value: Uint8Array): string => Buffer.from(value).toString();

/** Whether the rule for text would leave these bytes as they are. */
export function isCleanText(value: Uint8Array): boolean {
  return Buffer.from(cleanText(textOf(value))).equals(value);
}

function typed(text: string): Buffer {
  // Node puts U+FFFD for any bytes of an argument that are not UTF-8.
  if (!text.includes('\ufffd')) return Buffer.from(text);
  throw new MerkleError('not-text', '--value is not valid UTF-8: set the terminal to UTF-8, or use --index.');
}

export const TEXT: Notation = {
  format: 'text',
  parse: (text) => typed(cleanText(text)),
  display: (value, limit) => quote(textOf(value), limit),
  toJson: textOf,
  fromJson: (field) => Buffer.from(toNfc(field.text())),
};

export const HEX: Notation = {
  format: 'hex',
  parse(text: string): Uint8Array {
    const bytes = parseHex(text);
    if (bytes?.length) return bytes;
    throw new MerkleError('bad-usage', `The values are bytes, so --value must be hex, not ${quote(text, 80)}.`);
  },
  display: (value, limit = Infinity) =>
    `0x${toHex(value.subarray(0, limit / 2))}${value.length > limit / 2 ? '…' : ''}`,
  toJson: toHex,
  fromJson: (field) => field.bytes(),
};

/** As block explorers write them. */
export const TXID: Notation = { ...HEX, display: (value) => toHex(value) };

/** Exact bytes, which are written as text only where no editor or terminal would blur them. */
export const RAW: Notation = {
  format: 'raw',
  parse: typed,
  display: (value, limit) => (isCleanText(value) ? TEXT : HEX).display(value, limit),
  toJson: (value) => (isCleanText(value) ? textOf(value) : { hex: toHex(value) }),
  fromJson: (field) => (typeof field.value === 'string' ? TEXT.fromJson(field) : field.get('hex').bytes()),
};

/** No path holds a NUL, so the first one ends it, and values sort as their paths do. */
export function fileValue(path: string, digest: Uint8Array = new Uint8Array(0)): Buffer {
  return Buffer.concat([Buffer.from(`${toNfc(path)}\0`), digest]);
}

export function fileOf(value: Uint8Array): { path: string; hash: string } {
  const end = value.indexOf(0);
  return { path: textOf(value.subarray(0, end)), hash: toHex(value.subarray(end + 1)) };
}

export const FILE: Notation = {
  format: 'file',
  parse: (text) => fileValue(text.replace(/^(\.[\\/])+/, '')),
  find(values: Batch, texts: string[]): number[][] {
    const paths = [...texts, ...texts.map((text) => text.replaceAll('\\', '/'))];
    const found = indicesOf(values, paths.map(FILE.parse), 'begin');
    return texts.map((_, at) => (found[at].length > 0 ? found[at] : found[texts.length + at]));
  },
  display: (value, limit) => `${quote(fileOf(value).path, limit)} ${fileOf(value).hash.slice(0, limit)}`,
  toJson: fileOf,
  fromJson(field: Field): Uint8Array {
    const path = field.get('path');
    if (path.text().includes('\0')) path.refuse('a path');
    return fileValue(path.text(), field.get('hash').bytes());
  },
};

export const NOTATIONS: Record<Exclude<ValueFormat, 'abi'>, Notation> = { text: TEXT, hex: HEX, raw: RAW, file: FILE };
