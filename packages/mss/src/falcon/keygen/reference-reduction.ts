// The round-3 reference takes k off in fixed steps of 25 bits, and gives up on (f, g) when its doubles fall behind:
// about one solvable pair in twelve. A seed gives the same key only if we give up on the same pairs, so where the
// outcome is in doubt we take the same steps, with the same rounding.
import { type Pair, type Projector, subtractMultiple } from './babai.js';
import { takeRounded } from './polynomial.js';

const STEP_BITS = 25;
const LARGEST_STEP_BITS = 31;
/** The shift of its first step, by the polynomials' length. Longer ones lie too close together to be in doubt. */
const FIRST_SHIFTS: Record<number, number> = { 4: 3338, 8: 1654, 16: 863, 32: 461, 64: 276, 128: 173 };

/** A step needs 25 of a double's 53 bits, so a spread near 28 is the edge. */
export function mayGiveUp(projector: Projector): boolean {
  return projector.basis[0].length in FIRST_SHIFTS && projector.spread > 24;
}

/** Whether its last step could miss the nearest k. That is harmless, but it changes the rounding on the floors above. */
export function mayRoundWrongly(projector: Projector): boolean {
  return projector.spread > 12;
}

export function reduceAsReference(projector: Projector, start: Pair): Pair | undefined {
  let solution = start;
  for (let shift = FIRST_SHIFTS[start[0].length]; shift > -STEP_BITS; shift -= STEP_BITS) {
    const scale = Math.max(0, shift);
    const { k, exponent, bits } = projector.project(solution);
    if (!(bits - scale < LARGEST_STEP_BITS)) return void k.fill(0);
    solution = subtractMultiple(solution, projector.basis, takeRounded(k, exponent - scale), BigInt(scale));
  }
  return solution;
}
