// Makes a value of each typed row, and notes what is valid but seldom meant.

import type { AbiType } from '@x/ethereum/abi';
import { MerkleError } from '@x/hash';
import { quote } from '../../io/terminal.js';
import type { Role } from '../headings.js';
import type { TypedColumn } from '../rows/by-heading.js';
import type { Encoder, Row } from '../rows/cells.js';
import { AmountReader } from './amounts.js';
import { type AbiValue, cellReader, INTEGER_TYPE } from './cells.js';
import type { AbiNotation } from './notation.js';

const MAX_NAMED = 10;
const ZERO_ADDRESS = `0x${'0'.repeat(40)}`;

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

export function typedEncoder(notation: AbiNotation, { name, unit, refusesRepeatsAndZeros }: RowPlace): Encoder {
  const { columns, amountColumn } = notation;
  const addressColumns = columns.flatMap(({ type }, at) => (type === 'address' ? [at] : []));
  const noun = unit.toLowerCase();
  const warnings: string[] = [];
  const counts = new Map<string, number>();
  const firstRowOf = new Map<string, number>();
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

  function checkAddresses(row: AbiValue[]): void {
    if (addressColumns.some((at) => row[at] === ZERO_ADDRESS)) {
      warn('zero addresses', `${noun} ${number} of ${name} has the zero address, from which nobody can claim.`);
    }
    const addresses = `${addressColumns.length > 1 ? addressColumns.map((at) => row[at]) : row[addressColumns[0]]}`;
    const first = firstRowOf.get(addresses);
    if (first === undefined) firstRowOf.set(addresses, number);
    else if (!refusesRepeatsAndZeros)
      warn('repeats', `${noun}s ${first} and ${number} of ${name} repeat the address ${addresses}.`);
    else throw new MerkleError('bad-value', `${addresses} is repeated from ${noun} ${first}: make one row of the two.`);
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
      const row = read(cells);
      if (addressColumns.length > 0) checkAddresses(row);
      // With nobody to pay, an integer is just a number.
      if (amountColumn !== undefined && row[amountColumn] === 0n && addressColumns.length > 0) {
        if (refusesRepeatsAndZeros) throw new MerkleError('bad-value', 'the amount is 0: remove the row.');
        warn('zero amounts', `${noun} ${number} of ${name} has an amount of 0.`);
      }
      return notation.encode(row);
    },
    warnings(): string[] {
      if (amounts.doubtful === undefined) return warnings;
      const doubt = `the point in amounts of ${name} such as ${amounts.doubtful} could mark thousands, but is read as a decimal point`;
      return [...warnings, `${doubt}. Say so with --decimal-mark point, or use --decimal-mark comma.`];
    },
  };
}
