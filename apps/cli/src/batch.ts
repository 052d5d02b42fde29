import { type Batch as AnyBatch, toHex } from '@x/hash';
import { quote } from './terminal.js';

export const MAX_VALUE_BYTES = 16 * 2 ** 20;

/** The readers give only the kind with `spans`, since a list's values differ in size. */
export type Batch = Extract<AnyBatch, { spans: Uint32Array }>;

/** How values are written for people and in proof files. */
export type ValueFormat = 'text' | 'hex';

export function indicesOf({ data, spans }: Batch, value: Uint8Array): number[] {
  const indices: number[] = [];
  for (let at = 0; at < spans.length; at += 2) {
    const start = spans[at];
    if (spans[at + 1] - start !== value.length) continue;
    let same = 0;
    while (same < value.length && data[start + same] === value[same]) same++;
    if (same === value.length) indices.push(at / 2);
  }
  return indices;
}

/** Text is always quoted and bytes never are, so that neither can pass for the other. */
export function displayValue(value: Uint8Array, format: ValueFormat, limit: number = Infinity): string {
  if (format === 'text') return quote(Buffer.from(value).toString(), limit);
  return `0x${toHex(value.subarray(0, limit / 2))}${value.length > limit / 2 ? '…' : ''}`;
}
