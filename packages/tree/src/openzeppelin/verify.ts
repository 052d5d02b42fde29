import { equalBytes, type Input, MerkleError, type Values } from '@x/hash';
import { hasSize, isBytes } from '@x/hash/internal';
import { hashNode, rootFromPath } from '@x/hash/merkle';
import { leadsTo } from '../verify.js';
import { checkNotHex, HexTextError, simpleLeaves, standardLeaves } from './leaves.js';
import { checkedPairHash, type MultiProof, NODE_SIZE, type PairHash, SCHEME } from './scheme.js';

/** The verifier brings the leaves. If the proof has them too, they must be the same. */
type MultiProofInput = Omit<MultiProof, 'leaves'> & Partial<MultiProof>;

function refuse(): never {
  throw new MerkleError('invalid-proof', 'The multiproof does not fit its leaves.');
}

function rootOfProof(leaf: Uint8Array, proof: readonly Uint8Array[]): Uint8Array {
  // With sorted pairs a position makes no difference, so any path is that of the first leaf of a full tree.
  return rootFromPath(SCHEME, Array.isArray(proof) ? 2 ** proof.length : 0, 0, leaf, proof);
}

function rootOfMultiProof(leaves: Uint8Array, multiProof: MultiProofInput, hashPair?: PairHash): Uint8Array {
  const parentOf: PairHash = hashPair ? checkedPairHash(hashPair) : (left, right) => hashNode(SCHEME, left, right);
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
    known.push(parentOf(node, sibling));
  }
  return used === proof.length && taken === known.length - 1 ? known[taken] : refuse();
}

/** The values may be readable only once, so hex among them is found while they are hashed. */
function verifyLeaves(
  root: Uint8Array,
  hashValues: () => Uint8Array,
  multiProof: MultiProofInput,
  hashPair?: PairHash,
): boolean {
  let leaves: Uint8Array;
  try {
    leaves = hashValues();
  } catch (error) {
    if (error instanceof MerkleError && !(error instanceof HexTextError)) return false;
    throw error;
  }
  return leadsTo({ root }, () => rootOfMultiProof(leaves, multiProof, hashPair));
}

/** Whether `leaf` is a node below `root`. An inner node passes too, so a leaf must be a hash that you have computed. */
export function verifySimple(root: Uint8Array, leaf: Uint8Array, proof: readonly Uint8Array[]): boolean {
  checkNotHex(leaf);
  return leadsTo({ root }, () => rootOfProof(leaf, proof));
}

/** Whether the value is in the standard tree with this root. */
export function verifyStandard(root: Uint8Array, abiEncodedValue: Input, proof: readonly Uint8Array[]): boolean {
  checkNotHex(abiEncodedValue);
  return leadsTo({ root }, () => rootOfProof(standardLeaves([abiEncodedValue]), proof));
}

/** `verifySimple` for leaves in the order of `batchOrder`. A proof of no leaves is `false`. */
export function verifySimpleBatch(root: Uint8Array, leaves: Values, multiProof: MultiProofInput): boolean {
  return verifyLeaves(root, () => simpleLeaves(leaves), multiProof);
}

/** `verifySimpleBatch` for a tree that was arranged with a `hashPair`. */
export function verifyArrangedBatch(
  root: Uint8Array,
  leaves: Values,
  multiProof: MultiProofInput,
  hashPair?: PairHash,
): boolean {
  return verifyLeaves(root, () => simpleLeaves(leaves), multiProof, hashPair);
}

/** `verifyStandard` for values in the order of `batchOrder`. A proof of no values is `false`. */
export function verifyStandardBatch(root: Uint8Array, abiEncodedValues: Values, multiProof: MultiProofInput): boolean {
  return verifyLeaves(root, () => standardLeaves(abiEncodedValues), multiProof);
}
