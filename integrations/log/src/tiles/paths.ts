// Which tiles a log has, and their names (c2sp.org/tlog-tiles). Sizes go up to 2^53, so there are no bit operators.
export const CHECKPOINT_PATH = 'checkpoint';
export const TILE_HEIGHT = 8;
export const TILE_WIDTH = 256;

export interface Tile {
  /** A bundle of entries is numbered as the tile of their hashes, at level 0. */
  level: number | 'entries';
  number: number;
  width: number;
}

const MAX_LEVEL = 63;
const TILE_PATH = /^tile\/(entries|\d{1,2})\/((?:x\d{3}\/){0,5}\d{3})(?:\.p\/(\d{1,3}))?$/;

/** How many hashes, or entries, a level has. */
export function countAt(level: Tile['level'], size: number): number {
  return level === 'entries' ? size : Math.floor(size / TILE_WIDTH ** level);
}

/** Its width is 0 if the log has not reached it. */
export function tileAt(level: Tile['level'], number: number, size: number): Tile {
  return { level, number, width: Math.max(0, Math.min(TILE_WIDTH, countAt(level, size) - number * TILE_WIDTH)) };
}

/** The tile of a level that is being filled, which may be empty. */
export function openTile(level: Tile['level'], size: number): Tile {
  return tileAt(level, Math.floor(countAt(level, size) / TILE_WIDTH), size);
}

/** The levels that have a hash, from 0 up. */
export function levelsOf(size: number): number[] {
  const levels: number[] = [];
  while (countAt(levels.length, size) > 0) levels.push(levels.length);
  return levels;
}

/** The tiles that prove a log's root at any size up to 256 smaller: at most two of each level. */
export function lastTilesOf(size: number): Tile[] {
  return levelsOf(size).flatMap((level) => {
    const numbers = [Math.max(0, size - TILE_WIDTH), size].map((index) => openTile(level, index).number);
    return [...new Set(numbers)].map((number) => tileAt(level, number, size)).filter(({ width }) => width > 0);
  });
}

export function fullPath({ level, number }: Tile): string {
  const digits = String(number);
  const padded = digits.padStart(3 * Math.ceil(digits.length / 3), '0');
  return `tile/${level}/${padded.replace(/\d{3}(?!$)/g, 'x$&/')}`;
}

export const partialsFolder = (tile: Tile): string => `${fullPath(tile)}.p`;

export function tilePath(tile: Tile): string {
  return tile.width === TILE_WIDTH ? fullPath(tile) : `${partialsFolder(tile)}/${tile.width}`;
}

/** `undefined` for anything but a tile's one spelling. */
export function parseTilePath(path: string): Tile | undefined {
  const match = TILE_PATH.exec(path);
  if (!match) return undefined;
  const level = match[1] === 'entries' ? 'entries' : Number(match[1]);
  const tile: Tile = { level, number: Number(match[2].replace(/\D/g, '')), width: Number(match[3] ?? TILE_WIDTH) };
  const isInRange = (level === 'entries' || level <= MAX_LEVEL) && tile.width >= 1 && tile.width <= TILE_WIDTH;
  return isInRange && Number.isSafeInteger(tile.number) && tilePath(tile) === path ? tile : undefined;
}
