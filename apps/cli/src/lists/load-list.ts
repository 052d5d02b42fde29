import { MerkleError } from '@x/hash';
import type { List } from './list.js';
import type { Batch } from './values/batch.js';

const MAX_HELD_BYTES = 2 ** 32 - 1;
const MAX_HELD_VALUES = 2 ** 26;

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
