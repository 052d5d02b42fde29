// Audit paths, from a tree's levels.
import { type Levels, nodeAt } from '../levels.js';
import { climb, isInPath, siblingOf, sortedPositions } from '../positions.js';

/** The siblings that prove the values at `indices`: by level from the leaves up, then by position. */
export function batchPath(tree: Levels, indices: readonly number[]): Uint8Array[] {
  const { scheme, size } = tree;
  const path: Uint8Array[] = [];
  climb(scheme, size, sortedPositions(scheme, size, indices), (level, position, beside) => {
    if (!isInPath(scheme, beside)) return;
    const isOwnSibling = beside === 'absent' && scheme.odd === 'duplicate';
    // A missing sibling keeps its place, as no bytes.
    path.push(nodeAt(tree, level, isOwnSibling ? position : siblingOf(position)) ?? new Uint8Array(0));
  });
  return path;
}

/** The siblings of one value, leaf end first. */
export function auditPath(tree: Levels, index: number): Uint8Array[] {
  return batchPath(tree, [index]);
}
