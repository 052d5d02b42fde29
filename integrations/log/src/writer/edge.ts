import { concatBytes } from '@x/hash';
import { hashLeaves, hashLevel } from '@x/hash/merkle';
import { HASH_BYTES } from '../notes/encoding.js';
import type { LogFile } from '../stores/store.js';
import type { Bundle } from '../tiles/bundle.js';
import { edgeTrees, logScheme } from '../tiles/hashing.js';
import { countAt, levelsOf, openTile, TILE_HEIGHT, TILE_WIDTH, type Tile, tilePath } from '../tiles/paths.js';
import type { TiledTree } from '../tiles/tiled-tree.js';

const TILE_BYTES = TILE_WIDTH * HASH_BYTES;
const NOTHING = /* @__PURE__ */ new Uint8Array(0);

/** The open tiles of a log: all that it takes to append. Nothing changes one once it is made. */
export interface Edge {
  size: number;
  /** By level. */
  hashes: Uint8Array[];
  bundle: Uint8Array;
}

/** Reads the open tiles, and checks them against the tree's root. */
export async function loadEdge(tree: TiledTree): Promise<Edge> {
  const { size } = tree.head;
  const last = openTile('entries', size);
  const [bundle, hashes] = await Promise.all([
    last.width > 0 ? tree.bundle(last.number) : undefined,
    Promise.all(levelsOf(size).map((level) => tree.hashes(openTile(level, size)))),
  ]);
  return { size, hashes, bundle: bundle?.data ?? NOTHING };
}

export const rootOfEdge = ({ hashes }: Edge): Uint8Array => edgeTrees(hashes).root;

/** The top of each full tile, all hashed together, which keeps the kernel's lanes full. */
function topsOf(tiles: Uint8Array): Uint8Array {
  let nodes = tiles;
  for (let height = 0; height < TILE_HEIGHT; height++) {
    const parents = new Uint8Array(nodes.length / 2);
    hashLevel(logScheme(), height, nodes, parents);
    nodes = parents;
  }
  return nodes;
}

/** The edge after these entries, and the tiles and bundles that they fill. */
export function extend(edge: Edge, entries: Bundle): { edge: Edge; files: LogFile[] } {
  const files: LogFile[] = [];
  const { data, spans } = entries;
  const count = spans.length / 2;
  function filler(level: Tile['level']): (bytes: Uint8Array) => void {
    let { number } = openTile(level, edge.size);
    return (bytes) => void files.push([tilePath({ level, number: number++, width: TILE_WIDTH }), bytes]);
  }

  const fillBundle = filler('entries');
  let [begun, start] = [edge.bundle, 0];
  for (let taken = TILE_WIDTH - (edge.size % TILE_WIDTH); taken <= count; taken += TILE_WIDTH) {
    const rest = data.subarray(start, spans[2 * taken - 1]);
    fillBundle(begun.length > 0 ? concatBytes(begun, rest) : rest);
    [begun, start] = [NOTHING, start + rest.length];
  }

  const hashes = [...edge.hashes];
  for (let level = 0, added = hashLeaves(logScheme(), entries); added.length > 0; level++) {
    const row = concatBytes(hashes[level] ?? NOTHING, added);
    const filled = row.length - (row.length % TILE_BYTES);
    const fillTile = filler(level);
    for (let at = 0; at < filled; at += TILE_BYTES) fillTile(row.subarray(at, at + TILE_BYTES));
    hashes[level] = row.slice(filled);
    added = filled > 0 ? topsOf(row.subarray(0, filled)) : NOTHING;
  }
  return { edge: { size: edge.size + count, hashes, bundle: concatBytes(begun, data.subarray(start)) }, files };
}

/** The partial tiles that this edge has, and that a log of size `since` has not. */
export function partialFiles({ size, hashes, bundle }: Edge, since: number): LogFile[] {
  return [...hashes.entries(), ['entries', bundle] as const]
    .filter(([level, bytes]) => bytes.length > 0 && countAt(level, size) > countAt(level, since))
    .map(([level, bytes]) => [tilePath(openTile(level, size)), bytes]);
}
