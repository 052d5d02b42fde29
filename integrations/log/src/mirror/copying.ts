// Copies the tiles of one checkpoint into a store. Nothing is written until it is tied to the checkpoint's root.
import { type Job, MerkleError } from '@x/hash';
import { pacer } from '@x/hash/threads';
import { isSameFile, type LogFile, type LogStore } from '../stores/store.js';
import { bundlesOf } from '../tiles/bundle.js';
import { levelsOf, openTile, TILE_WIDTH, type Tile, tileAt, tilePath } from '../tiles/paths.js';
import type { TiledTree } from '../tiles/tiled-tree.js';

/** Of one write. The next is gathered meanwhile. */
const BATCH_BYTES = 2 ** 22;

export interface Copying extends Job {
  /** The size of the checkpoint that the store has. */
  from: number;
  /** The store has tiles past its checkpoint. They save fetching, and none is replaced with other bytes. */
  leftovers?: TiledTree;
}

/** The tiles of hashes that the bundle which ends at `end` completes: full ones, and at the log's end the open ones. */
function tilesEndingAt(end: number, size: number): Tile[] {
  const levels = levelsOf(end);
  const full = levels
    .filter((level) => end % TILE_WIDTH ** (level + 1) === 0)
    .map((level) => tileAt(level, end / TILE_WIDTH ** (level + 1) - 1, size));
  const open = end === size ? levels.map((level) => openTile(level, size)) : [];
  return [...full, ...open.filter(({ width }) => width > 0)];
}

async function checkLeftovers(store: LogStore, files: LogFile[]): Promise<void> {
  for (const [path, bytes] of files) {
    if (isSameFile((await store.read(path)) ?? bytes, bytes)) continue;
    const message = `The copy has ${path} already, with other bytes than the log's. Copy to another place.`;
    throw new MerkleError('damaged-log', message, { details: { path } });
  }
}

export async function copyTiles(source: TiledTree, store: LogStore, copying: Copying): Promise<void> {
  const { from, leftovers, signal, onProgress } = copying;
  const { size } = source.head;
  const pace = pacer(signal);
  const either = <Result>(read: (tree: TiledTree) => Promise<Result>): Promise<Result> =>
    leftovers ? read(leftovers).catch(() => read(source)) : read(source);
  let files: LogFile[] = [];
  let bytes = 0;
  let writing: Promise<void> | undefined;
  try {
    const reader = { bundle: (number: number) => either((tree) => tree.bundle(number)) };
    for await (const { first, data, spans } of bundlesOf(reader, from, size)) {
      const end = first + spans.length / 2;
      for (const tile of tilesEndingAt(end, size)) {
        const hashes = await either((tree) => tree.hashes(tile));
        files.push([tilePath(tile), hashes]);
        bytes += hashes.length;
      }
      files.push([tilePath(tileAt('entries', first / TILE_WIDTH, size)), data]);
      bytes += data.length;
      await pace();
      if (bytes < BATCH_BYTES && end < size) continue;
      // Leftovers are written again all the same, since their run may have ended before it flushed them.
      if (leftovers) await checkLeftovers(store, files);
      await writing;
      writing = store.write(files, { immutable: true });
      writing.catch(() => {});
      [files, bytes] = [[], 0];
      onProgress?.({ phase: 'mirroring', done: end - from, total: size - from });
    }
  } finally {
    await writing;
  }
}
