// Where things stand in a row that `abi.encode` has packed, and how much room they take.

import { type AbiType, fixedSize } from '@x/ethereum/abi';
import { toHex } from '@x/hash';
import { type Batch, type Search, searchIn } from '../values/batch.js';
import type { AbiValue } from './cells.js';

export const WORD_BYTES = 32;
export const ADDRESS_BYTES = 20;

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
  const word = BigInt(`0x${toHex(row.subarray(offset, offset + WORD_BYTES))}`);
  return isSigned ? BigInt.asIntN(8 * WORD_BYTES, word) : word;
}

/** The sum of one column. It adds up each byte's place on its own, which a float does exactly. */
export function sumAt({ data, spans }: Batch, offset: number, isSigned: boolean): bigint {
  const sums = new Float64Array(WORD_BYTES);
  let negatives = 0;
  for (let row = 0; row < spans.length; row += 2) {
    const word = spans[row] + offset;
    for (let at = 0; at < WORD_BYTES; at++) sums[at] += data[word + at];
    if (isSigned) negatives += data[word] >> 7;
  }
  return sums.reduce((total, sum) => 256n * total + BigInt(sum), -BigInt(negatives));
}

/** Where the addresses that have a column of their own begin in a row. */
export function addressStarts(columns: AbiType[]): number[] {
  return columns.flatMap(({ type }, at) =>
    type === 'address' ? [offsetOf(columns, at) + WORD_BYTES - ADDRESS_BYTES] : [],
  );
}

/** Finds the rows that have an address in a column of its own. No row is decoded. */
export function searchByAddress({ data, spans }: Batch, columns: AbiType[]): Search<Uint8Array> {
  const starts = addressStarts(columns);
  const cells = new Uint32Array(spans.length * starts.length);
  for (let row = 0, at = 0; row < spans.length; row += 2) {
    for (const start of starts) {
      cells[at++] = spans[row] + start;
      cells[at++] = spans[row] + start + ADDRESS_BYTES;
    }
  }
  const search = searchIn({ data, spans: cells });
  const rowsOf = (places: number[]): number[] => [...new Set(places.map((place) => Math.floor(place / starts.length)))];
  return (addresses) => {
    const found = search(addresses);
    // An address that was asked for twice has one list of cells, which is turned into rows once.
    const rows = new Map([...new Set(found)].map((places) => [places, rowsOf(places)]));
    return found.map((places) => rows.get(places) as number[]);
  };
}
