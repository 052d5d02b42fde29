// How the values of a list are written: by a caller, in a verdict and in a proof file.
import type { Json } from '@x/codec';
import type { Field } from '@x/codec/files';
import { concatBytes, equalBytes, MerkleError, toHex } from '@x/hash';
import { describeValue, isBytes, toBytes } from '@x/hash/internal';
import { parseHex, quote } from '@x/hash/text';
import { type Batch, type Search, searchIn } from './batch.js';
import { toNfc } from './nfc.js';
import { cleanText, foldText, isCleanText, textOf } from './text.js';

export type ValueFormat = 'text' | 'hex' | 'raw' | 'file' | 'abi';

/** A file of a committed directory: its path from that directory, and the hash of its content in hex. */
export interface FileValue {
  path: string;
  hash: string;
}

/** Text, bytes, a row of Solidity values, or a file. An address alone also names its row, and a path its file. */
export type Value = string | Uint8Array | readonly unknown[] | FileValue;

export interface AmountOptions {
  /** The last column of integers is in whole tokens, of so many decimals. A `bigint` is always in base units. */
  decimals?: number;
  decimalMark?: '.' | ',';
}

export interface Notation {
  format: ValueFormat;
  /** With `abi`: the types of a row. */
  types?: string;
  /** The bytes that a caller's value stands for. */
  parse(value: Value): Uint8Array;
  /** `parse` for the rows of one list, whose amounts must all have the same decimal mark. */
  parseNext?(value: Value): Uint8Array;
  /** From bytes to a caller's value. */
  toValue(bytes: Uint8Array): Value;
  /** Where a caller may name a part of a value. Use `finderOf`. */
  finder?(values: Batch): Search<Value>;
  /** Text is always quoted and bytes never are, so that neither can pass for the other. */
  display(bytes: Uint8Array, limit?: number): string;
  toJson(bytes: Uint8Array): Json;
  /** `isExact` takes a row's strings as they are. */
  fromJson(field: Field, isExact?: boolean): Uint8Array;
}

/** Rows need `@x/ethereum`, so only those who read them supply this. */
export type RowNotation = (types: string, amounts?: AmountOptions) => Notation;

export function finderOf(notation: Notation, values: Batch): Search<Value> {
  const search = searchIn(values);
  return notation.finder?.(values) ?? ((asked) => search(asked.map(notation.parse)));
}

export function refuseKind(value: unknown, kind: string): never {
  const given = isBytes(value) ? 'bytes' : describeValue(value);
  throw new MerkleError('bad-value', `The values are ${kind}, so a value cannot be ${given}.`);
}

export function askedText(value: Value): string {
  if (isBytes(value) && equalBytes(toBytes(textOf(value)), value)) return textOf(value);
  if (typeof value !== 'string') refuseKind(value, 'text');
  // Decoders put U+FFFD for bytes that are not UTF-8, and a listed name would then be absent.
  if (!value.includes('\ufffd')) return value;
  throw new MerkleError('not-text', '`value` is not valid UTF-8: decode it again, or pass its bytes.');
}

export const TEXT: Notation = {
  format: 'text',
  parse: (value) => toBytes(cleanText(askedText(value))),
  toValue: textOf,
  display: (bytes, limit) => quote(textOf(bytes), limit),
  toJson: textOf,
  fromJson: (field) => toBytes(toNfc(field.text())),
};

/** The text of a set with `foldCase`. */
export const FOLDED: Notation = { ...TEXT, parse: (value) => toBytes(foldText(askedText(value))) };

export const HEX: Notation = {
  format: 'hex',
  parse(value: Value): Uint8Array {
    if (isBytes(value)) return value;
    if (typeof value !== 'string') refuseKind(value, 'bytes');
    const bytes = parseHex(value);
    if (bytes?.length) return bytes;
    throw new MerkleError('bad-usage', `The values are bytes, so \`value\` must be hex, not ${quote(value, 80)}.`);
  },
  toValue: (bytes) => new Uint8Array(bytes),
  display: (bytes, limit = Infinity) =>
    `0x${toHex(bytes.subarray(0, limit / 2))}${bytes.length > limit / 2 ? '…' : ''}`,
  toJson: toHex,
  fromJson: (field) => field.bytes(),
};

/** As block explorers write them. */
export const TXID: Notation = { ...HEX, toValue: toHex, display: (bytes) => toHex(bytes) };

/** Exact bytes, which are written as text only where no editor or terminal would blur them. */
export const RAW: Notation = {
  format: 'raw',
  parse: (value) => (isBytes(value) ? value : toBytes(askedText(value))),
  toValue: HEX.toValue,
  display: (bytes, limit) => (isCleanText(bytes) ? TEXT : HEX).display(bytes, limit),
  toJson: (bytes) => (isCleanText(bytes) ? textOf(bytes) : { hex: toHex(bytes) }),
  fromJson: (field) => (typeof field.value === 'string' ? TEXT.fromJson(field) : field.get('hex').bytes()),
};

/** No path holds a NUL, so the first one ends it, and values sort as their paths do. */
function fileValue(path: string, digest: Uint8Array = new Uint8Array(0)): Uint8Array {
  return concatBytes(toBytes(`${toNfc(path)}\0`), digest);
}

export function fileOf(bytes: Uint8Array): { path: string; hash: string } {
  const end = bytes.indexOf(0);
  return { path: textOf(bytes.subarray(0, end)), hash: toHex(bytes.subarray(end + 1)) };
}

export function isFileValue(value: unknown): value is FileValue {
  return typeof Object(value).path === 'string' && !Object(value).path.includes('\0');
}

export const FILE: Notation = {
  format: 'file',
  parse(value: Value): Uint8Array {
    if (typeof value === 'string') return fileValue(value.replace(/^(\.[\\/])+/, ''));
    return isFileValue(value) ? fileValue(value.path, HEX.parse(value.hash)) : refuseKind(value, 'files');
  },
  toValue: fileOf,
  finder({ data, spans }: Batch): Search<Value> {
    const paths = spans.map((end, at) => (at % 2 === 0 ? end : data.indexOf(0, spans[at - 1]) + 1));
    const [byPath, whole] = [searchIn({ data, spans: paths }), searchIn({ data, spans })];
    function find(value: Value): number[] {
      if (typeof value !== 'string') return whole([FILE.parse(value)])[0];
      const [asWritten, withSlashes] = byPath([value, value.replaceAll('\\', '/')].map(FILE.parse));
      return asWritten.length > 0 ? asWritten : withSlashes;
    }
    return (asked) => asked.map(find);
  },
  display: (bytes, limit) => `${quote(fileOf(bytes).path, limit)} ${fileOf(bytes).hash.slice(0, limit)}`,
  toJson: fileOf,
  fromJson(field: Field): Uint8Array {
    const path = field.get('path');
    if (path.text().includes('\0')) path.refuse('a path');
    return fileValue(path.text(), field.get('hash').bytes());
  },
};

/** For a family that has no rows, and needs only to see that a head or a proof is another's. */
export const unreadRows: RowNotation = (types) => ({ ...HEX, format: 'abi', types, fromJson: () => new Uint8Array(0) });
