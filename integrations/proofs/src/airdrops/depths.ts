// The paths that contracts take. With sorted pairs they show no position, so only a length tells a leaf from a node.
import type { Verdict } from '../verify/verdict.js';

/** The depth of the deepest leaves, at which there is no inner node. */
export function fullDepth(size: number): number {
  let depth = 0;
  while (2 ** depth < size) depth++;
  return depth;
}

/** OpenZeppelin's leaves fill the last level, and the rest of the one above. */
export function heapDepths(size: number): number[] {
  const depth = fullDepth(size);
  return 2 ** depth === size ? [depth] : [depth, depth - 1];
}

/** Where odd nodes move up, the tree is a row of full ones, each smaller than the last. */
export function promotedDepths(size: number): number[] {
  const depth = fullDepth(size);
  if (2 ** depth === size || size === 0) return [depth];
  return [depth, ...promotedDepths(size - 2 ** (depth - 1)).map((below) => below + 1)];
}

/** How far below the root each leaf of a valid multiproof stands. */
export function multiProofDepths(leaves: number, proofFlags: boolean[]): number[] {
  const parents = proofFlags.flatMap((takesTwo, step) => (takesTwo ? [leaves + step, leaves + step] : [leaves + step]));
  const depths = new Array<number>(parents.length + 1).fill(0);
  for (let node = parents.length - 1; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  return depths.slice(0, leaves);
}

/** What valid paths of these lengths show of pre-hashed leaves. `leafDepths`, the deepest first, needs a trusted size. */
export function judgeLeaves(depths: number[], leafDepths?: number[]): Verdict {
  if (leafDepths && depths.some((depth) => !leafDepths.includes(depth))) {
    return 'is not for a leaf: a tree of this size has none at that depth.';
  }
  return depths.map((depth) =>
    depth === leafDepths?.[0] ? { present: true } : { present: true, mayBeInnerNode: true },
  );
}
