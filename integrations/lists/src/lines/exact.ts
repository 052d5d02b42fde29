// The exact bytes of a file, cut at LF or into pieces of one size.
import { MerkleError } from '@x/hash';
import { joinBytes } from '@x/hash/internal';
import { type Batch, type Batches, batchOf, MAX_VALUE_BYTES } from '@x/proofs/values';
import { BLOCK_BYTES, type Blocks, type Source } from '../source/source.js';
import { LF, refuseLine } from '../source/text.js';

/** Only LF ends a line. A CR, a byte-order mark and an empty line all count. */
export async function* readRawLines({ blocks, name }: Source): Batches {
  const spans = new Uint32Array(2 * BLOCK_BYTES);
  // The line that began in an earlier block. The others stay where they were read.
  let held: Uint8Array[] = [];
  let heldBytes = 0;
  function hold(piece: Uint8Array): void {
    held.push(new Uint8Array(piece));
    heldBytes += piece.length;
    if (heldBytes > MAX_VALUE_BYTES) refuseLine('tooLong', name);
  }
  for await (const data of blocks) {
    let start = data.indexOf(LF) + 1;
    if (start > 0) {
      hold(data.subarray(0, start - 1));
      yield batchOf([joinBytes(held)]);
      [held, heldBytes] = [[], 0];
      let count = 0;
      for (let end = data.indexOf(LF, start); end >= 0; start = end + 1, end = data.indexOf(LF, start)) {
        spans[count++] = start;
        spans[count++] = end;
      }
      yield { data, spans: spans.subarray(0, count) };
    }
    hold(data.subarray(start));
  }
  if (heldBytes > 0) yield batchOf([joinBytes(held)]);
}

function cut(data: Uint8Array, chunkSize: number): Batch {
  const spans = new Uint32Array(2 * Math.ceil(data.length / chunkSize));
  for (let at = 0, start = 0; at < spans.length; at += 2, start += chunkSize) {
    spans[at] = start;
    spans[at + 1] = Math.min(start + chunkSize, data.length);
  }
  return { data, spans };
}

/** The last piece may be shorter. */
export async function* readChunks(blocks: Blocks, chunkSize: number): Batches {
  if (chunkSize < 1 || chunkSize > MAX_VALUE_BYTES) {
    throw new MerkleError('bad-usage', `\`chunk\` must be from 1 to ${MAX_VALUE_BYTES} bytes, not ${chunkSize}.`, {
      details: { option: 'chunk', limit: MAX_VALUE_BYTES },
    });
  }
  const window = new Uint8Array(chunkSize * Math.ceil(BLOCK_BYTES / chunkSize));
  let filled = 0;
  for await (const block of blocks) {
    // With the usual sizes, the chunks can stay where they were read.
    if (filled === 0 && block.length === window.length) {
      yield cut(block, chunkSize);
      continue;
    }
    for (let at = 0; at < block.length; ) {
      const piece = block.subarray(at, at + window.length - filled);
      window.set(piece, filled);
      at += piece.length;
      filled = (filled + piece.length) % window.length;
      if (filled === 0) yield cut(window, chunkSize);
    }
  }
  if (filled > 0) yield cut(window.subarray(0, filled), chunkSize);
}
