// Winternitz chains of SHA-256(prefix ‖ chain ‖ step ‖ value), which is one block. Values stay in their lanes throughout.
import { dealChains } from './chain-lanes';
import { SCRATCH } from './lanes';
import { compressLanes, INITIAL, K } from './sha256.generated';
import { spreadState } from './transpose';
import { INPUT, PREFIX, SPANS } from './window';

/** One word of each of the eight lanes. */
export const ROW: i32 = 32;
export const LANE_STATE: usize = SCRATCH + 200 * ROW;
/** The word of the message that holds the chain's number and the step, without the value's first byte. */
const COUNTERS: usize = memory.data(ROW, 16);

let firstChain: i32 = 0;
let chainsPerKey: u32 = 0;
let valueWords: i32 = 0;

function enter(lane: i32, chain: i32): void {
  const place: u32 = firstChain + chain;
  // The prefix ends with the number of the first key.
  store<u32>(SCRATCH + 4 * ROW + lane * 4, bswap<u32>(load<u32>(PREFIX, 16)) + place / chainsPerKey);
  store<i32>(COUNTERS + lane * 4, ((place % chainsPerKey) << 16) | (load<i32>(SPANS + chain * 8) << 8));
  for (let word = 0; word < valueWords; word++) {
    store<u32>(LANE_STATE + word * ROW + lane * 4, bswap<u32>(load<u32>(INPUT + (chain * valueWords + word) * 4)));
  }
}

function leave(lane: i32, chain: i32): void {
  for (let word = 0; word < valueWords; word++) {
    store<u32>(INPUT + (chain * valueWords + word) * 4, bswap<u32>(load<u32>(LANE_STATE + word * ROW + lane * 4)));
  }
}

function run(steps: i32): void {
  for (let step = 0; step < steps; step++) {
    for (let group = 0; group < ROW; group += 16) {
      let carried = v128.load(COUNTERS + group);
      v128.store(COUNTERS + group, i32x4.add(carried, i32x4.splat(1 << 8)));
      // The value starts three bytes into word 5.
      for (let word = 0; word < valueWords; word++) {
        const value = v128.load(LANE_STATE + word * ROW + group);
        v128.store(SCRATCH + (5 + word) * ROW + group, v128.or(carried, i32x4.shr_u(value, 24)));
        carried = i32x4.shl(value, 8);
      }
      v128.store(SCRATCH + (5 + valueWords) * ROW + group, v128.or(carried, i32x4.splat(0x80)));
    }
    spreadState(LANE_STATE, ROW, INITIAL);
    compressLanes(LANE_STATE, SCRATCH, K);
  }
}

export function advanceChains(count: i32, first: i32, perKey: i32, valueSize: i32): void {
  firstChain = first;
  chainsPerKey = perKey;
  valueWords = valueSize >> 2;
  memory.fill(SCRATCH, 0, 16 * ROW);
  for (let at = 0; at < ROW; at += 4) {
    for (let word = 0; word < 4; word++)
      store<u32>(SCRATCH + word * ROW + at, bswap<u32>(load<u32>(PREFIX + word * 4)));
    store<i32>(SCRATCH + 15 * ROW + at, (23 + valueSize) * 8);
  }
  dealChains(count, 8, enter, run, leave);
}
