// From what `abi.encode` gave back to a row.
import { equalBytes, fromHex, MerkleError } from '@x/hash';
import { type Hex, hexOf, WORD_BYTES } from '../hex.js';
import { checksummed } from './address.js';
import { rowEncoder } from './encode.js';
import { nestedDecoder } from './nested.js';
import { type AbiType, formatType, isLeftAligned, isWord, widthOf } from './types.js';

/** As JSON can hold it: an integer in decimal digits, an address checksummed, and bytes in hex. */
export type PlainValue = string | boolean | PlainValue[];

function readerOf(column: AbiType): (hex: Hex) => PlainValue {
  const { type } = column;
  if (type === 'string') {
    const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
    return (hex) => decoder.decode(fromHex(hex));
  }
  if (type === 'bytes') return (hex) => hex;
  if (type === 'address') return (hex) => checksummed(hex.slice(-40));
  if (type === 'bool') return (hex) => hex.endsWith('1');
  if (isLeftAligned(column)) return (hex) => hex.slice(0, 2 + 2 * widthOf(column));
  return type.startsWith('u') ? (hex) => `${BigInt(hex)}` : (hex) => `${BigInt.asIntN(256, BigInt(hex))}`;
}

function flatDecoder(columns: readonly AbiType[]): (bytes: Uint8Array) => PlainValue[] {
  const readers = columns.map(readerOf);
  return (bytes) => readers.map((read, at) => read(hexOf(bytes.subarray(at * WORD_BYTES, (at + 1) * WORD_BYTES))));
}

/** The decoder refuses any bytes but those that `abi.encode` gives, so a row that it returns has the same leaf. */
export function rowDecoder(columns: readonly AbiType[]): (bytes: Uint8Array) => PlainValue[] {
  const { encode } = rowEncoder(columns, { lenient: true });
  const decode = columns.every(isWord) ? flatDecoder(columns) : nestedDecoder(columns, readerOf);

  return (bytes) => {
    let cause: unknown;
    try {
      const row = decode(bytes) as PlainValue[];
      if (equalBytes(encode(row), bytes)) return row;
    } catch (error) {
      cause = error;
    }
    const types = columns.map(formatType).join();
    throw new MerkleError('invalid-value', `These bytes are not what abi.encode gives for ${types}.`, { cause });
  };
}
