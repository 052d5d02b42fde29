// The tree of one checkpoint, read from tiles that anyone may have changed. None is used or kept until it is tied to
// the root: the open tiles all together, and each full tile through its hash in the tile above.
import { equalBytes, MerkleError } from '@x/hash';
import { batchSiblings, checkIndex, hashLeaves, type Levels, nodeAt, rootFromPath, rootOf } from '@x/hash/merkle';
import type { Head, Proof } from '@x/tree';
import { HASH_BYTES } from '../notes/encoding.js';
import { type Bundle, parseBundle } from './bundle.js';
import { edgeTrees, logScheme, treeOver } from './hashing.js';
import { fullPath, levelsOf, openTile, TILE_HEIGHT, TILE_WIDTH, type Tile, tileAt, tilePath } from './paths.js';

/** Of 16 KiB each. */
const MOST_CACHED_TILES = 256;

export type Read = (path: string) => Promise<Uint8Array | undefined>;

const damaged = (path: string, problem: string): MerkleError =>
  new MerkleError('damaged-tile', `${path} ${problem}.`, { details: { path } });

/** A store refuses to read a huge file. That is a fault of the log, as any other wrong length is. */
export function tooLargeAs(code: string): (error: MerkleError) => never {
  return (error: MerkleError): never => {
    throw error?.code === 'too-large' ? new MerkleError(code, error.message, { details: error.details }) : error;
  };
}

export class TiledTree {
  readonly head: Head;
  readonly #read: Read;
  #edge?: Promise<Levels[]>;
  /** By level and number, the least recently used first. */
  readonly #fullTiles = new Map<string, Promise<Levels>>();

  constructor(head: Head, read: Read) {
    this.head = head;
    this.#read = read;
  }

  /** The hashes of a tile, as far as this tree reaches. */
  async hashes({ level, number, width }: Tile): Promise<Uint8Array> {
    const { levels } = await this.#tile(level === 'entries' ? 0 : level, number);
    return levels[0].subarray(0, width * HASH_BYTES);
  }

  /** The entries of a bundle, as far as this tree reaches. */
  async bundle(number: number): Promise<Bundle> {
    const tile = tileAt('entries', number, this.head.size);
    const [hashes, { path, bytes, width }] = await Promise.all([this.hashes(tile), this.#fetch(tile)]);
    const spans = parseBundle(bytes, width)?.spans.subarray(0, 2 * tile.width);
    if (!spans) throw damaged(path, `is not a bundle of ${width} entries`);
    const bundle = { data: new Uint8Array(bytes.subarray(0, spans.at(-1))), spans };
    const leaves = hashLeaves(logScheme(), bundle);
    if (equalBytes(leaves, hashes)) return bundle;
    const wrong = Math.floor(leaves.findIndex((byte, at) => byte !== hashes[at]) / HASH_BYTES);
    throw damaged(path, `has another entry at index ${number * TILE_WIDTH + wrong} than the one that was signed`);
  }

  /** Whether the log has a file for this full bundle, sound or not. */
  async hasBundle(number: number): Promise<boolean> {
    return (await this.#read(fullPath({ level: 'entries', number, width: TILE_WIDTH }))) !== undefined;
  }

  async prove(index: number): Promise<Proof> {
    checkIndex(index, this.head.size);
    return { index, path: await this.nodes(batchSiblings(logScheme(), this.head.size, [index])) };
  }

  /** The root of the first `size` entries, and its consistency proof to this tree. */
  async prefix(size: number): Promise<{ root: Uint8Array; path: Uint8Array[] }> {
    if (size === this.head.size) return { root: this.head.root, path: [] };
    if (size === 0) return { root: edgeTrees([]).root, path: [] };
    // The prefix ends in a whole subtree. The siblings on that subtree's left make up the rest.
    let height = 0;
    while (size % 2 ** (height + 1) === 0) height++;
    const last = { level: height, position: size / 2 ** height - 1 };
    const siblings = batchSiblings(logScheme(), Math.ceil(this.head.size / 2 ** height), [last.position]);
    const places = siblings.map(({ level, position }) => ({ level: height + level, position }));
    const [subtree, ...path] = await this.nodes([last, ...places]);
    const onLeft = path.filter((_, at) => siblings[at].position % 2 === 0);
    const root = rootFromPath(logScheme(), last.position + 1, last.position, subtree, onLeft);
    return { root, path: last.position === 0 ? path : [subtree, ...path] };
  }

  /** Each tile is looked up once for a run of places that lie in it. */
  async nodes(places: { level: number; position: number }[]): Promise<Uint8Array[]> {
    const nodes: Uint8Array[] = [];
    let loaded: { level: number; number: number; tree: Levels } | undefined;
    for (const { level: height, position } of places) {
      const [level, within] = [Math.floor(height / TILE_HEIGHT), height % TILE_HEIGHT];
      const perTile = TILE_WIDTH / 2 ** within;
      const number = Math.floor(position / perTile);
      if (loaded?.level !== level || loaded.number !== number) {
        loaded = { level, number, tree: await this.#tile(level, number) };
      }
      // Above the top of an open tile, that top moves up as it is.
      nodes.push(
        nodeAt(loaded.tree, Math.min(within, loaded.tree.levels.length - 1), position % perTile) as Uint8Array,
      );
    }
    return nodes;
  }

  async #tile(level: number, number: number): Promise<Levels> {
    if (number === openTile(level, this.head.size).number) return (await this.#loadEdge())[level];
    const key = `${level}/${number}`;
    const loading = this.#fullTiles.get(key) ?? this.#loadFull({ level, number, width: TILE_WIDTH });
    this.#fullTiles.delete(key);
    this.#fullTiles.set(key, loading);
    if (this.#fullTiles.size > MOST_CACHED_TILES) this.#fullTiles.delete(this.#fullTiles.keys().next().value as string);
    try {
      return await loading;
    } catch (error) {
      this.#fullTiles.delete(key);
      throw error;
    }
  }

  async #loadFull(tile: Tile & { level: number }): Promise<Levels> {
    const [above, { hashes }] = await Promise.all([
      this.#tile(tile.level + 1, Math.floor(tile.number / TILE_WIDTH)),
      this.#fetchHashes(tile),
    ]);
    const tree = treeOver(hashes);
    if (equalBytes(rootOf(tree), nodeAt(above, 0, tile.number % TILE_WIDTH) as Uint8Array)) return tree;
    throw damaged(tilePath(tile), 'does not match the checkpoint');
  }

  #loadEdge(): Promise<Levels[]> {
    const { size, root } = this.head;
    this.#edge ??= Promise.all(levelsOf(size).map((level) => this.#fetchHashes(openTile(level, size))))
      .then((tiles) => {
        const edge = edgeTrees(tiles.map(({ hashes }) => hashes));
        if (equalBytes(edge.root, root)) return edge.trees;
        throw damaged(tiles.flatMap(({ path }) => path ?? []).join(' or '), 'does not match the checkpoint');
      })
      .catch((error: unknown) => {
        this.#edge = undefined;
        throw error;
      });
    return this.#edge;
  }

  async #fetchHashes(tile: Tile): Promise<{ path?: string; hashes: Uint8Array }> {
    if (tile.width === 0) return { hashes: new Uint8Array(0) };
    const { path, bytes, width } = await this.#fetch(tile);
    if (bytes.length !== width * HASH_BYTES)
      throw damaged(path, `has ${bytes.length} bytes, not ${width * HASH_BYTES}`);
    // A copy, so that the source cannot change it once it is checked.
    return { path, hashes: new Uint8Array(bytes.subarray(0, tile.width * HASH_BYTES)) };
  }

  /** A partial tile may be gone once its full tile is there. */
  async #fetch(tile: Tile): Promise<{ path: string; bytes: Uint8Array; width: number }> {
    for (const width of new Set([tile.width, TILE_WIDTH])) {
      const path = width === TILE_WIDTH ? fullPath(tile) : tilePath(tile);
      const bytes = await Promise.resolve(this.#read(path)).catch(tooLargeAs('damaged-tile'));
      if (bytes) return { path, bytes, width };
    }
    throw new MerkleError('missing-tile', `${tilePath(tile)} is missing from the log.`, {
      details: { path: tilePath(tile) },
    });
  }
}
