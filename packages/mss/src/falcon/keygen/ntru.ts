// Solves fG − gF = q: down the tower of field norms to two integers, then back up, shortening at each floor.
import type { Steps } from '@x/hash/threads';
import { type Pair, Projector, reduce } from './babai.js';
import { LONGEST_DEEP, solveDeepFloors } from './deep-floors.js';
import { fieldNorm, lift, type Polynomial } from './polynomial.js';
import { mayGiveUp, mayRoundWrongly, reduceAsReference } from './reference-reduction.js';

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
