// Finds the tiles that a partial restore leaves past the checkpoint. Readers may have them already.
import { isSameFile, type LogFile, type LogStore } from '../stores/store.js';
import { fullPath, openTile, partialsFolder, TILE_WIDTH, type Tile, tilePath } from '../tiles/paths.js';
import { rolledBack } from './errors.js';

export interface LaterTile {
  path: string;
  /** The least size of a log that has it. */
  reached: number;
}

async function laterAt(store: LogStore, level: Tile['level'], size: number): Promise<LaterTile | undefined> {
  const open = openTile(level, size);
  const [full, names] = await Promise.all([store.read(fullPath(open)), store.list(partialsFolder(open))]);
  const width = full ? TILE_WIDTH : Math.max(0, ...names.map(Number).filter((width) => width < TILE_WIDTH));
  if (width <= open.width) return undefined;
  const entriesEach = level === 'entries' ? 1 : TILE_WIDTH ** level;
  return { path: tilePath({ ...open, width }), reached: (open.number * TILE_WIDTH + width) * entriesEach };
}

/** A tile of one of these levels that a log of this size cannot have. */
export async function findLaterTile(
  store: LogStore,
  levels: Tile['level'][],
  size: number,
): Promise<LaterTile | undefined> {
  return (await Promise.all(levels.map((level) => laterAt(store, level, size)))).find(Boolean);
}

/** Throws if the store has any of these tiles with other bytes. */
export async function checkSameTiles(store: LogStore, files: LogFile[]): Promise<void> {
  const stored = await Promise.all(files.map(([path]) => store.read(path)));
  const [path] = files.find(([, bytes], at) => stored[at] && !isSameFile(stored[at], bytes)) ?? [];
  if (path) throw rolledBack(`${path} holds other entries than the journal does`, { path });
}
