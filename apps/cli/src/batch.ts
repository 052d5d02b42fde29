import { toHex } from '@x/hash';
import { quote } from './terminal.js';

export const MAX_VALUE_BYTES = 16 * 2 ** 20;

/** Values with no object for each: `spans` holds the start and end of each in `data`. */
export interface Batch {
  data: Buffer;
  spans: Uint32Array;
}

/** How values are written for people and in proof files. */
export type ValueFormat = 'text' | 'hex';

export function valueAt({ data, spans }: Batch, index: number): Buffer {
  return data.subarray(spans[2 * index], spans[2 * index + 1]);
}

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
export function displayValue(value: Buffer, format: ValueFormat, limit: number = Infinity): string {
  if (format === 'text') return quote(value.toString(), limit);
  return `0x${toHex(value.subarray(0, limit / 2))}${value.length > limit / 2 ? '…' : ''}`;
}
