import { SLICE_LENGTH } from '@x/hash/text';

/** Joins short pieces, since each write has a cost of its own. */
export function* gathered(...runs: Iterable<string>[]): Iterable<string> {
  let text = '';
  for (const pieces of runs) {
    for (const piece of pieces) {
      text += piece;
      if (text.length < SLICE_LENGTH) continue;
      yield text;
      text = '';
    }
  }
  if (text) yield text;
}

const BLOCK_BYTES = 2 ** 20;
const MOST_BYTES_IN_A_UNIT = 3;

/** `gathered` for a long output, in blocks of UTF-8. A block is overwritten once the next is asked for. */
export function* inBlocks(pieces: Iterable<string>): Iterable<string | Uint8Array> {
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  let filled = 0;
  for (const piece of pieces) {
    const room = MOST_BYTES_IN_A_UNIT * piece.length;
    if (filled > 0 && filled + room > BLOCK_BYTES) {
      yield block.subarray(0, filled);
      filled = 0;
    }
    if (room > BLOCK_BYTES) yield piece;
    else filled += block.write(piece, filled);
  }
  if (filled > 0) yield block.subarray(0, filled);
}
