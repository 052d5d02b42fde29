// Keccak-256, two messages at once or one by itself, and the squeezing of SHAKE256, which has the same rate.
import { permuteLanes, permuteOne } from './keccak.generated';
import { dealMessages, laneLength, laneStart, laneTarget, SCRATCH, STAGE } from './lanes';
import { clearRoughly, copyRoughly, OUTPUT, STATE } from './window';

export * from './exports';
export const BLOCK_BYTES: i32 = 136;

export function begin(): void {
  clearRoughly(STATE, 200);
}

export function absorb(start: usize, length: i32): void {
  for (let block = start; block < start + length; block += BLOCK_BYTES) {
    for (let at = 0; at < BLOCK_BYTES; at += 8) store<u64>(STATE + at, load<u64>(STATE + at) ^ load<u64>(block + at));
    permuteOne(STATE);
  }
}

function pad(start: usize, length: i32, padded: i32): void {
  store<u8>(start + length, 0x01);
  store<u8>(start + padded - 1, load<u8>(start + padded - 1) | 0x80);
}

export function finish(start: usize, length: i32, _total: f64, target: usize): void {
  const padded = (length / BLOCK_BYTES + 1) * BLOCK_BYTES;
  clearRoughly(start + length, padded - length);
  pad(start, length, padded);
  absorb(start, padded);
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
  clearRoughly(SCRATCH, 400);
  for (let lane = 0; lane < 2; lane++) pad(laneStart(lane), laneLength(lane), blocks * BLOCK_BYTES);
  for (let block = 0; block < blocks * BLOCK_BYTES; block += BLOCK_BYTES) {
    for (let at = 0; at < BLOCK_BYTES; at += 8) {
      const words = v128.load64_lane(laneStart(1) + block + at, v128.load64_zero(laneStart(0) + block + at), 1);
      v128.store(SCRATCH + 2 * at, v128.xor(v128.load(SCRATCH + 2 * at), words));
    }
    permuteLanes(SCRATCH);
  }
  for (let at = 0; at < 32; at += 8) {
    store<u64>(laneTarget(0) + at, load<u64>(SCRATCH + 2 * at));
    store<u64>(laneTarget(1) + at, load<u64>(SCRATCH + 2 * at, 8));
  }
}

export function hashMany(count: i32): void {
  dealMessages(count, 2, BLOCK_BYTES, 1, 32, hashLanes, hashFirstLane);
}
