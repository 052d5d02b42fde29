// `abi.encode` and `abi.encodePacked` of a row.
import { concatBytes, MerkleError } from '@x/hash';
import { checkOptions, isFlag, type KnownOption } from '@x/hash/internal';
import { WORD_BYTES } from '../hex.js';
import { nestedEncoder } from './nested.js';
import { type AbiType, arrayOf, checkColumns, fixedSize, formatType, isWord, widthOf } from './types.js';
import { readBytes, readItems, type Writer, wordWriter } from './values.js';

export interface EncodingOptions {
  /** `abi.encodePacked` in place of `abi.encode`. */
  packed?: boolean;
  /** Also takes all that @openzeppelin/merkle-tree does, such as a short address or a wrong checksum. */
  lenient?: boolean;
}

export interface RowEncoder {
  encode(row: unknown): Uint8Array;
  /** Where each column is one word: the size of every row, and a way to write one over zeros without allocating. */
  flat?: { size: number; write: Writer };
}

const OPTIONS: readonly KnownOption[] = [
  { name: 'packed', fits: isFlag, aliases: ['pack'] },
  { name: 'lenient', fits: isFlag },
];

function flatEncoder(columns: readonly AbiType[], packed: boolean, lenient: boolean): RowEncoder {
  const rooms = columns.map((column) => (packed ? widthOf(column) : WORD_BYTES));
  const writers = columns.map((column, at) => wordWriter(column, rooms[at], lenient));
  const size = rooms.reduce((sum, room) => sum + room, 0);
  const write: Writer = (row, target, start) => {
    const values = readItems(row, writers.length);
    for (let at = 0, to = start; at < writers.length; to += rooms[at++]) writers[at](values[at], target, to);
  };
  function encode(row: unknown): Uint8Array {
    const bytes = new Uint8Array(size);
    write(row, bytes, 0);
    return bytes;
  }
  return { encode, flat: { size, write } };
}

function columnPacker(column: AbiType, lenient: boolean): (value: unknown) => Uint8Array {
  if (isWord(column)) {
    const { encode } = flatEncoder([column], true, lenient);
    return (value) => encode([value]);
  }
  const array = arrayOf(column);
  if (!array) return (value) => readBytes(value, column, lenient);
  // The items of an array keep their padding.
  const write = wordWriter(array.item, WORD_BYTES, lenient);
  return (value) => {
    const items = readItems(value, array.length);
    const bytes = new Uint8Array(items.length * WORD_BYTES);
    for (let at = 0; at < items.length; at++) write(items[at], bytes, at * WORD_BYTES);
    return bytes;
  };
}

/** Takes values exactly as they are: nothing is trimmed, rounded or, unless `lenient`, padded. */
export function rowEncoder(columns: readonly AbiType[], { packed, lenient }?: EncodingOptions): RowEncoder;
export function rowEncoder(columns: readonly AbiType[], options: EncodingOptions = {}): RowEncoder {
  checkColumns(columns);
  checkOptions(options, OPTIONS);
  const { packed = false, lenient = false } = options;
  if (columns.every(isWord)) return flatEncoder(columns, packed, lenient);
  if (!packed) return { encode: nestedEncoder(columns, lenient) };
  checkPackable(columns);
  const packers = columns.map((column) => columnPacker(column, lenient));
  return {
    encode: (row) => concatBytes(...Array.from(readItems(row, packers.length), (value, at) => packers[at](value))),
  };
}

// What `abi.encodePacked` cannot do, and what it does unsafely.

export interface PackedHazards {
  /** When a row has 64 bytes. It then hashes like a parent, and a contract takes any node's two children for a row. */
  hashesLikeNode: 'always' | 'sometimes' | 'never';
  /** Two columns have no fixed size, so that `("a", "bc")` and `("ab", "c")` are one leaf. */
  lacksBoundary: boolean;
}

function checkPackable(columns: readonly AbiType[]): void {
  for (const column of columns) {
    const array = arrayOf(column);
    if (array ? isWord(array.item) : !column.components) continue;
    throw new MerkleError(
      'bad-types',
      `Solidity cannot pack ${formatType(column)}: a packed row has no tuples, and no arrays of arrays, strings or bytes. OpenZeppelin's standard tree takes them.`,
    );
  }
}

export function packedHazards(columns: readonly AbiType[]): PackedHazards {
  checkColumns(columns);
  checkPackable(columns);
  const sizes = columns.map((column) => (isWord(column) ? widthOf(column) : fixedSize(column)));
  const open = columns.filter((_, at) => Number.isNaN(sizes[at]));
  const lacking = sizes.reduce((rest, size) => rest - (size || 0), 2 * WORD_BYTES);
  if (open.length === 0) return { hashesLikeNode: lacking === 0 ? 'always' : 'never', lacksBoundary: false };
  // An array grows by whole words.
  const canFill = lacking >= 0 && (lacking % WORD_BYTES === 0 || open.some((column) => !arrayOf(column)));
  return { hashesLikeNode: canFill ? 'sometimes' : 'never', lacksBoundary: open.length > 1 };
}
