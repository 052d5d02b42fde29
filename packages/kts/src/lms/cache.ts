// The nodes that a signer keeps, in memory and beside its key. A signature of a wrong child root would use an upper leaf
// twice, so each stored row has a tag that only the seed can make. A row is: band ‖ u32(row) ‖ u16(count) ‖ nodes ‖ tag.
import { concatBytes, equalBytes, type Job, sha256 } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { auditPath, buildLevels, type Levels, rootOf } from '@x/hash/merkle';
import { u32 } from './encoding.js';
import { encodeKey, leafAt, type Secret, treeAt } from './key.js';
import { type NodeJob, nodesOf } from './nodes.js';
import { schemeOver } from './one-time.js';
import { type TreeType, totalHeight } from './parameters.js';

// Which nodes a signer keeps. Each tree is cut into bands, from the top down, and of each band one row is kept: the nodes
// at its foot that lie under the same node as the leaf in use. All of that leaf's path follows from those rows.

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
function positionAt(types: TreeType[], { level, foot }: Band, index: number): number {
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

/** One tree's part in a signature. */
export interface Branch {
  root: Uint8Array;
  path: Uint8Array[];
}

interface Row {
  count: number;
  /** As it is stored. */
  bytes: Uint8Array;
  /** What stands above it, once that has been asked for. */
  above?: Levels;
}

const HEADER_SIZE = 7;
const TAG_SIZE = 32;
/** Longer than any input from which a chain or a child is derived. */
const TAG_KEY_LABEL = 'merkle-kts lms: the key that authenticates stored nodes\n';

const nameOf = ({ band, row }: Omit<RowPart, 'count'>): string => `${band}/${row}`;
const nodesIn = ({ bytes }: Row): Uint8Array => bytes.subarray(HEADER_SIZE, -TAG_SIZE);

export class NodeCache {
  readonly #secret: Secret;
  readonly #bands: Band[];
  readonly #tagKey: Uint8Array;
  #rows = new Map<string, Row>();

  constructor(secret: Secret) {
    this.#secret = secret;
    this.#bands = bandsOf(secret.types);
    const encoded = encodeKey(secret);
    this.#tagKey = sha256.merge(toBytes(TAG_KEY_LABEL), encoded);
    encoded.fill(0);
  }

  /**
   * Gets the rows that are due at `index`: from memory, from what is sound in `stored`, or else from the seed. Returns
   * the bytes to store. A row is replaced whole, so a failure leaves none half made.
   */
  async renew(index: number, end: number, stored: Uint8Array | undefined, job: Job): Promise<Uint8Array> {
    const due = rowsDue(this.#bands, index, end);
    if (stored) this.#adopt(stored, due);
    const lacking = (part: RowPart): number => Math.max(0, part.count - (this.#rows.get(nameOf(part))?.count ?? 0));
    const total = due.reduce((sum, part) => sum + lacking(part) * 2 ** this.#bands[part.band].foot, 0);
    let done = 0;
    function onLeaves(count: number): void {
      done += count;
      job.onProgress?.({ phase: 'leaves', done, total });
    }
    for (const part of due) if (lacking(part) > 0) await this.#extend(part, { ...job, onLeaves });
    this.#rows = new Map(due.map(nameOf).map((name) => [name, this.#rows.get(name) as Row]));
    return concatBytes(...Array.from(this.#rows.values(), ({ bytes }) => bytes));
  }

  /** For each level, top first. The cache must have been renewed for `index`. */
  branchesAt(index: number): Branch[] {
    const branches: Branch[] = [];
    for (const [at, band] of this.#bands.entries()) {
      const row = this.#rows.get(nameOf({ band: at, row: Math.floor(index / band.life) })) as Row;
      const position = positionAt(this.#secret.types, band, index);
      if (!row.above) {
        const tree = treeAt(this.#secret, band.level, index);
        tree.seed.fill(0);
        row.above = buildLevels(schemeOver(tree, band.foot, position - (position % band.width)), nodesIn(row));
      }
      branches[band.level] ??= { root: rootOf(row.above), path: [] };
      branches[band.level].path.unshift(...auditPath(row.above, position % band.width));
    }
    return branches;
  }

  destroy(): void {
    this.#tagKey.fill(0);
  }

  /** The inner digest gives the keyed input a fixed length, so it cannot be extended. */
  #tagOf(body: Uint8Array): Uint8Array {
    return sha256.merge(this.#tagKey, sha256.digest(body));
  }

  /** Takes the rows that are due, hold more than those in memory, and have the right tag. */
  #adopt(stored: Uint8Array, due: RowPart[]): void {
    const wanted = new Set(due.map(nameOf));
    const fields = new DataView(stored.buffer, stored.byteOffset, stored.length);
    for (let at = 0, end = 0; at + HEADER_SIZE <= stored.length; at = end) {
      const name = nameOf({ band: stored[at], row: fields.getUint32(at + 1) });
      const count = fields.getUint16(at + 5);
      end = at + HEADER_SIZE + count * this.#secret.types[0].size + TAG_SIZE;
      if (end > stored.length || !wanted.has(name) || count <= (this.#rows.get(name)?.count ?? 0)) continue;
      const bytes = stored.slice(at, end);
      const isSound = equalBytes(this.#tagOf(bytes.subarray(0, -TAG_SIZE)), bytes.subarray(-TAG_SIZE));
      if (isSound) this.#rows.set(name, { count, bytes });
    }
  }

  async #extend(part: RowPart, job: NodeJob): Promise<void> {
    const { count, row } = part;
    const band = this.#bands[part.band];
    const start = this.#rows.get(nameOf(part));
    const held = start?.count ?? 0;
    const first = positionAt(this.#secret.types, band, row * band.life) + held;
    const tree = treeAt(this.#secret, band.level, row * band.life);
    try {
      const nodes = await nodesOf(tree, band.foot, first, count - held, job);
      const header = Uint8Array.of(part.band, ...u32(row), count >> 8, count);
      const body = concatBytes(header, ...(start ? [nodesIn(start)] : []), nodes);
      this.#rows.set(nameOf(part), { count, bytes: concatBytes(body, this.#tagOf(body)) });
    } finally {
      tree.seed.fill(0);
    }
  }
}
