// Makes a value of each row of a table or of JSON.
import { MerkleError } from '@x/hash';
import { parseHex } from '../io/json-file.js';
import { MAX_VALUE_BYTES } from '../io/source.js';
import { complain } from '../io/terminal.js';
import { hexProblem } from './lines/hex-lines.js';
import { cellText, type Encoder, type Row, type Rows, refuseCell } from './rows/cells.js';
import { BadRows } from './values/bad-rows.js';
import { type Batch, type Batches, batchOf, refuseLongValue } from './values/batch.js';
import { Controls } from './values/controls.js';
import type { Notation } from './values/notation.js';

const MAX_TYPED_ROWS = 2 ** 23;

export function plainEncoder({ format }: Notation, valueSize?: number): Encoder {
  return {
    encode({ cells: [cell] }: Row): Uint8Array {
      const text = cellText(cell);
      if (text === '') throw new MerkleError('bad-value', 'the chosen column is empty: fill it, or remove the row.');
      if (format === 'text') return Buffer.from(text);
      const bytes = parseHex(text);
      const problem = hexProblem(bytes?.length, valueSize);
      return problem ? refuseCell(text, problem) : (bytes as Buffer);
    },
  };
}

export async function* rowValues(rows: Rows, name: string, encoder: Encoder, isTyped: boolean): Batches {
  const badRows = new BadRows(name);
  const controls = new Controls(name, rows.unit.toLowerCase());

  function addBad(error: unknown, { number, fault }: Row): void {
    if (!(error instanceof MerkleError)) throw error;
    badRows.add(fault ?? new MerkleError(error.code, `${rows.unit} ${number} of ${name}: ${error.message}`));
  }

  function lookForControls(cell: unknown, number: number): void {
    if (typeof cell === 'string') controls.lookAt(cell.trim(), number);
    else if (Array.isArray(cell)) for (const item of cell) lookForControls(item, number);
  }

  function oneByOne(run: Row[]): Batch {
    const values: Uint8Array[] = [];
    for (const row of run) {
      try {
        if (row.fault) throw row.fault;
        const value = encoder.encode(row);
        if (value.length > MAX_VALUE_BYTES) refuseLongValue();
        encoder.review?.(value, 0, row.number);
        values.push(value);
        for (const cell of row.cells) lookForControls(cell, row.number);
      } catch (error) {
        addBad(error, row);
      }
    }
    return batchOf(values);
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
        throw new MerkleError('too-large', `${name} is too long: --types takes at most ${MAX_TYPED_ROWS} rows.`);
      }
      yield batch;
    }
  }

  yield* badRows.watch(batches());
  controls.warn();
  for (const warning of encoder.warnings?.() ?? []) complain(`Warning: ${warning}`);
}
