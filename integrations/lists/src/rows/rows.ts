// What the rows of tables and of JSON have in common, and how each becomes a value.
import { MerkleError } from '@x/hash';
import { parseHex } from '@x/hash/text';
import {
  type Batch,
  type Batches,
  batchOf,
  cellText,
  MAX_VALUE_BYTES,
  refuseCell,
  refuseLongValue,
} from '@x/proofs/values';
import { hexProblem } from '../lines/hex.js';
import type { Reading } from '../options.js';
import { utf8Of } from '../source/encodings.js';

const MAX_TYPED_ROWS = 2 ** 23;
const MOST_BYTES_IN_A_UNIT = 3;

export interface Row {
  /** Its line, or its place in a JSON array, from 1. */
  number: number;
  /** Text, a `StoredNumber` or any JSON. For a cell of a workbook that makes no value, a function that gives the error. */
  cells: unknown[];
  /** Set where the row does not fit its table. The message names the row. */
  fault?: MerkleError;
}

/** A file's rows in runs, cut down to the chosen columns. */
export interface Rows {
  unit: 'Line' | 'Item' | 'Row';
  runs: AsyncIterable<Row[]>;
  /** Whether there are plainly more than `limit` rows, where that can be seen without parsing them. */
  exceed?(first: Row, limit: number): Promise<boolean>;
}

export interface Encoder<Value = Uint8Array> {
  encode(row: Row): Value;
  pack(values: Value[]): Batch;
  /** A quicker way for a run in which no row is bad. Otherwise it returns nothing. */
  encodeRun?(rows: Row[]): Batch | undefined;
  /** Sees each value of `encodeRun`, at `start` in `data`, and may yet refuse it. */
  review?(data: Uint8Array, start: number, number: number): void;
}

export function checkedSize(value: Uint8Array): Uint8Array {
  return value.length > MAX_VALUE_BYTES ? refuseLongValue() : value;
}

function onlyText({ cells: [cell] }: Row): string {
  const text = cellText(cell);
  if (text === '') throw new MerkleError('bad-value', 'the chosen column is empty: fill it, or remove the row.');
  return text;
}

export const TEXT_ENCODER: Encoder<string> = {
  encode(row: Row): string {
    const text = onlyText(row);
    if (MOST_BYTES_IN_A_UNIT * text.length > MAX_VALUE_BYTES) checkedSize(utf8Of(text));
    return text;
  },
  // Encoding each text on its own would take longer than hashing it. None holds a NUL, so that can part them.
  pack(texts: string[]): Batch {
    const data = utf8Of(`${texts.join('\0')}\0`);
    const spans = new Uint32Array(2 * texts.length);
    for (let index = 0, at = 0; index < texts.length; index++, at++) {
      spans[2 * index] = at;
      for (at += texts[index].length; data[at] !== 0; ) at++;
      spans[2 * index + 1] = at;
    }
    return { data, spans };
  },
};

export function hexEncoder(valueSize?: number): Encoder {
  function encode(row: Row): Uint8Array {
    const text = onlyText(row);
    const bytes = parseHex(text);
    const problem = hexProblem(bytes?.length, valueSize);
    return problem ? refuseCell(text, problem) : checkedSize(bytes as Uint8Array);
  }
  return { encode, pack: batchOf };
}

export function rowValues<Value>(rows: Rows, encoder: Encoder<Value>, reading: Reading, isTyped = false): Batches {
  const { name, findings } = reading;
  const noun = rows.unit.toLowerCase();

  function addBad(error: unknown, { number, fault }: Row): void {
    if (!(error instanceof MerkleError)) throw error;
    findings.addBadRow(error.code, fault?.message ?? `${rows.unit} ${number} of ${name}: ${error.message}`, number);
  }

  function lookForControls(cell: unknown, number: number): void {
    if (typeof cell === 'string') findings.lookForControls(cell.trim(), noun, number);
    else if (Array.isArray(cell)) for (const item of cell) lookForControls(item, number);
  }

  function oneByOne(run: Row[]): Batch {
    const values: Value[] = [];
    for (const row of run) {
      try {
        if (row.fault) throw row.fault;
        values.push(encoder.encode(row));
        lookForControls(row.cells, row.number);
      } catch (error) {
        addBad(error, row);
      }
    }
    return encoder.pack(values);
  }

  function atOnce(run: Row[]): Batch | undefined {
    const batch = encoder.encodeRun?.(run);
    for (let at = 0; batch && at < run.length; at++) {
      try {
        encoder.review?.(batch.data, batch.spans[2 * at], run[at].number);
      } catch (error) {
        addBad(error, run[at]);
      }
    }
    return batch;
  }

  async function* batches(): Batches {
    let count = 0;
    for await (const run of rows.runs) {
      if (run.length === 0) continue;
      const batch = atOnce(run) ?? oneByOne(run);
      const isFirst = count === 0;
      count += run.length;
      if (isTyped && (count > MAX_TYPED_ROWS || (isFirst && (await rows.exceed?.(run[0], MAX_TYPED_ROWS))))) {
        throw new MerkleError('too-large', `${name} is too long: \`types\` takes at most ${MAX_TYPED_ROWS} rows.`, {
          details: { limit: MAX_TYPED_ROWS },
        });
      }
      yield batch;
    }
  }

  return findings.untilBadRow(batches());
}
