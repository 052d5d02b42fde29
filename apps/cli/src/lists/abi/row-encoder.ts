// Makes a value of each typed row, and notes what is valid but seldom meant.

import type { AbiType } from '@x/ethereum/abi';
import { MerkleError, toHex } from '@x/hash';
import { quote } from '../../io/terminal.js';
import type { Role } from '../headings.js';
import type { TypedColumn } from '../rows/by-heading.js';
import type { Encoder, Row } from '../rows/cells.js';
import { AmountReader } from './amounts.js';
import { type AbiValue, cellReader, INTEGER_TYPE } from './cells.js';
import { flatRunEncoder } from './flat-rows.js';
import { ADDRESS_BYTES, addressStarts, offsetOf, WORD_BYTES } from './layout.js';
import type { AbiNotation } from './notation.js';
import { Repeats } from './repeats.js';

const MAX_NAMED = 10;

export interface RowPlace {
  name: string;
  unit: string;
  /** A repeated address and an amount of 0 are bad rows, as they are to Uniswap's distributor. */
  refusesRepeatsAndZeros?: boolean;
}

/** What the choice of columns must know of the types. */
export function typedColumns({ columns, amountColumn, amounts }: AbiNotation): TypedColumn[] {
  function roleOf({ type }: AbiType, at: number): Role | undefined {
    if (type === 'address') return 'address';
    if (at === amountColumn) return 'amount';
    return INTEGER_TYPE.test(type) ? 'index' : undefined;
  }
  return columns.map((column, at) => ({
    role: roleOf(column, at),
    takes(cell: unknown): boolean {
      try {
        cellReader(column, { amounts: at === amountColumn ? new AmountReader(amounts) : undefined })(cell);
        return true;
      } catch {
        return false;
      }
    },
  }));
}

/** A bad cell beside an address that stands where a number belongs means that the columns have changed places. */
function withColumnHint(error: unknown, columns: AbiType[], cells: unknown[]): unknown {
  const isMisplaced = ({ type }: AbiType, at: number): boolean =>
    INTEGER_TYPE.test(type) && typeof cells[at] === 'string' && /^0x[0-9a-f]{40}$/i.test(cells[at].trim());
  if (!(error instanceof MerkleError && columns.some(isMisplaced))) return error;
  return new MerkleError(error.code, `${error.message} Name the columns in the order of --types, with --column.`);
}

function isZero(data: Uint8Array, start: number, length: number): boolean {
  for (let at = start + length - 1; at >= start; at--) if (data[at] !== 0) return false;
  return true;
}

export function typedEncoder(notation: AbiNotation, { name, unit, refusesRepeatsAndZeros }: RowPlace): Encoder {
  const { columns, amountColumn } = notation;
  const starts = addressStarts(columns);
  const amountStart = amountColumn === undefined ? undefined : offsetOf(columns, amountColumn);
  const noun = unit.toLowerCase();
  const warnings: string[] = [];
  const counts = new Map<string, number>();
  const repeats = new Repeats(starts);
  let number = 0;

  function warn(kind: string, message: string): void {
    const count = (counts.get(kind) ?? 0) + 1;
    counts.set(kind, count);
    if (count <= MAX_NAMED) warnings.push(count < MAX_NAMED ? message : `${message} Further ${kind} are not named.`);
  }

  function onChange(written: string, value: string): void {
    const change = written.trim() === value ? 'without the white space at its ends' : 'trimmed and in NFC';
    const cell = `the string ${quote(written, 60)} is hashed as ${quote(value, 60)}, ${change}`;
    warn('changed strings', `in ${noun} ${number} of ${name}, ${cell}. Other tools take it as it is written.`);
  }

  function review(data: Uint8Array, row: number, rowNumber: number): void {
    if (starts.some((start) => isZero(data, row + start, ADDRESS_BYTES))) {
      warn('zero addresses', `${noun} ${rowNumber} of ${name} has the zero address, from which nobody can claim.`);
    }
    const first = repeats.firstOf(data, row, rowNumber);
    if (first !== undefined) {
      const addresses = starts.map((start) => `0x${toHex(data.subarray(row + start, row + start + ADDRESS_BYTES))}`);
      if (refusesRepeatsAndZeros) {
        throw new MerkleError('bad-value', `${addresses} is repeated from ${noun} ${first}: make one row of the two.`);
      }
      warn('repeats', `${noun}s ${first} and ${rowNumber} of ${name} repeat the address ${addresses}.`);
    }
    if (amountStart === undefined || !isZero(data, row + amountStart, WORD_BYTES)) return;
    if (refusesRepeatsAndZeros) throw new MerkleError('bad-value', 'the amount is 0: remove the row.');
    warn('zero amounts', `${noun} ${rowNumber} of ${name} has an amount of 0.`);
  }

  const amounts = new AmountReader(notation.amounts);
  const readers = columns.map((column, at) =>
    cellReader(column, { onChange, amounts: at === amountColumn ? amounts : undefined }),
  );

  function read(cells: unknown[]): AbiValue[] {
    try {
      return readers.map((reader, at) => reader(cells[at]));
    } catch (error) {
      throw withColumnHint(error, columns, cells);
    }
  }

  return {
    encode({ number: rowNumber, cells }: Row): Uint8Array {
      number = rowNumber;
      return notation.encode(read(cells));
    },
    encodeRun: flatRunEncoder(columns, readers, amounts.isInTokens ? amountColumn : undefined),
    // With nobody to pay, an integer is just a number.
    review: starts.length > 0 ? review : undefined,
    warnings(): string[] {
      if (amounts.doubtful === undefined) return warnings;
      const doubt = `the point in amounts of ${name} such as ${amounts.doubtful} could mark thousands, but is read as a decimal point`;
      return [...warnings, `${doubt}. Say so with --decimal-mark point, or use --decimal-mark comma.`];
    },
  };
}
