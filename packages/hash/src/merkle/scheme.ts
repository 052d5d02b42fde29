// A scheme is data that says how one kind of Merkle tree is hashed and shaped.
import { compareAt, toBytes } from '../bytes.js';
import { MerkleError } from '../errors.js';
import { checkHash, type Hash } from '../hashes/hash.js';
import { sha256 } from '../hashes/sha256.js';

export interface Scheme {
  readonly name: string;
  readonly hash: Hash;
  /** A leaf is the hash of this and the value, unless there is a `valueSize`. */
  readonly leafPrefix?: Uint8Array;
  /** Values have this size, and are the leaves as they are. */
  readonly valueSize?: number;
  /** A parent is the hash of this, the left child and the right child. */
  readonly nodePrefix?: Uint8Array;
  /**
   * Puts each parent's number into `nodePrefix`, as four big-endian bytes from byte `at`. The leaves count up from
   * `firstLeaf`, and the parent of node `r` is `r >> 1`. For a tree of 2^k leaves, where 2^k divides `firstLeaf`.
   */
  readonly numbering?: { readonly at: number; readonly firstLeaf: number };
  /** The two children are hashed in rising order, so a path does not show a position. */
  readonly sortsPairs?: boolean;
  /** A parent is the hash of that hash. */
  readonly hashesTwice?: boolean;
  /**
   * What becomes of a last node with no sibling. It moves up as it is (`promote`), or is hashed with itself
   * (`duplicate`) or with zeros (`zero`); or there is none, since `padding` fills the leaves to a power of two (`pad`).
   */
  readonly odd: 'promote' | 'duplicate' | 'zero' | 'pad';
  /** The leaf that pads. */
  readonly padding?: Uint8Array;
  /** With `pad`: a value sits at the position whose bits are those of its index, reversed. */
  readonly bitReversed?: boolean;
  /** The root of no values, where there is one. */
  readonly emptyRoot?: Uint8Array;
  /** The fewest values that make a tree, if that is more than one. */
  readonly fewestValues?: number;
}

export function leafSizeOf(scheme: Scheme): number {
  return scheme.valueSize ?? scheme.hash.size;
}

/** How a scheme joins two children, beside its prefix, as a back end takes it. */
export function flagsOf({ sortsPairs, hashesTwice }: Scheme): number {
  return (sortsPairs ? 1 : 0) + (hashesTwice ? 2 : 0);
}

export const NO_PREFIX: Uint8Array = /* @__PURE__ */ new Uint8Array(0);
let pair = NO_PREFIX;

/** Puts the lesser node of each pair first, in place. */
export function sortPairs(pairs: Uint8Array, nodeSize: number): Uint8Array {
  for (let left = 0; left < pairs.length; left += 2 * nodeSize) {
    if (compareAt(pairs, left, left + nodeSize, nodeSize) <= 0) continue;
    for (let at = left; at < left + nodeSize; at++) {
      const byte = pairs[at];
      pairs[at] = pairs[at + nodeSize];
      pairs[at + nodeSize] = byte;
    }
  }
  return pairs;
}

export function hashNode(scheme: Scheme, left: Uint8Array, right: Uint8Array): Uint8Array;
/** A scheme with `numbering` also needs the parent's place. */
export function hashNode(
  scheme: Scheme,
  left: Uint8Array,
  right: Uint8Array,
  level: number,
  position: number,
): Uint8Array;
export function hashNode(
  scheme: Scheme,
  left: Uint8Array,
  right: Uint8Array,
  level?: number,
  position = 0,
): Uint8Array {
  let { hash, nodePrefix = NO_PREFIX, numbering } = scheme;
  if (numbering) {
    if (!level) throw new MerkleError('invalid-scheme', 'A numbered node needs its place.');
    nodePrefix = new Uint8Array(nodePrefix);
    new DataView(nodePrefix.buffer).setUint32(numbering.at, numbering.firstLeaf / 2 ** level + position);
  }
  // Verifying a path is little else than this, so the buffer is kept.
  if (pair.length !== left.length + right.length) pair = new Uint8Array(left.length + right.length);
  pair.set(left);
  pair.set(right, left.length);
  const digest = hash.merge(nodePrefix, scheme.sortsPairs ? sortPairs(pair, left.length) : pair);
  return scheme.hashesTwice ? hash.digest(digest) : digest;
}

/** Certificate Transparency's tree (RFC 6962 and RFC 9162). Leaves and nodes are hashed apart, with no padding. */
export function rfc6962(hash: Hash = sha256): Scheme {
  return {
    name: 'rfc6962',
    hash: checkHash(hash),
    leafPrefix: Uint8Array.of(0),
    nodePrefix: Uint8Array.of(1),
    odd: 'promote',
    emptyRoot: hash.digest(NO_PREFIX),
  };
}

/** Algorand's plain Merkle array. Each value begins with its own hash id, which keeps it apart from a node. */
export function algorand(hash: Hash): Scheme {
  return { name: 'algorand', hash: checkHash(hash), nodePrefix: toBytes('MA'), odd: 'zero', emptyRoot: NO_PREFIX };
}

/** Algorand's vector commitment. */
export function algorandVector(hash: Hash): Scheme {
  const plain = algorand(hash);
  const padding = hash.digest('MB');
  return { ...plain, name: 'algorandVector', odd: 'pad', padding, bitReversed: true, emptyRoot: padding };
}
