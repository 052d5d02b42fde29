// The one reader of lists. A kind of input is a function that gives batches, chosen in `openList`.
import { MerkleError } from '@x/hash';
import type { Batch, ValueFormat } from './batch.js';
import { readChunks } from './chunks.js';
import { readLines } from './lines.js';
import type { Report } from './progress.js';
import { openSource } from './source.js';
import { cleanText } from './unicode.js';

const MAX_HELD_BYTES = 2 ** 32 - 1;
const MAX_HELD_VALUES = 2 ** 26;

export interface ListOptions {
  chunk?: number;
}

export interface List {
  name: string;
  /** The size of the input in bytes, where it is known. */
  bytes?: number;
  format: ValueFormat;
  /** A batch may be overwritten once the next is asked for. */
  batches: AsyncIterable<Batch>;
}

export function openList(input: string, options: ListOptions, report: Report): List {
  const source = openSource(input, (done, total) => report({ phase: 'reading', done, total }));
  const about = { name: source.name, bytes: source.size };
  if (options.chunk !== undefined) return { ...about, format: 'hex', batches: readChunks(source, options.chunk) };
  return { ...about, format: 'text', batches: readLines(source) };
}

/** The bytes that a value from the command line would have in such a list. */
export function parseValue(text: string, options: ListOptions): Uint8Array {
  if (options.chunk === undefined) return Buffer.from(cleanText(text));
  throw new MerkleError('bad-usage', 'The pieces that --chunk cuts are not text: choose them with --index.');
}

function checkHeld(list: List, bytes: number, values: number): void {
  if (bytes <= MAX_HELD_BYTES && values <= MAX_HELD_VALUES) return;
  throw new MerkleError(
    'too-large',
    `${list.name} is past the limit of 4 GiB or ${MAX_HELD_VALUES} values: split it. Only commit with rfc6962 has no limit.`,
  );
}

/** Holds a whole list in memory, as one batch. */
export async function loadList(list: List): Promise<Batch> {
  checkHeld(list, list.bytes ?? 0, 0);
  let data = Buffer.allocUnsafeSlow(list.bytes ?? 0);
  let spans = new Uint32Array(0);
  let filled = 0;
  let spanEnd = 0;
  for await (const batch of list.batches) {
    const first = batch.spans[0];
    const bytes = batch.data.subarray(first, batch.spans.at(-1));
    const needed = filled + bytes.length;
    checkHeld(list, needed, (spanEnd + batch.spans.length) / 2);
    if (needed > data.length) {
      const larger = Buffer.allocUnsafeSlow(Math.min(2 * needed, MAX_HELD_BYTES));
      larger.set(data.subarray(0, filled));
      data = larger;
    }
    if (spanEnd + batch.spans.length > spans.length) {
      const larger = new Uint32Array(2 * (spanEnd + batch.spans.length));
      larger.set(spans);
      spans = larger;
    }
    data.set(bytes, filled);
    for (let at = 0; at < batch.spans.length; at++) spans[spanEnd++] = batch.spans[at] - first + filled;
    filled = needed;
  }
  return { data: data.subarray(0, filled), spans: spans.subarray(0, spanEnd) };
}
