// Unkeyed BLAKE2s with a 32-byte digest (RFC 7693): four messages at once, or one by itself.
import { compressLanes, compressOne, INITIAL } from './blake2s.generated';
import { dealEvenly } from './even';
import { dealMessages, LENGTHS, laneLength, laneTarget, SCRATCH, STAGE } from './lanes';
import { climbPath } from './path';
import { gatherBlock, scatterDigests, spreadState } from './transpose';
import { clearRoughly, copyRoughly, STATE } from './window';

export * from './exports';
export const BLOCK_BYTES: i32 = 64;

const ABSORBED: usize = STATE + 32;
const WORDS: usize = SCRATCH;
const LANE_STATE: usize = SCRATCH + 256;

export function begin(): void {
  copyRoughly(STATE, INITIAL, 32);
  store<u64>(ABSORBED, 0);
}

function absorbBlock(start: usize, length: i32, lastFlag: u32): void {
  const absorbed = load<u64>(ABSORBED) + u64(length);
  store<u64>(ABSORBED, absorbed);
  compressOne(STATE, start, u32(absorbed), u32(absorbed >> 32), lastFlag);
}

export function absorb(start: usize, length: i32): void {
  for (let at = 0; at < length; at += 64) absorbBlock(start + at, 64, 0);
}

export function finish(start: usize, length: i32, _total: f64, target: usize): void {
  const lastBlock = max(length - 1, 0) & ~63;
  clearRoughly(start + length, lastBlock + 64 - length);
  absorb(start, lastBlock);
  absorbBlock(start + lastBlock, length - lastBlock, u32.MAX_VALUE);
  copyRoughly(target, STATE, 32);
}

function hashFirstLane(): void {
  begin();
  finish(STAGE, laneLength(0), 0, laneTarget(0));
}

function hashLanes(blocks: i32): void {
  spreadState(LANE_STATE, 16, INITIAL);
  for (let block = 1; block <= blocks; block++) {
    inline.always(gatherBlock(WORDS, 16, 0, block - 1, false));
    const absorbed = i32x4.min_u(v128.load(LENGTHS), i32x4.splat(block * 64));
    compressLanes(LANE_STATE, WORDS, absorbed, i32x4.splat(0), i32x4.splat(block === blocks ? -1 : 0));
  }
  inline.always(scatterDigests(LANE_STATE, 16, 0, false));
}

export function hashMany(count: i32, evenSize: i32): void {
  dealMessages(dealEvenly(count, evenSize, 4, 0, hashLanes), count, 4, 64, 0, 32, hashLanes, hashFirstLane);
}

export function climb(flags: i32, steps: i32): void {
  climbPath(flags, steps, hashFirstLane);
}
