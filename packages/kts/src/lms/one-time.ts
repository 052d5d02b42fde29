// One-time keys (LM-OTS), the leaves that stand for them, and the tree above those in the terms of the Merkle kernel.
import { concatBytes, type HashStream } from '@x/hash';
import { advanceKeyChains, chainHash } from '@x/hash/chains';
import type { Scheme } from '@x/hash/merkle';
import { type Tree, u32 } from './encoding.js';
import { ID_SIZE, type TreeType } from './parameters.js';

export interface SecretTree extends Tree {
  seed: Uint8Array;
}

/** The two bytes that keep each use of the hash apart from the others, and from every chain's number. */
const DOMAIN = {
  oneTimeKey: 0x8080,
  message: 0x8181,
  leaf: 0x8282,
  parent: 0x8383,
  randomizer: 0xfffd,
  childSeed: 0xfffe,
  childId: 0xffff,
} as const;

/** A secret is derived as if by a chain's step of this number, taken from the seed. */
const DERIVING_STEP = 0xff;

function prefixOf(id: Uint8Array, number: number, domain: number): Uint8Array {
  return concatBytes(id, u32(number), Uint8Array.of(domain >> 8, domain));
}

function derive({ type, id, seed }: SecretTree, leaf: number, domain: number): Uint8Array {
  return chainHash(type.hash).merge(concatBytes(prefixOf(id, leaf, domain), Uint8Array.of(DERIVING_STEP)), seed);
}

/** Derived, not drawn: an upper leaf signs its child after every reopening, and must give the same bytes each time. */
export function randomizerOf(tree: SecretTree, leaf: number): Uint8Array {
  return derive(tree, leaf, DOMAIN.randomizer);
}

export function childOf(tree: SecretTree, leaf: number, type: TreeType): SecretTree {
  const id = derive(tree, leaf, DOMAIN.childId).slice(0, ID_SIZE);
  return { type, id, seed: derive(tree, leaf, DOMAIN.childSeed) };
}

/** The hash that a message is fed to. */
export function messageHash({ type, id }: Tree, leaf: number, randomizer: Uint8Array): HashStream {
  return chainHash(type.hash)
    .create()
    .update(concatBytes(prefixOf(id, leaf, DOMAIN.message), randomizer));
}

/** The position on each chain that signs this digest: its digits, then those of their checksum. */
function positionsOf({ width, chains, size }: TreeType, digest: Uint8Array): Uint8Array {
  const last = 2 ** width - 1;
  const positions = new Uint8Array(chains);
  const digits = (8 * size) / width;
  let checksum = 0;
  for (let at = 0, bit = 0; at < digits; at++, bit += width) {
    positions[at] = (digest[bit >> 3] >> (8 - width - (bit & 7))) & last;
    checksum += last - positions[at];
  }
  for (let at = chains - 1; at >= digits; at--, checksum >>= width) positions[at] = checksum & last;
  return positions;
}

/** Each position is that of every chain, or a list with one for each. */
function advance({ type, id }: Tree, firstLeaf: number, values: Uint8Array, ...ends: (number | Uint8Array)[]): void {
  const [from, to] = ends.map((end) =>
    typeof end === 'number' ? new Uint16Array(values.length / type.size).fill(end) : end,
  );
  const keys = { hash: type.hash, prefix: concatBytes(id, u32(firstLeaf)), chainsPerKey: type.chains };
  advanceKeyChains(keys, values, from, to);
}

/** The chains of `count` keys, walked from their secret starts as far as `to`. */
function walkFromSeed(tree: SecretTree, firstLeaf: number, count: number, to: number | Uint8Array): Uint8Array {
  const values = new Uint8Array(count * tree.type.chains * tree.type.size);
  values.set(tree.seed);
  for (let filled = tree.seed.length; filled < values.length; filled *= 2) values.copyWithin(filled, 0, filled);
  advance(tree, firstLeaf, values, DERIVING_STEP, DERIVING_STEP + 1);
  advance(tree, firstLeaf, values, 0, to);
  return values;
}

function leafOfEnds({ type, id }: Tree, leaf: number, ends: Uint8Array): Uint8Array {
  const hash = chainHash(type.hash);
  const oneTimeKey = hash.merge(prefixOf(id, leaf, DOMAIN.oneTimeKey), ends);
  return hash.merge(prefixOf(id, 2 ** type.height + leaf, DOMAIN.leaf), oneTimeKey);
}

export interface LeafRange {
  tree: SecretTree;
  first: number;
  count: number;
}

export function leavesOf({ tree, first, count }: LeafRange): Uint8Array {
  const { size, chains, width } = tree.type;
  const ends = walkFromSeed(tree, first, count, 2 ** width - 1);
  const leaves = new Uint8Array(count * size);
  for (let at = 0; at < count; at++) {
    leaves.set(leafOfEnds(tree, first + at, ends.subarray(at * chains * size, (at + 1) * chains * size)), at * size);
  }
  return leaves;
}

export function signDigest(tree: SecretTree, leaf: number, digest: Uint8Array): Uint8Array {
  return walkFromSeed(tree, leaf, 1, positionsOf(tree.type, digest));
}

/** The leaf under which these values would sign the digest. */
export function leafOfSignature(tree: Tree, leaf: number, digest: Uint8Array, values: Uint8Array): Uint8Array {
  const ends = values.slice();
  advance(tree, leaf, ends, positionsOf(tree.type, digest), 2 ** tree.type.width - 1);
  return leafOfEnds(tree, leaf, ends);
}

/** The part of the tree above the nodes from `first` on, which stand `level` above the leaves. */
export function schemeOver({ type, id }: Tree, level: number, first: number): Scheme {
  return {
    name: 'lms',
    hash: chainHash(type.hash),
    valueSize: type.size,
    nodePrefix: prefixOf(id, 0, DOMAIN.parent),
    numbering: { at: ID_SIZE, firstLeaf: 2 ** (type.height - level) + first },
    odd: 'promote',
  };
}
