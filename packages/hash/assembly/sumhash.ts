// Sumhash512. The eight sums of one message fill the SIMD lanes, so messages go one at a time.
import { dealMessages, laneLength, laneTarget, STAGE } from './lanes';
import { clearRoughly, copyRoughly, STATE } from './window';

export * from './exports';
export const BLOCK_BYTES: i32 = 64;

/** For each of the 256 half-bytes of input, and each of its 16 values: the eight sums. The caller fills it. */
export const TABLE: usize = memory.data(256 * 16 * 64, 64);

/** The state's 64 bytes are followed by the block, which makes the 128 bytes that are compressed. */
function compress(): void {
  let a = i64x2.splat(0);
  let b = a;
  let c = a;
  let d = a;
  for (let at = 0; at < 128; at++) {
    const byte = i32(load<u8>(STATE + at));
    const low = TABLE + (at << 11) + ((byte & 15) << 6);
    const high = TABLE + (at << 11) + 1024 + ((byte >> 4) << 6);
    a = i64x2.add(a, i64x2.add(v128.load(low), v128.load(high)));
    b = i64x2.add(b, i64x2.add(v128.load(low, 16), v128.load(high, 16)));
    c = i64x2.add(c, i64x2.add(v128.load(low, 32), v128.load(high, 32)));
    d = i64x2.add(d, i64x2.add(v128.load(low, 48), v128.load(high, 48)));
  }
  v128.store(STATE, a);
  v128.store(STATE, b, 16);
  v128.store(STATE, c, 32);
  v128.store(STATE, d, 48);
}

export function begin(): void {
  clearRoughly(STATE, 64);
}

export function absorb(start: usize, length: i32): void {
  for (let at = 0; at < length; at += 64) {
    copyRoughly(STATE + 64, start + at, 64);
    compress();
  }
}

export function finish(start: usize, length: i32, total: f64, target: usize): void {
  const padded = (length + 80) & ~63;
  clearRoughly(start + length, padded - length);
  store<u8>(start + length, 1);
  store<u64>(start + padded - 16, u64(total) << 3);
  absorb(start, padded);
  copyRoughly(target, STATE, 64);
}

function hashFirstLane(): void {
  begin();
  finish(STAGE, laneLength(0), laneLength(0), laneTarget(0));
}

export function hashMany(count: i32): void {
  dealMessages(0, count, 1, 64, 17, 64, (_blocks: i32): void => unreachable(), hashFirstLane);
}
