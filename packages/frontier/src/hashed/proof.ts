// How a `HashedFrontier` is hashed, and the proofs that follow a key's bits down from its root.
import { equalBytes, type Hash, type Input } from '@x/hash';
import { hasSize, holds, isBytes } from '@x/hash/internal';
import { hashNode, rfc6962, type Scheme } from '@x/hash/merkle';
import { type HashOption, hashOf } from '../options.js';

export interface SetProof {
  member: boolean;
  /** The siblings, leaf end first. An empty branch is written as no bytes. */
  path: Uint8Array[];
  /** For a non-member whose way ends at a leaf: that member's key. */
  other?: Uint8Array;
}

/** Leaves and nodes are hashed as in RFC 6962, behind the bytes 0 and 1. An empty branch is the hash of the byte 2. */
export interface TrieScheme extends Scheme {
  readonly leafPrefix: Uint8Array;
  readonly empty: Uint8Array;
}

export function trieScheme(hash: Hash): TrieScheme {
  return { ...rfc6962(hash), leafPrefix: Uint8Array.of(0), empty: hash.digest(Uint8Array.of(2)) };
}

/** Bit 0 is the highest of the first byte. A key may lie further on in `keys`, at `start`. */
export function bitOf(keys: Uint8Array, bit: number, start = 0): number {
  return (keys[start + (bit >> 3)] >> (7 - (bit & 7))) & 1;
}

function leadsTo(root: Uint8Array, scheme: TrieScheme, key: Uint8Array, end: Uint8Array, path: Uint8Array[]): boolean {
  let node = end;
  for (let at = 0; at < path.length; at++) {
    const given = path[at];
    if (!isBytes(given)) return false;
    // A branch with nothing beside it would have moved up. And each sibling has one spelling.
    if (given.length === 0 ? at === 0 : given.length !== node.length || equalBytes(given, scheme.empty)) return false;
    const sibling = given.length === 0 ? scheme.empty : given;
    node = bitOf(key, path.length - 1 - at) ? hashNode(scheme, sibling, node) : hashNode(scheme, node, sibling);
  }
  return equalBytes(node, root);
}

/** Whether `other` is another key that can stand where the first `depth` bits of `key` lead. */
function standsInstead(other: Uint8Array, key: Uint8Array, depth: number): boolean {
  if (!hasSize(other, key.length) || equalBytes(other, key)) return false;
  for (let bit = 0; bit < depth; bit++) if (bitOf(other, bit) !== bitOf(key, bit)) return false;
  return true;
}

function verifyAnswer(answer: boolean, root: Uint8Array, value: Input, proof: SetProof, options?: HashOption): boolean {
  const scheme = trieScheme(hashOf(options));
  return holds(() => {
    const { member, path, other } = { ...proof };
    const key = scheme.hash.digest(value);
    if (member !== answer || !isBytes(root) || !Array.isArray(path) || path.length > 8 * key.length) return false;
    if (other !== undefined && (member || !standsInstead(other, key, path.length))) return false;
    const found = member ? key : other;
    return leadsTo(root, scheme, key, found ? scheme.hash.merge(scheme.leafPrefix, found) : scheme.empty, path);
  });
}

/** Whether `value` is in the set that `root` commits to. */
export function verifyMember(root: Uint8Array, value: Input, proof: SetProof, options?: HashOption): boolean {
  return verifyAnswer(true, root, value, proof, options);
}

/** Whether `value` is absent from the set that `root` commits to. */
export function verifyNonMember(root: Uint8Array, value: Input, proof: SetProof, options?: HashOption): boolean {
  return verifyAnswer(false, root, value, proof, options);
}
