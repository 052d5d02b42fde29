// What an IOTA signer stores: version ‖ security level ‖ depth ‖ seed ‖ one layer of the tree.
import { concatBytes, MerkleError } from '@x/hash';
import type { Levels } from '@x/hash/merkle';
import { isWhole } from '../whole-number.js';
import { BLOCK_BYTES, MOST_DEPTH, MOST_SECURITY_LEVEL } from './blocks.js';

export interface IotaKey {
  securityLevel: number;
  depth: number;
  seed: Uint8Array;
  /** The roots of the subtrees. */
  layer: Uint8Array;
}

const VERSION = 1;
const SEED_AT = 3;
const LAYER_AT = SEED_AT + BLOCK_BYTES;
/** 1,024 nodes: each claim rewrites them, and each process recomputes the subtree below one. */
const DEEPEST_STORED_LAYER = 10;

export function subtreeHeight(depth: number): number {
  return Math.max(0, depth - DEEPEST_STORED_LAYER);
}

export function encodeKey(seed: Uint8Array, securityLevel: number, { levels }: Levels): Uint8Array {
  const depth = levels.length - 1;
  return concatBytes(Uint8Array.of(VERSION, securityLevel, depth), seed, levels[subtreeHeight(depth)]);
}

/** The result holds copies. */
export function decodeKey(bytes: Uint8Array, uses: number): IotaKey {
  const [version, securityLevel, depth] = bytes;
  if (version > VERSION) {
    throw new MerkleError('unknown-version', `This IOTA key has version ${version}: upgrade @x/kts to use it.`);
  }
  const isSound =
    version === VERSION &&
    isWhole(securityLevel, 1, MOST_SECURITY_LEVEL) &&
    isWhole(depth, 1, MOST_DEPTH) &&
    uses === 2 ** depth &&
    bytes.length === LAYER_AT + 2 ** (depth - subtreeHeight(depth)) * BLOCK_BYTES;
  if (!isSound) throw new MerkleError('corrupt-state', 'The stored state is not that of an IOTA key. Make a new key.');
  const seed = new Uint8Array(bytes.subarray(SEED_AT, LAYER_AT));
  return { securityLevel, depth, seed, layer: new Uint8Array(bytes.subarray(LAYER_AT)) };
}
