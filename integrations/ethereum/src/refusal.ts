import { MerkleError } from '@x/hash';
import { describeValue, isBytes } from '@x/hash/internal';
import { escapeControls } from '@x/hash/text';

const MOST_QUOTED = 80;

/** Names a value in a message. Text is cut short, and all but printable ASCII is escaped. */
export function quote(value: unknown): string {
  if (typeof value !== 'string') return isBytes(value) ? `a Uint8Array of ${value.length} bytes` : describeValue(value);
  const escaped = escapeControls(JSON.stringify(value.slice(0, MOST_QUOTED)), /[^ -~]/g);
  return value.length > MOST_QUOTED ? `${escaped}…` : escaped;
}

export function refuseValue(value: unknown, reason: string): never {
  throw new MerkleError('invalid-value', `${quote(value)} ${reason}.`);
}

/** Throws the error again, with the row that caused it. */
export function blameRow(error: unknown, index: number): never {
  throw error instanceof MerkleError
    ? new MerkleError(error.code, `Row ${index}: ${error.message}`, { details: { ...error.details, index } })
    : error;
}

/** The most leaves that can be sorted, or stand in one of OpenZeppelin's trees. Others may fill 4 GiB. */
export const MOST_ROWS = 2 ** 26;

export function checkRows(rows: unknown, most: number = MOST_ROWS): void {
  if (!Array.isArray(rows)) throw new MerkleError('invalid-values', `Expected an array of rows, not ${quote(rows)}.`);
  if (rows.length === 0)
    throw new MerkleError('too-few-values', 'Expected non-zero number of leaves', { details: { size: 0, least: 1 } });
  if (rows.length > most)
    throw new MerkleError('too-large', `The limit is 2^${Math.log2(most)} leaves, but there are ${rows.length}.`, {
      details: { size: rows.length, limit: most },
    });
}
