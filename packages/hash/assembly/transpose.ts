// Between four messages, each in one piece, and vectors that hold one 32-bit word of each.
import { evenStart, evenStride, FRAME, MASK } from './even';
import { LANE_BYTES, laneStart, laneTarget } from './lanes';

function ordered(words: v128, bigEndian: bool): v128 {
  return bigEndian ? i8x16.shuffle(words, words, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12) : words;
}

/** Transposes four rows of four words, and stores the columns at four addresses. */
function transpose(
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
  bigEndian: bool,
): void {
  const abLow = ordered(i32x4.shuffle(a, b, 0, 4, 1, 5), bigEndian);
  const abHigh = ordered(i32x4.shuffle(a, b, 2, 6, 3, 7), bigEndian);
  const cdLow = ordered(i32x4.shuffle(c, d, 0, 4, 1, 5), bigEndian);
  const cdHigh = ordered(i32x4.shuffle(c, d, 2, 6, 3, 7), bigEndian);
  v128.store(first, i64x2.shuffle(abLow, cdLow, 0, 2));
  v128.store(second, i64x2.shuffle(abLow, cdLow, 1, 3));
  v128.store(third, i64x2.shuffle(abHigh, cdHigh, 0, 2));
  v128.store(fourth, i64x2.shuffle(abHigh, cdHigh, 1, 3));
}

function gatherEvenBlock(target: usize, row: i32, lane: i32, block: i32, bigEndian: bool): void {
  const start = evenStart + lane * evenStride;
  for (let at = block * 64, to = target; at < block * 64 + 64; at += 16, to += 4 * row) {
    const mask = v128.load(MASK + at);
    const frame = v128.andnot(v128.load(FRAME + at), mask);
    const a = v128.or(frame, v128.and(mask, v128.load(start + at)));
    const b = v128.or(frame, v128.and(mask, v128.load(start + at + evenStride)));
    const c = v128.or(frame, v128.and(mask, v128.load(start + at + 2 * evenStride)));
    const d = v128.or(frame, v128.and(mask, v128.load(start + at + 3 * evenStride)));
    inline.always(transpose(a, b, c, d, to, to + row, to + 2 * row, to + 3 * row, bigEndian));
  }
}

/** Reads a 64-byte block of four lanes from `lane` on, as a vector for each word. These lie `row` bytes apart. */
export function gatherBlock(target: usize, row: i32, lane: i32, block: i32, bigEndian: bool): void {
  if (evenStride > 0) {
    inline.always(gatherEvenBlock(target, row, lane, block, bigEndian));
    return;
  }
  const start = laneStart(lane) + block * 64;
  for (let from = start, to = target; from < start + 64; from += 16, to += 4 * row) {
    const a = v128.load(from);
    const b = v128.load(from, LANE_BYTES);
    const c = v128.load(from, 2 * LANE_BYTES);
    const d = v128.load(from, 3 * LANE_BYTES);
    inline.always(transpose(a, b, c, d, to, to + row, to + 2 * row, to + 3 * row, bigEndian));
  }
}

/** Writes eight vectors of state, `row` bytes apart, as the digests of four lanes from `lane` on. */
export function scatterDigests(state: usize, row: i32, lane: i32, bigEndian: bool): void {
  for (let at = 0, from = state; at < 32; at += 16, from += 4 * row) {
    inline.always(
      transpose(
        v128.load(from),
        v128.load(from + row),
        v128.load(from + 2 * row),
        v128.load(from + 3 * row),
        laneTarget(lane) + at,
        laneTarget(lane + 1) + at,
        laneTarget(lane + 2) + at,
        laneTarget(lane + 3) + at,
        bigEndian,
      ),
    );
  }
}

/** Fills eight rows, each with one of eight words. */
export function spreadState(target: usize, row: i32, words: usize): void {
  for (let word = 0; word < 8; word++) {
    for (let at = 0; at < row; at += 16) v128.store(target + word * row + at, v128.load32_splat(words + word * 4));
  }
}
