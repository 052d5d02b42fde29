// Keccak-256, and the squeezing of SHAKE256, which has the same rate.
import { permuteOne } from './keccak.generated';
import { dealMessages, laneLength, laneTarget, STAGE } from './lanes';
import { climbPath } from './path';
import { absorbAtRate, absorbLast, begin, hashLanesAtRate } from './sponge';
import { copyRoughly, OUTPUT, STATE } from './window';

export * from './exports';
export { begin };
export const BLOCK_BYTES: i32 = 136;

export function absorb(start: usize, length: i32): void {
  absorbAtRate(BLOCK_BYTES, start, length);
}

export function finish(start: usize, length: i32, _total: f64, target: usize): void {
  absorbLast(BLOCK_BYTES, start, length);
  copyRoughly(target, STATE, 32);
}

/** Writes blocks of output, and leaves the state ready to give the next. */
export function squeeze(blocks: i32): void {
  for (let block = 0; block < blocks; block++) {
    copyRoughly(OUTPUT + block * BLOCK_BYTES, STATE, BLOCK_BYTES);
    permuteOne(STATE);
  }
}

function hashFirstLane(): void {
  begin();
  finish(STAGE, laneLength(0), 0, laneTarget(0));
}

function hashLanes(blocks: i32): void {
  hashLanesAtRate(BLOCK_BYTES, blocks, 32);
}

export function hashMany(count: i32): void {
  dealMessages(0, count, 2, BLOCK_BYTES, 1, 32, hashLanes, hashFirstLane);
}

export function climb(flags: i32, steps: i32): void {
  climbPath(flags, steps, hashFirstLane);
}
