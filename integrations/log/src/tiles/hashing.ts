// A tile is a small tree of its own, so the one kernel does all the hashing.
import { concatBytes } from '@x/hash';
import { buildLevels, type Levels, rfc6962, rootOf, type Scheme } from '@x/hash/merkle';

let scheme: Scheme | undefined;

export function logScheme(): Scheme {
  scheme ??= rfc6962();
  return scheme;
}

export const treeOver = (hashes: Uint8Array): Levels => buildLevels(logScheme(), hashes);

/**
 * The right edge of a log, from the hashes of each level's open tile. The top of one tile, though not yet whole, stands
 * as one more hash at the end of the tile above. So these trees hold every node of the edge, and the last holds the root.
 */
export function edgeTrees(openTiles: Uint8Array[]): { trees: Levels[]; root: Uint8Array } {
  const trees: Levels[] = [];
  for (const hashes of openTiles) {
    const below = trees.at(-1);
    trees.push(treeOver(below?.size ? concatBytes(hashes, rootOf(below)) : hashes));
  }
  return { trees, root: rootOf(trees.at(-1) ?? treeOver(new Uint8Array(0))) };
}
