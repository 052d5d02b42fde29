// IOTA's Kerl on bytes: Keccak-384, whose digest is then brought into the range of 242 trits.
import { dealChains } from './chain-lanes';
import { permuteLanes } from './keccak.generated';
import { HALF, MODULUS } from './kerl.generated';
import { dealMessages, laneLength, laneTarget, SCRATCH, STAGE } from './lanes';
import { absorbAtRate, absorbLast, begin, hashLanesAtRate } from './sponge';
import { copyRoughly, INPUT, STATE } from './window';

export * from './exports';
export { begin };
export const BLOCK_BYTES: i32 = 104;

/** The number is six big-endian words, `stride` bytes apart. */
function correct(start: usize, stride: i32): void {
  // Inverting a negative x gives -x - 1, so x < -H when that is H or more.
  const sign = u64(i64(load<i8>(start)) >> 63);
  let isOutside = sign !== 0;
  for (let word = 0; word < 6; word++) {
    const magnitude = bswap<u64>(load<u64>(start + word * stride)) ^ sign;
    const half = load<u64>(HALF + word * 8);
    if (magnitude === half) continue;
    isOutside = magnitude > half;
    break;
  }
  if (!isOutside) return;
  // Likewise x + T is the inverse of (inverse of x) - T.
  for (let word = 5, borrow = false; word >= 0; word--) {
    const magnitude = bswap<u64>(load<u64>(start + word * stride)) ^ sign;
    const taken = load<u64>(MODULUS + word * 8) + u64(borrow);
    store<u64>(start + word * stride, bswap<u64>((magnitude - taken) ^ sign));
    borrow = magnitude < taken;
  }
}

export function absorb(start: usize, length: i32): void {
  absorbAtRate(BLOCK_BYTES, start, length);
}

export function finish(start: usize, length: i32, _total: f64, target: usize): void {
  absorbLast(BLOCK_BYTES, start, length);
  correct(STATE, 8);
  copyRoughly(target, STATE, 48);
}

function hashFirstLane(): void {
  begin();
  finish(STAGE, laneLength(0), 0, laneTarget(0));
}

function hashLanes(blocks: i32): void {
  hashLanesAtRate(BLOCK_BYTES, blocks, 48);
  for (let lane = 0; lane < 2; lane++) correct(laneTarget(lane), 8);
}

export function hashMany(count: i32): void {
  dealMessages(0, count, 2, BLOCK_BYTES, 1, 48, hashLanes, hashFirstLane);
}

function enter(lane: i32, chain: i32): void {
  for (let at = 0; at < 48; at += 8) store<u64>(SCRATCH + 2 * at + lane * 8, load<u64>(INPUT + chain * 48 + at));
}

function leave(lane: i32, chain: i32): void {
  for (let at = 0; at < 48; at += 8) store<u64>(INPUT + chain * 48 + at, load<u64>(SCRATCH + 2 * at + lane * 8));
}

/** A digest lies just where the next message must, so only the padding is written anew. */
function run(steps: i32): void {
  for (let step = 0; step < steps; step++) {
    for (let word = 7; word < 25; word++) v128.store(SCRATCH + word * 16, i64x2.splat(0));
    v128.store(SCRATCH + 6 * 16, i64x2.splat(0x01));
    v128.store(SCRATCH + 12 * 16, i64x2.splat(i64.MIN_VALUE));
    permuteLanes(SCRATCH);
    correct(SCRATCH, 16);
    correct(SCRATCH + 8, 16);
  }
}

export function advanceChains(count: i32): void {
  dealChains(count, 2, enter, run, leave);
}
