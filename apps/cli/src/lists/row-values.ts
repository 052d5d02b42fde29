// Makes a value of each row of a table or of JSON.
import { MerkleError } from '@x/hash';
import { parseHex } from '../io/json-file.js';
import { MAX_VALUE_BYTES } from '../io/source.js';
import { complain } from '../io/terminal.js';
import type { AbiType, AbiValue } from './abi/cells.js';
import type { AbiNotation } from './abi/notation.js';
import { hexProblem } from './lines/hex-lines.js';
import { cellText, type Row, type Rows, refuseCell } from './rows/cells.js';
import { type Batches, batchOf, refuseLongValue } from './values/batch.js';
import type { Notation } from './values/notation.js';

const MAX_TYPED_ROWS = 2 ** 23;
const TOO_MANY_ROWS = `--types takes at most ${MAX_TYPED_ROWS} rows.`;
const MAX_REPEATS_NAMED = 10;

type Encoder = (row: Row) => Uint8Array;

function plainEncoder({ format }: Notation, valueSize?: number): Encoder {
  return ({ cells: [cell] }: Row): Uint8Array => {
    const text = cellText(cell);
    if (text === '') throw new MerkleError('bad-value', 'the chosen column is empty: fill it, or remove the row.');
    if (format === 'text') return Buffer.from(text);
    const bytes = parseHex(text);
    const problem = hexProblem(bytes?.length, valueSize);
    return problem ? refuseCell(text, problem) : (bytes as Buffer);
  };
}

/** A bad cell beside an address that stands where a number belongs means that the columns have changed places. */
function readRow({ columns, read }: AbiNotation, cells: unknown[]): AbiValue[] {
  try {
    return read(cells);
  } catch (error) {
    const isMisplaced = ({ type }: AbiType, at: number): boolean =>
      /^u?int\d+$/.test(type) && typeof cells[at] === 'string' && /^0x[0-9a-f]{40}$/i.test(cells[at].trim());
    if (!(error instanceof MerkleError && columns.some(isMisplaced))) throw error;
    throw new MerkleError(error.code, `${error.message} Name the columns in the order of --types, with --column.`);
  }
}

function typedEncoder(notation: AbiNotation, { unit }: Rows, name: string): Encoder {
  const { columns, encode } = notation;
  const firstRowOf = new Map<string, number>();
  let rows = 0;
  let repeats = 0;
  return ({ number, cells }: Row): Uint8Array => {
    if (++rows > MAX_TYPED_ROWS) throw new MerkleError('too-large', TOO_MANY_ROWS);
    const row = readRow(notation, cells);
    const addresses = row.filter((_, at) => columns[at].type === 'address').join();
    const first = firstRowOf.get(addresses);
    if (first === undefined) {
      if (addresses) firstRowOf.set(addresses, number);
    } else if (++repeats <= MAX_REPEATS_NAMED) {
      const more = repeats === MAX_REPEATS_NAMED ? ' Further repeats are not named.' : '';
      complain(
        `Warning: ${unit.toLowerCase()}s ${first} and ${number} of ${name} repeat the address ${addresses}.${more}`,
      );
    }
    return encode(row);
  };
}

export async function* rowValues(rows: Rows, name: string, notation: Notation, valueSize?: number): Batches {
  const encode =
    notation.format === 'abi' ? typedEncoder(notation as AbiNotation, rows, name) : plainEncoder(notation, valueSize);
  function encodeOrExplain(row: Row): Uint8Array {
    try {
      const value = encode(row);
      return value.length <= MAX_VALUE_BYTES ? value : refuseLongValue();
    } catch (error) {
      if (!(error instanceof MerkleError)) throw error;
      throw new MerkleError(error.code, `${rows.unit} ${row.number} of ${name}: ${error.message}`);
    }
  }
  let mustCount = notation.format === 'abi';
  for await (const run of rows.runs) {
    if (run.length === 0) continue;
    const batch = batchOf(run.map(encodeOrExplain));
    if (mustCount && (await rows.exceed?.(run[0], MAX_TYPED_ROWS))) {
      throw new MerkleError('too-large', `${name} is too long: ${TOO_MANY_ROWS}`);
    }
    mustCount = false;
    yield batch;
  }
}
