// Rows with strings, bytes, arrays or tuples. ox lays them out. It is shown only words and runs of bytes, so that each
// value is read by the same rules as in a flat row.
import { fromHex } from '@x/hash';
import { type Hex, hexOf, WORD_BYTES } from '../hex.js';
import { decode, encode } from './ox.js';
import { type AbiType, arrayOf, isWord } from './types.js';
import { readBytes, readItems, wordWriter } from './values.js';

type Convert = (value: unknown) => unknown;

function opaque({ type, components }: AbiType): AbiType {
  if (components) return { type, components: components.map(opaque) };
  return { type: type.replace(/^\w+/, (name) => (isWord({ type: name }) ? 'bytes32' : 'bytes')) };
}

/** Keeps the arrays and tuples of a value, and converts what they hold. */
function converter(type: AbiType, forScalar: (type: AbiType) => Convert): Convert {
  const array = arrayOf(type);
  if (array) {
    const convert = converter(array.item, forScalar);
    return (value) => Array.from(readItems(value, array.length), (item) => convert(item));
  }
  if (!type.components) return forScalar(type);
  const converts = type.components.map((component) => converter(component, forScalar));
  return (value) => Array.from(readItems(value, converts.length), (item, at) => converts[at](item));
}

export function nestedEncoder(columns: readonly AbiType[], lenient: boolean): (row: unknown) => Uint8Array {
  const layout = columns.map(opaque);
  const word = new Uint8Array(WORD_BYTES);
  const convert = converter({ type: 'tuple', components: columns }, (type) => {
    if (!isWord(type)) return (value) => hexOf(readBytes(value, type, lenient));
    const write = wordWriter(type, WORD_BYTES, lenient);
    return (value) => {
      write(value, word.fill(0), 0);
      return hexOf(word);
    };
  });
  return (row) => fromHex(encode(layout, convert(row) as unknown[]));
}

export function nestedDecoder(
  columns: readonly AbiType[],
  readerOf: (type: AbiType) => (hex: Hex) => unknown,
): (bytes: Uint8Array) => unknown {
  const layout = columns.map(opaque);
  const convert = converter({ type: 'tuple', components: columns }, readerOf as (type: AbiType) => Convert);
  return (bytes) => convert(decode(layout, bytes, { as: 'Array' }));
}
