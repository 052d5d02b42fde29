// The total of a list's amounts, by which a wrong unit is seen.
import { countOf, valueAt } from '@x/hash/internal';
import type { AbiNotation } from '../lists/abi/notation.js';
import type { CommittedList } from './input/committed-list.js';

/** In base units, where the rows have amounts. */
export function totalOf({ notation, values }: CommittedList): bigint | undefined {
  const { amountColumn, amountOf } = notation as AbiNotation;
  if (amountColumn === undefined) return undefined;
  let total = 0n;
  for (let index = 0; index < countOf(values); index++) total += amountOf(valueAt(values, index));
  return total;
}

export function describeTotal(total: bigint, decimals?: number): string {
  if (decimals === undefined) return `${total} base units`;
  const digits = `${total < 0n ? -total : total}`.padStart(decimals + 1, '0');
  const point = digits.length - decimals;
  const tokens = `${digits.slice(0, point)}.${digits.slice(point)}`.replace(/\.?0*$/, '');
  return `${total < 0n ? '-' : ''}${tokens} tokens (${total} base units)`;
}
