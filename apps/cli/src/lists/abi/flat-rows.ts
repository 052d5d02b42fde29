// Rows in which each column is one word, as in an airdrop, are written a whole run at a time into one buffer.
import { type AbiType, anyWrongChecksum, rowEncoder } from '@x/ethereum/abi';
import { MerkleError } from '@x/hash';
import type { Row } from '../rows/cells.js';
import type { Batch } from '../values/batch.js';
import type { CellReader } from './cells.js';

const ADDRESS = /^0x[0-9a-fA-F]{40}$/;
const DIGITS = /^\d{1,78}$/;

/** Gives nothing if any row is bad, and leaves it to the reader of single rows to say why. */
export type RunEncoder = (rows: Row[]) => Batch | undefined;

/** `tokenColumn` has amounts in whole tokens, whose digits are not yet the integer. */
export function flatRunEncoder(
  columns: AbiType[],
  readers: CellReader[],
  tokenColumn?: number,
): RunEncoder | undefined {
  // What it is lenient about is checked here.
  const { flat } = rowEncoder(columns, { lenient: true });
  if (!flat) return undefined;
  const { size, write } = flat;
  // A cell of such a form needs no reading: the encoder takes its text.
  const forms = columns.map(({ type }, at) =>
    type === 'address' ? ADDRESS : type.startsWith('uint') && at !== tokenColumn ? DIGITS : undefined,
  );

  function encode(rows: Row[]): Batch | undefined {
    const data = new Uint8Array(rows.length * size);
    const spans = new Uint32Array(2 * rows.length);
    const addresses: string[] = [];
    const values: unknown[] = [];
    for (let index = 0; index < rows.length; index++) {
      const { cells, fault } = rows[index];
      if (fault) return undefined;
      for (let at = 0; at < forms.length; at++) {
        const cell = cells[at];
        const isReady = typeof cell === 'string' && forms[at]?.test(cell);
        if (isReady && forms[at] === ADDRESS) addresses.push(cell);
        values[at] = isReady ? cell : readers[at](cell);
      }
      write(values, data, index * size);
      spans[2 * index] = index * size;
      spans[2 * index + 1] = (index + 1) * size;
    }
    return anyWrongChecksum(addresses) ? undefined : { data, spans };
  }

  return (rows: Row[]): Batch | undefined => {
    try {
      return encode(rows);
    } catch (error) {
      if (error instanceof MerkleError) return undefined;
      throw error;
    }
  };
}
