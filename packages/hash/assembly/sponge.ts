// The Keccak sponge with its original padding, for any rate: two messages at once, or one by itself.
import { permuteLanes, permuteOne } from './keccak.generated';
import { laneLength, laneStart, laneTarget, SCRATCH } from './lanes';
import { clearRoughly, STATE } from './window';

export function begin(): void {
  clearRoughly(STATE, 200);
}

export function absorbAtRate(rate: i32, start: usize, length: i32): void {
  for (let block = start; block < start + length; block += rate) {
    for (let at = 0; at < rate; at += 8) store<u64>(STATE + at, load<u64>(STATE + at) ^ load<u64>(block + at));
    permuteOne(STATE);
  }
}

function pad(start: usize, length: i32, padded: i32): void {
  store<u8>(start + length, 0x01);
  store<u8>(start + padded - 1, load<u8>(start + padded - 1) | 0x80);
}

/** Leaves the digest at the front of the state. */
export function absorbLast(rate: i32, start: usize, length: i32): void {
  const padded = (length / rate + 1) * rate;
  clearRoughly(start + length, padded - length);
  pad(start, length, padded);
  absorbAtRate(rate, start, padded);
}

export function hashLanesAtRate(rate: i32, blocks: i32, digestSize: i32): void {
  clearRoughly(SCRATCH, 400);
  for (let lane = 0; lane < 2; lane++) pad(laneStart(lane), laneLength(lane), blocks * rate);
  for (let block = 0; block < blocks * rate; block += rate) {
    for (let at = 0; at < rate; at += 8) {
      const words = v128.load64_lane(laneStart(1) + block + at, v128.load64_zero(laneStart(0) + block + at), 1);
      v128.store(SCRATCH + 2 * at, v128.xor(v128.load(SCRATCH + 2 * at), words));
    }
    permuteLanes(SCRATCH);
  }
  for (let at = 0; at < digestSize; at += 8) {
    store<u64>(laneTarget(0) + at, load<u64>(SCRATCH + 2 * at));
    store<u64>(laneTarget(1) + at, load<u64>(SCRATCH + 2 * at, 8));
  }
}
