// SHA-256 (FIPS 180-4): four messages at once, or one by itself.
import { dealMessages, LANE_BYTES, LENGTHS, laneLength, laneStart, laneTarget, SCRATCH, STAGE } from './lanes';
import { compressLanes, compressOne, compressScheduledLanes, INITIAL, PAIR_PADDING } from './sha256.generated';
import { gatherWords, scatterDigests, spreadState } from './transpose';
import { clearRoughly, copyRoughly, STATE } from './window';

export * from './exports';
export const BLOCK_BYTES: i32 = 64;

const SCHEDULE: usize = SCRATCH;
const LANE_STATE: usize = SCRATCH + 1024;

export function begin(): void {
  copyRoughly(STATE, INITIAL, 32);
}

export function absorb(start: usize, length: i32): void {
  for (let at = 0; at < length; at += 64) compressOne(STATE, start + at);
}

export function finish(start: usize, length: i32, total: f64, target: usize): void {
  const padded = (length + 72) & ~63;
  clearRoughly(start + length, padded - length);
  store<u8>(start + length, 0x80);
  store<u64>(start + padded - 8, bswap<u64>(u64(total) << 3));
  absorb(start, padded);
  for (let at = 0; at < 32; at += 4) store<u32>(target + at, bswap<u32>(load<u32>(STATE + at)));
}

function hashFirstLane(): void {
  begin();
  finish(STAGE, laneLength(0), laneLength(0), laneTarget(0));
}

function absorbLanes(block: i32): void {
  gatherWords(SCHEDULE, STAGE + block * 64, LANE_BYTES, 64, true);
  compressLanes(LANE_STATE, SCHEDULE);
}

function hashLanes(blocks: i32): void {
  spreadState(LANE_STATE, INITIAL);
  if (i32x4.all_true(i32x4.eq(v128.load(LENGTHS), i32x4.splat(64)))) {
    // Two digests fill a block, and the block after them is always the same.
    absorbLanes(0);
    compressScheduledLanes(LANE_STATE, PAIR_PADDING);
  } else {
    for (let lane = 0; lane < 4; lane++) {
      store<u8>(laneStart(lane) + laneLength(lane), 0x80);
      store<u32>(laneStart(lane) + blocks * 64 - 4, bswap<u32>(laneLength(lane) << 3));
    }
    for (let block = 0; block < blocks; block++) absorbLanes(block);
  }
  scatterDigests(LANE_STATE, true);
}

export function hashMany(count: i32): void {
  dealMessages(count, 4, 64, 9, 32, hashLanes, hashFirstLane);
}
