// A log may drop the tiles and bundles of its oldest entries. What tells that from damage is the shape of the gap: it
// begins at the first entry, and sound entries follow it. No signature covers this, so it is still a failure.
import { MerkleError } from '@x/hash';
import { parseTilePath, TILE_WIDTH } from '../tiles/paths.js';
import type { TiledTree } from '../tiles/tiled-tree.js';

/** The first bundle that the log still has, in a logarithmic number of reads. Throws unless that bundle is sound. */
async function firstBundleOf(tree: TiledTree): Promise<number> {
  const last = Math.ceil(tree.head.size / TILE_WIDTH) - 1;
  let [gone, kept] = [-1, 0];
  // From the start, so that a later hole is not taken for the end of the gap.
  while (kept < last && !(await tree.hasBundle(kept))) [gone, kept] = [kept, Math.min(last, 2 * kept + 1)];
  while (kept - gone > 1) {
    const middle = Math.floor((gone + kept) / 2);
    if (await tree.hasBundle(middle)) kept = middle;
    else gone = middle;
  }
  if (kept > 0) await tree.bundle(kept);
  return kept;
}

/** The error itself, unless it is about a tile that pruning explains. Then its `details` gain `prunedBefore`. */
export async function explainPruning(tree: TiledTree, error: unknown): Promise<unknown> {
  if (!(error instanceof MerkleError) || error.code !== 'missing-tile') return error;
  const tile = parseTilePath(String(error.details.path));
  if (tile?.width !== TILE_WIDTH) return error;
  const end = (tile.number + 1) * TILE_WIDTH ** (tile.level === 'entries' ? 1 : tile.level + 1);
  const prunedBefore = TILE_WIDTH * (await firstBundleOf(tree).catch(() => 0));
  if (end > prunedBefore) return error;
  const message = `The log seems to be pruned: it serves entries only from index ${prunedBefore}, and ${error.message}`;
  return new MerkleError(error.code, message, { details: { ...error.details, prunedBefore } });
}
