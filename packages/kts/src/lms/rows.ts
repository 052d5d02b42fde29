// Which nodes a signer keeps. Each tree is cut into bands, from the top down, and of each band one row is kept: the nodes
// at its foot that lie under the same node as the leaf in use. All of that leaf's path follows from those rows.
import { leafAt } from './key.js';
import { type TreeType, totalHeight } from './parameters.js';

export interface Band {
  /** Which level of the key its tree is at. */
  level: number;
  /** How far its foot is above the tree's leaves. */
  foot: number;
  /** The nodes in a row. */
  width: number;
  /** How many signatures one row serves. */
  life: number;
}

/** The start of a row. */
export interface RowPart {
  band: number;
  /** Row `n` serves the signatures from `n * life` on. */
  row: number;
  count: number;
}

/** 1,024 nodes, which each claim rewrites. */
const BAND_HEIGHT = 10;

export function bandsOf(types: TreeType[]): Band[] {
  const bands: Band[] = [];
  for (const [level, { height }] of types.entries()) {
    for (let top = height; top > 0; top -= BAND_HEIGHT) {
      const foot = Math.max(0, top - BAND_HEIGHT);
      bands.push({ level, foot, width: 2 ** (top - foot), life: 2 ** (top + totalHeight(types.slice(level + 1))) });
    }
  }
  return bands;
}

/** Among all nodes at the band's foot, the position of the one above the leaf that signs number `index`. */
export function positionAt(types: TreeType[], { level, foot }: Band, index: number): number {
  return Math.floor(leafAt(types, level, index) / 2 ** foot);
}

/**
 * The rows that signature `index` needs, and of the rows after them as much as has been used of these. So the next tree
 * is made a leaf at a time and is whole when it is needed. No row is made for `end` or beyond.
 */
export function rowsDue(bands: Band[], index: number, end: number): RowPart[] {
  const current = bands.map(({ width, life }, band) => ({ band, row: Math.floor(index / life), count: width }));
  const coming = bands.flatMap(({ width, life }, band) => {
    const row = current[band].row + 1;
    return row * life < end ? { band, row, count: Math.floor((((index % life) + 1) * width) / life) } : [];
  });
  return [...current, ...coming.filter(({ count }) => count > 0)];
}
