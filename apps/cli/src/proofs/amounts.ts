// The total of a list's amounts, by which a wrong unit is seen.
import type { AbiNotation } from '../lists/abi/notation.js';
import type { CommittedList } from './input/committed-list.js';

/** In base units, where the rows have amounts. */
export function totalOf({ notation, values }: CommittedList): bigint | undefined {
  const rows = notation as AbiNotation;
  return rows.amountColumn === undefined ? undefined : rows.totalOf(values);
}

export function describeTotal(total: bigint, decimals?: number): string {
  if (decimals === undefined) return `${total} base units`;
  const digits = `${total < 0n ? -total : total}`.padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const tokens = `${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, '');
  return `${total < 0n ? '-' : ''}${tokens} tokens (${total} base units)`;
}
