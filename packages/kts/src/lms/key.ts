// What an LMS signer stores: version ‖ number of levels ‖ each level's two type codes ‖ I ‖ SEED ‖ root.
import { concatBytes, MerkleError } from '@x/hash';
import { isWhole } from '@x/hash/internal';
import { MAX_USES } from '../state/record.js';
import { childOf, type SecretTree } from './one-time.js';
import { ID_SIZE, MOST_LEVELS, type TreeType, totalHeight, typeOfCodes } from './parameters.js';

/** All that fixes every byte of every signature. */
export interface Secret {
  /** Top first. */
  types: TreeType[];
  id: Uint8Array;
  seed: Uint8Array;
}

export interface LmsKey extends Secret {
  root: Uint8Array;
}

const VERSION = 1;
const TYPES_AT = 2;

export function usesOf(types: TreeType[]): number {
  return Math.min(2 ** totalHeight(types), MAX_USES);
}

/** The leaf that signature number `index` uses at a level. */
export function leafAt(types: TreeType[], level: number, index: number): number {
  return Math.floor(index / 2 ** totalHeight(types.slice(level + 1))) % 2 ** types[level].height;
}

/** The tree that signature number `index` uses at a level. Its seed is a copy, for the caller to zero. */
export function treeAt({ types, id, seed }: Secret, level: number, index: number): SecretTree {
  let tree: SecretTree = { type: types[0], id, seed: seed.slice() };
  for (let above = 0; above < level; above++) {
    const child = childOf(tree, leafAt(types, above, index), types[above + 1]);
    tree.seed.fill(0);
    tree = child;
  }
  return tree;
}

/** Without a `root`, just the secret. */
export function encodeKey({ types, id, seed }: Secret, root: Uint8Array = new Uint8Array(0)): Uint8Array {
  const codes = types.flatMap(({ lmsType, otsType }) => [lmsType, otsType]);
  return concatBytes(Uint8Array.of(VERSION, types.length, ...codes), id, seed, root);
}

/** The result holds copies. */
export function decodeKey(bytes: Uint8Array, uses: number): LmsKey {
  const [version, levels] = bytes;
  if (version > VERSION) {
    throw new MerkleError('unknown-version', `This LMS key has version ${version}: upgrade @x/kts to use it.`, {
      details: { version },
    });
  }
  const types = Array.from({ length: levels }, (_, at) => TYPES_AT + 2 * at).flatMap(
    (at) => typeOfCodes(bytes[at], bytes[at + 1]) ?? [],
  );
  const idAt = TYPES_AT + 2 * levels;
  const seedAt = idAt + ID_SIZE;
  const isSound =
    version === VERSION &&
    isWhole(levels, 1, MOST_LEVELS) &&
    types.length === levels &&
    types.every(({ hash }) => hash === types[0].hash) &&
    uses === usesOf(types) &&
    bytes.length === seedAt + 2 * types[0].size;
  if (!isSound) throw new MerkleError('corrupt-state', 'The stored state is not that of an LMS key. Make a new key.');
  const rootAt = seedAt + types[0].size;
  return { types, id: bytes.slice(idAt, seedAt), seed: bytes.slice(seedAt, rootAt), root: bytes.slice(rootAt) };
}
