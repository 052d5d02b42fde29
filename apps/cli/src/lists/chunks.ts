import { MerkleError } from '@x/hash';
import { BLOCK_BYTES, MAX_VALUE_BYTES, type Source } from '../io/source.js';
import type { Batch } from './values/batch.js';

function cut(data: Buffer, chunkSize: number): Batch {
  const spans = new Uint32Array(2 * Math.ceil(data.length / chunkSize));
  for (let at = 0, start = 0; at < spans.length; at += 2, start += chunkSize) {
    spans[at] = start;
    spans[at + 1] = Math.min(start + chunkSize, data.length);
  }
  return { data, spans };
}

/** The exact bytes, in pieces of one size. The last piece may be shorter. */
export async function* readChunks(source: Source, chunkSize: number): AsyncIterable<Batch> {
  if (chunkSize < 1 || chunkSize > MAX_VALUE_BYTES) {
    throw new MerkleError('bad-usage', `--chunk must be from 1 to ${MAX_VALUE_BYTES} bytes, not ${chunkSize}.`);
  }
  const window = Buffer.allocUnsafe(chunkSize * Math.ceil(BLOCK_BYTES / chunkSize));
  let filled = 0;
  for await (const block of source.blocks) {
    // With the usual sizes, the chunks can stay where they were read.
    if (filled === 0 && block.length === window.length) {
      yield cut(block, chunkSize);
      continue;
    }
    for (let at = 0; at < block.length; ) {
      const copied = block.copy(window, filled, at);
      at += copied;
      filled = (filled + copied) % window.length;
      if (filled === 0) yield cut(window, chunkSize);
    }
  }
  if (filled > 0) yield cut(window.subarray(0, filled), chunkSize);
}
