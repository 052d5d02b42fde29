// Keeps SIMD lanes busy with hash chains of mixed lengths: when one ends, the next takes its lane.
import { markLanesUsed } from './lanes';
import { SPANS } from './window';

/** For each lane: its chain, or -1 when it is idle. */
const CHAINS: usize = memory.data(8 * 4, 16);

function stepsLeft(chain: i32): i32 {
  return load<i32>(SPANS + chain * 8, 4) - load<i32>(SPANS + chain * 8);
}

/** A chain's span holds its first step and its end. `run` takes that many steps in every lane. */
export function dealChains(
  count: i32,
  lanes: i32,
  enter: (lane: i32, chain: i32) => void,
  run: (steps: i32) => void,
  leave: (lane: i32, chain: i32) => void,
): void {
  markLanesUsed();
  memory.fill(CHAINS, 0xff, lanes * 4);
  for (let next = 0; ; ) {
    let steps = i32.MAX_VALUE;
    for (let lane = 0; lane < lanes; lane++) {
      while (next < count && stepsLeft(next) === 0) next++;
      if (load<i32>(CHAINS + lane * 4) < 0 && next < count) {
        store<i32>(CHAINS + lane * 4, next);
        enter(lane, next++);
      }
      const chain = load<i32>(CHAINS + lane * 4);
      if (chain >= 0) steps = min(steps, stepsLeft(chain));
    }
    if (steps === i32.MAX_VALUE) return;
    run(steps);
    for (let lane = 0; lane < lanes; lane++) {
      const chain = load<i32>(CHAINS + lane * 4);
      if (chain < 0) continue;
      store<i32>(SPANS + chain * 8, load<i32>(SPANS + chain * 8) + steps);
      if (stepsLeft(chain) > 0) continue;
      leave(lane, chain);
      store<i32>(CHAINS + lane * 4, -1);
    }
  }
}
