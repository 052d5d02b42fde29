// Deals messages of mixed lengths to SIMD lanes. Each waits until enough others with as many blocks have come.
import {
  clearRoughly,
  copyRoughly,
  INPUT,
  LONGEST_MESSAGE,
  OUTPUT,
  PREFIX,
  SLACK,
  SPANS,
  STATE,
  STATE_BYTES,
} from './window';

const MOST_LANES: i32 = 8;
const SCRATCH_BYTES: i32 = 6656;
/** What a message that is hashed by itself may use of it. */
const LONE_SCRATCH_BYTES: i32 = 256;
export const LANE_BYTES: i32 = LONGEST_MESSAGE + SLACK;
/** For each lane: the prefix, the message, then zeros to the end of its last block. */
export const STAGE: usize = memory.data(MOST_LANES * LANE_BYTES, 64);
export const LENGTHS: usize = memory.data(MOST_LANES * 4, 16);
export const TARGETS: usize = memory.data(MOST_LANES * 4, 16);
/** Working memory for the rounds. */
export const SCRATCH: usize = memory.data(SCRATCH_BYTES, 64);

/** For each number of blocks: how many messages wait, and which. */
const QUEUE_BYTES: i32 = 4 + MOST_LANES * 4;
const QUEUES: usize = memory.data((LONGEST_MESSAGE / 64 + 2) * QUEUE_BYTES, 16);

export let prefixLength: i32 = 0;
let spanBase: i32 = 0;
let stagedBytes: i32 = 0;
let usedLanes: bool = false;

export function laneStart(lane: i32): usize {
  return STAGE + lane * LANE_BYTES;
}

export function laneLength(lane: i32): i32 {
  return load<i32>(LENGTHS + lane * 4);
}

export function laneTarget(lane: i32): usize {
  return load<usize>(TARGETS + lane * 4);
}

function lengthOf(message: i32): i32 {
  return load<i32>(SPANS + message * 8, 4) - load<i32>(SPANS + message * 8);
}

export function stage(lane: i32, message: i32, paddedLength: i32, digestSize: i32): void {
  const start = laneStart(lane);
  const length = prefixLength + lengthOf(message);
  copyRoughly(start, PREFIX, prefixLength);
  copyRoughly(start + prefixLength, INPUT + (load<i32>(SPANS + message * 8) - spanBase), lengthOf(message));
  clearRoughly(start + length, paddedLength - length);
  store<i32>(LENGTHS + lane * 4, length);
  store<usize>(TARGETS + lane * 4, OUTPUT + message * digestSize);
}

function drain(
  blocks: i32,
  lanes: i32,
  blockSize: i32,
  digestSize: i32,
  hashLanes: (blocks: i32) => void,
  hashFirstLane: () => void,
): void {
  const queue = QUEUES + blocks * QUEUE_BYTES;
  const waiting = load<i32>(queue);
  store<i32>(queue, 0);
  if (waiting === 1 || 4 * waiting <= lanes) {
    for (let place = 1; place <= waiting; place++) {
      stage(0, load<i32>(queue + 4 * place), blocks * blockSize, digestSize);
      hashFirstLane();
    }
    return;
  }
  // Lanes to spare repeat the last message.
  for (let lane = 0; lane < lanes; lane++) {
    stage(lane, load<i32>(queue + 4 * min(lane + 1, waiting)), blocks * blockSize, digestSize);
  }
  usedLanes = true;
  hashLanes(blocks);
}

/** Says how to read the window: the length of the prefix, and the offset that stands for its first byte. */
export function describe(prefixBytes: i32, base: i32): void {
  prefixLength = prefixBytes;
  spanBase = base;
}

/** `leastPadding` is the fewest bytes that the hash appends to a message. */
export function dealMessages(
  first: i32,
  count: i32,
  lanes: i32,
  blockSize: i32,
  leastPadding: i32,
  digestSize: i32,
  hashLanes: (blocks: i32) => void,
  hashFirstLane: () => void,
): void {
  let mostBlocks = 0;
  for (let message = first; message < count; message++) {
    const blocks = max(1, (prefixLength + lengthOf(message) + leastPadding + blockSize - 1) / blockSize);
    const queue = QUEUES + blocks * QUEUE_BYTES;
    const waiting = load<i32>(queue) + 1;
    store<i32>(queue, waiting);
    store<i32>(queue + 4 * waiting, message);
    mostBlocks = max(mostBlocks, blocks);
    if (waiting === lanes) drain(blocks, lanes, blockSize, digestSize, hashLanes, hashFirstLane);
  }
  for (let blocks = 1; blocks <= mostBlocks; blocks++) {
    const waiting = load<i32>(QUEUES + blocks * QUEUE_BYTES);
    if (waiting > 0) drain(blocks, lanes, blockSize, digestSize, hashLanes, hashFirstLane);
  }
  stagedBytes = max(stagedBytes, mostBlocks * blockSize + 16);
}

/** For a kernel that works in the first lane without `dealMessages`, so that `wipe` clears it. */
export function markStaged(staged: i32): void {
  stagedBytes = max(stagedBytes, staged + 16);
}

/** The same for all lanes. */
export function markLanesUsed(staged: i32 = 0): void {
  markStaged(staged);
  usedLanes = true;
}

/** Messages and digests may be secrets, so nothing stays behind after a call. */
export function wipe(inputBytes: i32, outputBytes: i32): void {
  clearRoughly(INPUT, inputBytes);
  clearRoughly(OUTPUT, outputBytes);
  clearRoughly(PREFIX, prefixLength);
  clearRoughly(STATE, STATE_BYTES);
  clearRoughly(SCRATCH, usedLanes ? SCRATCH_BYTES : LONE_SCRATCH_BYTES);
  const lanes = usedLanes ? MOST_LANES : 1;
  for (let lane = 0; lane < lanes; lane++) clearRoughly(laneStart(lane), stagedBytes);
  stagedBytes = 0;
  usedLanes = false;
}
