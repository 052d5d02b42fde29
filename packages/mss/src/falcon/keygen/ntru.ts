// Solves fG − gF = q: down the tower of field norms to two integers, then back up, shortening at each floor.
import type { Steps } from '@x/hash/threads';
import { type Pair, Projector, reduce, subtractMultiple } from './babai.js';
import { LONGEST_DEEP, solveDeepFloors } from './deep-floors.js';
import { fieldNorm, lift, type Polynomial, takeRounded } from './polynomial.js';

// The round-3 reference takes k off in fixed steps of 25 bits, and gives up on (f, g) when its doubles fall behind:
// about one solvable pair in twelve. A seed gives the same key only if we give up on the same pairs, so where the
// outcome is in doubt we take the same steps, with the same rounding.

const STEP_BITS = 25;
const LARGEST_STEP_BITS = 31;
/** The shift of its first step, by the polynomials' length. Longer ones lie too close together to be in doubt. */
const FIRST_SHIFTS: Record<number, number> = { 4: 3338, 8: 1654, 16: 863, 32: 461, 64: 276, 128: 173 };

/** A step needs 25 of a double's 53 bits, so a spread near 28 is the edge. */
function mayGiveUp(projector: Projector): boolean {
  return projector.basis[0].length in FIRST_SHIFTS && projector.spread > 24;
}

/** Whether its last step could miss the nearest k. That is harmless, but it changes the rounding on the floors above. */
function mayRoundWrongly(projector: Projector): boolean {
  return projector.spread > 12;
}

function reduceAsReference(projector: Projector, start: Pair): Pair | undefined {
  let solution = start;
  for (let shift = FIRST_SHIFTS[start[0].length]; shift > -STEP_BITS; shift -= STEP_BITS) {
    const scale = Math.max(0, shift);
    const { k, exponent, bits } = projector.project(solution);
    if (!(bits - scale < LARGEST_STEP_BITS)) return void k.fill(0);
    solution = subtractMultiple(solution, projector.basis, takeRounded(k, exponent - scale), BigInt(scale));
  }
  return solution;
}

interface Floor {
  projector: Projector;
  /** Whether the key could depend on how the reference rounds here. */
  isInDoubt: boolean;
}

/** The F and G that Babai's rounding leaves, or `undefined` if there are none or the reference would not find them. */
export function* solveNtru(f: Polynomial, g: Polynomial): Steps<Pair | undefined> {
  // From the bottom up.
  const floors: Floor[] = [];
  try {
    let basis: Pair = [f, g];
    for (let isAtRisk = false; basis[0].length > 1; basis = basis.map(fieldNorm) as Pair) {
      const projector = new Projector(basis);
      isAtRisk ||= mayGiveUp(projector);
      floors.unshift({ projector, isInDoubt: isAtRisk && mayRoundWrongly(projector) });
      yield;
    }
    // The floor of length 2 has one pair of roots, so it is never in doubt.
    const deep = floors.findIndex(({ projector, isInDoubt }) => isInDoubt || projector.basis[0].length > LONGEST_DEEP);
    let solution = solveDeepFloors([basis, ...floors.slice(0, deep).map(({ projector }) => projector.basis)]);
    for (const { projector, isInDoubt } of floors.slice(deep)) {
      if (!solution) return undefined;
      yield;
      const lifted: Pair = [lift(solution[0], projector.basis[1]), lift(solution[1], projector.basis[0])];
      solution = isInDoubt ? reduceAsReference(projector, lifted) : reduce(projector, lifted);
    }
    return solution;
  } finally {
    for (const { projector } of floors) projector.destroy();
  }
}
