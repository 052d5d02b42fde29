// SHA-256 (FIPS 180-4): eight messages at once, or one by itself.
import { dealEvenly } from './even';
import { dealMessages, LENGTHS, laneLength, laneStart, laneTarget, SCRATCH, STAGE } from './lanes';
import { climbPath } from './path';
import { compressLanes, compressOne, compressScheduledLanes, INITIAL, K, PAIR_PADDING } from './sha256.generated';
import { LANE_STATE, ROW } from './sha256-chains';
import { gatherBlock, scatterDigests, spreadState } from './transpose';
import { clearRoughly, copyRoughly, STATE } from './window';

export * from './exports';
export { advanceChains } from './sha256-chains';
export const BLOCK_BYTES: i32 = 64;

/** The state after the blocks that all messages begin with, and their length. */
const RESUMED: usize = memory.data(32, 16);
let skipped: i32 = 0;

/** Has messages go on from the present state, as if after that many bytes, until it is called with 0. */
export function resume(bytes: i32): void {
  skipped = bytes;
  copyRoughly(RESUMED, bytes > 0 ? STATE : INITIAL, 32);
}

export function begin(): void {
  copyRoughly(STATE, skipped > 0 ? RESUMED : INITIAL, 32);
}

export function absorb(start: usize, length: i32): void {
  for (let at = 0; at < length; at += 64) compressOne(STATE, start + at, SCRATCH);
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
  finish(STAGE, laneLength(0), skipped + laneLength(0), laneTarget(0));
}

function absorbLanes(block: i32): void {
  for (let lane = 0; lane < 8; lane += 4) inline.always(gatherBlock(SCRATCH + 4 * lane, ROW, lane, block, true));
  compressLanes(LANE_STATE, SCRATCH, K);
}

function allHaveLength(length: i32): bool {
  const wanted = i32x4.splat(length);
  return i32x4.all_true(v128.and(i32x4.eq(v128.load(LENGTHS), wanted), i32x4.eq(v128.load(LENGTHS, 16), wanted)));
}

function hashLanes(blocks: i32): void {
  spreadState(LANE_STATE, ROW, skipped > 0 ? RESUMED : INITIAL);
  if (skipped === 0 && allHaveLength(64)) {
    // Two digests fill a block, and the block after them is always the same.
    absorbLanes(0);
    compressScheduledLanes(LANE_STATE, SCRATCH, PAIR_PADDING);
  } else {
    for (let lane = 0; lane < 8; lane++) {
      store<u8>(laneStart(lane) + laneLength(lane), 0x80);
      store<u64>(laneStart(lane) + blocks * 64 - 8, bswap<u64>(u64(skipped + laneLength(lane)) << 3));
    }
    for (let block = 0; block < blocks; block++) absorbLanes(block);
  }
  for (let lane = 0; lane < 8; lane += 4) inline.always(scatterDigests(LANE_STATE + 4 * lane, ROW, lane, true));
}

export function hashMany(count: i32, evenSize: i32): void {
  dealMessages(dealEvenly(count, evenSize, 8, 9, hashLanes), count, 8, 64, 9, 32, hashLanes, hashFirstLane);
}

export function climb(flags: i32, steps: i32): void {
  climbPath(flags, steps, hashFirstLane);
}
