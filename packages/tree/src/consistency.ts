// Proofs that one list begins with another (RFC 9162, section 2.1.4).
//
// The old list ends in a whole subtree. The proof is that subtree's root and its audit path in the new tree, and the
// siblings on its left are its audit path in the old tree. So both roots come from the one kernel.
import { equalBytes, MerkleError } from '@x/hash';
import { describeValue, hasSize, ifNumber, isWhole } from '@x/hash/internal';
import { batchSiblings, type Levels, nodeAt, rootFromPath, type Scheme } from '@x/hash/merkle';
import { appendOnlySchemeOf, isMerkletreejs } from './schemes.js';
import type { ConsistencyProof, Head, SchemeOption } from './types.js';
import { leadsTo } from './verify.js';

function orderedSchemeOf(options: SchemeOption | undefined): Scheme {
  const scheme = appendOnlySchemeOf(options, 'consistency proofs');
  // Programs rely on the weaker proofs that a sorting scheme of their own gives, so those are let through.
  if (!scheme.sortsPairs || !isMerkletreejs(scheme)) return scheme;
  throw new MerkleError(
    'unsupported-scheme',
    'With sortPairs a root does not fix the order of the values, so no proof shows that one list begins with another. Use rfc6962.',
  );
}

/** Where the old list's last whole subtree stands, and how many nodes the new tree has at that level. */
function lastSubtree(oldSize: number, newSize: number): { level: number; position: number; width: number } {
  let level = 0;
  while (oldSize % 2 ** (level + 1) === 0) level++;
  return { level, position: oldSize / 2 ** level - 1, width: Math.ceil(newSize / 2 ** level) };
}

const isOldSize = (oldSize: number, newSize: number): boolean => isWhole(newSize, 1) && isWhole(oldSize, 1, newSize);

export function consistencyProof(tree: Levels, oldSize: number): ConsistencyProof {
  const scheme = orderedSchemeOf(tree);
  if (!isOldSize(oldSize, tree.size)) {
    throw new MerkleError(
      'invalid-size',
      `The old size must be from 1 to ${tree.size}, not ${describeValue(oldSize)}. Every list begins with the empty one, so that has no proof.`,
      { details: { oldSize: ifNumber(oldSize), size: tree.size } },
    );
  }
  if (oldSize === tree.size) return { path: [] };
  const { level, position, width } = lastSubtree(oldSize, tree.size);
  const path = batchSiblings(scheme, width, [position]).map(
    (sibling) => nodeAt(tree, level + sibling.level, sibling.position) as Uint8Array,
  );
  // A subtree that is the whole old tree is known to the verifier as the old root.
  return { path: position === 0 ? path : [nodeAt(tree, level, position) as Uint8Array, ...path] };
}

/** Whether the list of `newHead` begins with the list of `oldHead`. From an empty list this is `false`. */
export function verifyConsistency(
  oldHead: Head,
  newHead: Head,
  proof: ConsistencyProof,
  options?: SchemeOption,
): boolean {
  const scheme = orderedSchemeOf(options);
  const isRoot = (root: unknown): boolean => hasSize(root, scheme.hash.size);
  if (!isRoot(oldHead?.root) || !isRoot(newHead?.root)) return false;
  if (!isOldSize(oldHead.size, newHead.size) || !Array.isArray(proof?.path)) return false;
  if (oldHead.size === newHead.size) return proof.path.length === 0 && equalBytes(oldHead.root, newHead.root);

  const { position, width } = lastSubtree(oldHead.size, newHead.size);
  const siblings = batchSiblings(scheme, width, [position]);
  if (proof.path.length !== siblings.length + (position === 0 ? 0 : 1)) return false;
  const [subtree, ...path] = position === 0 ? [oldHead.root, ...proof.path] : proof.path;
  const onLeft = path.filter((_, at) => siblings[at].position % 2 === 0);
  return (
    leadsTo(newHead, () => rootFromPath(scheme, width, position, subtree, path)) &&
    leadsTo(oldHead, () => rootFromPath(scheme, position + 1, position, subtree, onLeft))
  );
}
