// Where things stand in a row that `abi.encode` has packed, and how much room they take.

import { type AbiType, fixedSize } from '@x/ethereum/abi';
import type { Batch } from '../values/batch.js';
import { indicesOf } from '../values/search.js';
import type { AbiValue } from './cells.js';

const WORD_BYTES = 32;
const ADDRESS_BYTES = 20;

/** The value takes at least so many bytes. */
export function leastSize(value: AbiValue): number {
  const size = Array.isArray(value) ? value.reduce<number>((sum, item) => sum + leastSize(item), 0) : 0;
  return size || WORD_BYTES;
}

/** Where a column's word begins in a row. In place of a value of no fixed size stands a word that points to it. */
export function offsetOf(columns: AbiType[], at: number): number {
  return columns.slice(0, at).reduce((offset, column) => offset + (fixedSize(column) || WORD_BYTES), 0);
}

export function integerAt(row: Uint8Array, offset: number, isSigned: boolean): bigint {
  const word = BigInt(`0x${Buffer.from(row.buffer, row.byteOffset + offset, WORD_BYTES).toString('hex')}`);
  return isSigned ? BigInt.asIntN(8 * WORD_BYTES, word) : word;
}

/** For each address, the indices of the rows that have it in a column of its own. No row is decoded. */
export function rowsWithAddresses({ data, spans }: Batch, columns: AbiType[], addresses: Uint8Array[]): number[][] {
  const ends = columns.flatMap(({ type }, at) => (type === 'address' ? [offsetOf(columns, at) + WORD_BYTES] : []));
  const cells = new Uint32Array(spans.length * ends.length);
  for (let row = 0, at = 0; row < spans.length; row += 2) {
    for (const cellEnd of ends) {
      cells[at++] = spans[row] + cellEnd - ADDRESS_BYTES;
      cells[at++] = spans[row] + cellEnd;
    }
  }
  const found = indicesOf({ data, spans: cells }, addresses);
  // An address that was asked for twice has one list of cells, which is turned into rows once.
  const rowsOf = (places: number[]): number[] => [...new Set(places.map((place) => Math.floor(place / ends.length)))];
  const rows = new Map([...new Set(found)].map((places) => [places, rowsOf(places)]));
  return found.map((places) => rows.get(places) as number[]);
}
