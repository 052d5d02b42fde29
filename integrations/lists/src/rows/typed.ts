// Makes a value of each row of Solidity types, and notes what is valid but seldom meant.
import { type AbiType, anyWrongChecksum, rowEncoder } from '@x/ethereum/abi';
import { MerkleError, toHex } from '@x/hash';
import { quote } from '@x/hash/text';
import {
  type AbiNotation,
  type AbiValue,
  ADDRESS_BYTES,
  AmountReader,
  type CellReader,
  cellReader,
  INTEGER_TYPE,
  offsetOf,
  WORD_BYTES,
} from '@x/proofs/rows';
import { type Batch, type Batches, batchOf } from '@x/proofs/values';
import type { Role } from '../headings.js';
import type { Reading } from '../options.js';
import type { TypedColumn } from './columns.js';
import { Repeats } from './repeats.js';
import { checkedSize, type Encoder, type Row, type Rows, rowValues } from './rows.js';

const ADDRESS = /^0x[0-9a-fA-F]{40}$/;
const DIGITS = /^\d{1,78}$/;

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

/**
 * Rows in which each column is one word, as in an airdrop, are written a whole run at a time into one buffer. If any is
 * bad, the reader of single rows is left to say why. `tokenColumn` has whole tokens, whose digits are not yet the integer.
 */
function flatRunEncoder(columns: AbiType[], readers: CellReader[], tokenColumn?: number): Encoder['encodeRun'] {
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

/** A bad cell beside an address that stands where a number belongs means that the columns have changed places. */
function withColumnHint(error: unknown, columns: AbiType[], cells: unknown[]): unknown {
  const isMisplaced = ({ type }: AbiType, at: number): boolean =>
    INTEGER_TYPE.test(type) && typeof cells[at] === 'string' && /^0x[0-9a-f]{40}$/i.test(cells[at].trim());
  if (!(error instanceof MerkleError && columns.some(isMisplaced))) return error;
  return new MerkleError(error.code, `${error.message} Name the columns in the order of \`types\`, with \`column\`.`, {
    details: error.details,
  });
}

function isZero(data: Uint8Array, start: number, length: number): boolean {
  for (let at = start + length - 1; at >= start; at--) if (data[at] !== 0) return false;
  return true;
}

/** With `isStrict`, a repeated address and an amount of 0 are bad rows, as they are to Uniswap's distributor. */
export async function* typedValues(rows: Rows, notation: AbiNotation, reading: Reading, isStrict: boolean): Batches {
  const { name, findings } = reading;
  const { columns, amountColumn } = notation;
  const starts = notation.addressStarts;
  const hasAmount = amountColumn !== undefined && !(reading.numberRows && amountColumn === 0);
  const amountStart = hasAmount ? offsetOf(columns, amountColumn) : undefined;
  const noun = rows.unit.toLowerCase();
  const repeats = new Repeats(starts);
  let number = 0;

  function onChange(written: string, value: string): void {
    const change = written.trim() === value ? 'without the white space at its ends' : 'trimmed and in NFC';
    const cell = `the string ${quote(written, 60)} is hashed as ${quote(value, 60)}, ${change}`;
    const message = `in ${noun} ${number} of ${name}, ${cell}. Other tools take it as it is written.`;
    findings.warnOfRow('changed-string', 'changed strings', message, number);
  }

  function review(data: Uint8Array, row: number, rowNumber: number): void {
    // With nobody to pay, an integer is just a number.
    if (starts.length === 0) return;
    if (starts.some((start) => isZero(data, row + start, ADDRESS_BYTES))) {
      const message = `${noun} ${rowNumber} of ${name} has the zero address, from which nobody can claim.`;
      findings.warnOfRow('zero-address', 'zero addresses', message, rowNumber);
    }
    const first = repeats.firstOf(data, row, rowNumber);
    if (first !== undefined) {
      const addresses = starts.map((start) => `0x${toHex(data.subarray(row + start, row + start + ADDRESS_BYTES))}`);
      if (isStrict) {
        throw new MerkleError('bad-value', `${addresses} is repeated from ${noun} ${first}: make one row of the two.`);
      }
      const message = `${noun}s ${first} and ${rowNumber} of ${name} repeat the address ${addresses}.`;
      findings.warnOfRow('repeated-address', 'repeats', message, rowNumber);
    }
    if (amountStart === undefined || !isZero(data, row + amountStart, WORD_BYTES)) return;
    if (isStrict) throw new MerkleError('bad-value', 'the amount is 0: remove the row.');
    findings.warnOfRow('zero-amount', 'zero amounts', `${noun} ${rowNumber} of ${name} has an amount of 0.`, rowNumber);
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

  function encode(row: Row): Uint8Array {
    number = row.number;
    const value = checkedSize(notation.encode(read(row.cells)));
    review(value, 0, number);
    return value;
  }

  const encodeRun = flatRunEncoder(columns, readers, amounts.isInTokens ? amountColumn : undefined);
  yield* rowValues(rows, { encode, pack: batchOf, encodeRun, review }, reading, true);
  if (amounts.doubtful === undefined) return;
  const doubt = `the point in amounts of ${name} such as ${amounts.doubtful} could mark thousands, but is read as a decimal point`;
  findings.warn('decimal-mark', `${doubt}. Say so with \`decimalMark: '.'\`, or use \`decimalMark: ','\`.`);
}

/** Puts each row's place, from 0, before its cells. */
export function numbered(rows: Rows): Rows {
  let place = 0;
  async function* runs(): AsyncIterable<Row[]> {
    for await (const run of rows.runs) yield run.map((row) => ({ ...row, cells: [`${place++}`, ...row.cells] }));
  }
  return { ...rows, runs: runs() };
}
