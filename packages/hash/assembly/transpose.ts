// Between four messages, each in one piece, and vectors that hold one 32-bit word of each.
import { laneTarget } from './lanes';

function ordered(words: v128, bigEndian: bool): v128 {
  return bigEndian ? i8x16.shuffle(words, words, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12) : words;
}

/** Transposes four rows of four words, and stores the columns at four addresses. */
export function transpose(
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

/** Reads `bytes` bytes from each of four places, `stride` apart, as one vector for each word. */
export function gatherWords(target: usize, source: usize, stride: i32, bytes: i32, bigEndian: bool): void {
  for (let at = 0; at < bytes; at += 16) {
    const from = source + at;
    const to = target + at * 4;
    const a = v128.load(from);
    const b = v128.load(from + stride);
    const c = v128.load(from + 2 * stride);
    inline.always(transpose(a, b, c, v128.load(from + 3 * stride), to, to + 16, to + 32, to + 48, bigEndian));
  }
}

/** Writes eight vectors of state as each lane's 32-byte digest. */
export function scatterDigests(state: usize, bigEndian: bool): void {
  for (let at = 0; at < 32; at += 16) {
    const from = state + at * 4;
    inline.always(
      transpose(
        v128.load(from),
        v128.load(from, 16),
        v128.load(from, 32),
        v128.load(from, 48),
        laneTarget(0) + at,
        laneTarget(1) + at,
        laneTarget(2) + at,
        laneTarget(3) + at,
        bigEndian,
      ),
    );
  }
}

/** Copies eight words to all four lanes. */
export function spreadState(target: usize, words: usize): void {
  for (let word = 0; word < 8; word++) v128.store(target + word * 16, v128.load32_splat(words + word * 4));
}
