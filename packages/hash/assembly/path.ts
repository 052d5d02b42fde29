// A whole path of 32-byte nodes. The window has a node, and for each step a sibling and a byte that is 1 if it stands
// on the left. The root takes the node's place.
import { LENGTHS, markStaged, prefixLength, STAGE, TARGETS } from './lanes';
import { copyRoughly, INPUT, PREFIX } from './window';

const SORTS_PAIRS: i32 = 1;
const HASHES_TWICE: i32 = 2;
/** The longest block of any kernel, which is the most that padding adds. */
const MOST_PADDING: i32 = 136;

function isLess(left: usize, right: usize): bool {
  return memory.compare(left, right, 32) < 0;
}

export function climbPath(flags: i32, steps: i32, hashFirstLane: () => void): void {
  store<usize>(TARGETS, INPUT);
  for (let sibling = INPUT + 32; sibling < INPUT + 32 + 33 * steps; sibling += 33) {
    const isLeft = flags & SORTS_PAIRS ? isLess(sibling, INPUT) : load<u8>(sibling, 32) !== 0;
    copyRoughly(STAGE, PREFIX, prefixLength);
    copyRoughly(STAGE + prefixLength, isLeft ? sibling : INPUT, 32);
    copyRoughly(STAGE + prefixLength + 32, isLeft ? INPUT : sibling, 32);
    store<i32>(LENGTHS, prefixLength + 64);
    hashFirstLane();
    if (flags & HASHES_TWICE) {
      copyRoughly(STAGE, INPUT, 32);
      store<i32>(LENGTHS, 32);
      hashFirstLane();
    }
  }
  markStaged(prefixLength + 64 + MOST_PADDING);
}
