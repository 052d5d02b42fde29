// Messages of one size are not staged. The lanes read each value where it lies in the window, through a mask that puts
// the prefix and the padding around it, from a frame that they share.
import { LANE_BYTES, LENGTHS, markLanesUsed, prefixLength, STAGE, stage, TARGETS } from './lanes';
import { clearRoughly, INPUT, OUTPUT } from './window';

export const FRAME: usize = STAGE;
/** All ones where the value goes. */
export const MASK: usize = memory.data(LANE_BYTES, 64);

/** Where the first lane's message would begin, and how far apart the lanes' are: 0 while messages are staged. */
export let evenStart: usize = 0;
export let evenStride: i32 = 0;

/** Hashes as many of the messages as fill all lanes, and returns that number. A `size` of 0 says that they differ. */
export function dealEvenly(
  count: i32,
  size: i32,
  lanes: i32,
  leastPadding: i32,
  hashLanes: (blocks: i32) => void,
): i32 {
  const dealt = size > 0 ? count - (count % lanes) : 0;
  if (dealt === 0) return 0;
  const length = prefixLength + size;
  const blocks = (length + leastPadding + 63) >> 6;
  stage(0, 0, 64 * blocks, 32);
  clearRoughly(MASK, 64 * blocks);
  memory.fill(MASK + prefixLength, 0xff, size);
  for (let lane = 0; lane < lanes; lane++) store<i32>(LENGTHS + 4 * lane, length);
  evenStride = size;
  for (let first = 0; first < dealt; first += lanes) {
    evenStart = INPUT + first * size - prefixLength;
    for (let lane = 0; lane < lanes; lane++) store<usize>(TARGETS + 4 * lane, OUTPUT + 32 * (first + lane));
    hashLanes(blocks);
  }
  evenStride = 0;
  markLanesUsed(64 * blocks);
  return dealt;
}
