import { equalBytes, type Input, MerkleError, type Values } from '@x/hash';
import { hasSize, isBytes } from '@x/hash/internal';
import { hashLeaves, hashNode, rootFromPath } from '@x/hash/merkle';
import { leadsTo } from '../verify.js';
import { type MultiProof, NODE_SIZE, SCHEME, standardLeaves } from './scheme.js';

/** The verifier brings the leaves. If the proof has them too, they must be the same. */
type MultiProofInput = Omit<MultiProof, 'leaves'> & Partial<MultiProof>;

function refuse(): never {
  throw new MerkleError('invalid-proof', 'The multiproof does not fit its leaves.');
}

function rootOfProof(leaf: Uint8Array, proof: readonly Uint8Array[]): Uint8Array {
  // With sorted pairs a position makes no difference, so any path is that of the first leaf of a full tree.
  return rootFromPath(SCHEME, Array.isArray(proof) ? 2 ** proof.length : 0, 0, leaf, proof);
}

function rootOfMultiProof(leaves: Uint8Array, multiProof: MultiProofInput): Uint8Array {
  const known = Array.from(
    { length: leaves.length / NODE_SIZE },
    (_, at): Uint8Array => leaves.subarray(at * NODE_SIZE, (at + 1) * NODE_SIZE),
  );
  const { proof, proofFlags, leaves: stated = known } = multiProof ?? {};
  if (![proof, proofFlags, stated].every(Array.isArray) || known.length === 0) refuse();
  if (stated.length !== known.length || known.length + proof.length !== proofFlags.length + 1) refuse();
  if (!known.every((leaf, at) => isBytes(stated[at]) && equalBytes(leaf, stated[at]))) refuse();

  let taken = 0;
  let used = 0;
  for (const isSiblingKnown of proofFlags) {
    const node = known[taken++];
    const sibling = isSiblingKnown ? known[taken++] : proof[used++];
    // Old contracts read zeros past the end of what is known, and so accepted any leaves.
    if (typeof isSiblingKnown !== 'boolean' || !node || !hasSize(sibling, NODE_SIZE)) refuse();
    known.push(hashNode(SCHEME, node, sibling));
  }
  return used === proof.length && taken === known.length - 1 ? known[taken] : refuse();
}

/** Whether `leaf` is a node below `root`. An inner node passes too, so a leaf must be a hash that you have computed. */
export function verifySimple(root: Uint8Array, leaf: Uint8Array, proof: readonly Uint8Array[]): boolean {
  return leadsTo({ root }, () => rootOfProof(leaf, proof));
}

/** Whether the value is in the standard tree with this root. */
export function verifyStandard(root: Uint8Array, abiEncodedValue: Input, proof: readonly Uint8Array[]): boolean {
  return leadsTo({ root }, () => rootOfProof(standardLeaves([abiEncodedValue]), proof));
}

/** `verifySimple` for leaves in the order of `batchOrder`. A proof of no leaves is `false`. */
export function verifySimpleBatch(root: Uint8Array, leaves: Values, multiProof: MultiProofInput): boolean {
  return leadsTo({ root }, () => rootOfMultiProof(hashLeaves(SCHEME, leaves), multiProof));
}

/** `verifyStandard` for values in the order of `batchOrder`. A proof of no values is `false`. */
export function verifyStandardBatch(root: Uint8Array, abiEncodedValues: Values, multiProof: MultiProofInput): boolean {
  return leadsTo({ root }, () => rootOfMultiProof(standardLeaves(abiEncodedValues), multiProof));
}
