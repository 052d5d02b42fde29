// Proofs as they come from a request or a file. One that is malformed is `false`, like one that is wrong.
import { equalBytes } from '@x/hash';
import { holds } from '@x/hash/internal';
import { type PairHash, verifyArrangedBatch } from '@x/tree/openzeppelin';
import { type BytesLike, readNode } from '../hex.js';
import { refuseValue } from '../refusal.js';

/** The arguments of the contract's `multiProofVerify`, with rows in place of their leaves. */
export interface MultiProof<Node, Leaf = Node> {
  leaves: Leaf[];
  proof: Node[];
  proofFlags: boolean[];
}

type LeafOf = (value: unknown) => Uint8Array;

/** Stops at the first bad item, whatever length the array states. */
function listOf<Item>(value: unknown, read: (item: unknown) => Item): Item[] {
  return Array.isArray(value) ? Array.from(value, (item) => read(item)) : refuseValue(value, 'is not an array');
}

export function nodeOf(value: unknown): Uint8Array {
  return readNode(value) ?? refuseValue(value, 'is not a node of 32 bytes');
}

function flagOf(value: unknown): boolean {
  return typeof value === 'boolean' ? value : refuseValue(value, 'is not true or false');
}

export function verifyMany(
  root: BytesLike,
  leafOf: LeafOf,
  multiProof: MultiProof<unknown>,
  hashPair?: PairHash,
): boolean {
  return holds(() => {
    const leaves = listOf(multiProof?.leaves, leafOf);
    const proof = listOf(multiProof.proof, nodeOf);
    const proofFlags = listOf(multiProof.proofFlags, flagOf);
    // It claims nothing, and OpenZeppelin's library and contract both accept it.
    if (leaves.length === 0) return proofFlags.length === 0 && proof.length === 1 && equalBytes(proof[0], nodeOf(root));
    return verifyArrangedBatch(nodeOf(root), leaves, { proof, proofFlags }, hashPair);
  });
}

/** A path is the multiproof of one leaf. */
export function verifyOne(
  root: BytesLike,
  leafOf: LeafOf,
  value: unknown,
  proof: readonly BytesLike[],
  hashPair?: PairHash,
): boolean {
  return holds(() => {
    const path = listOf(proof, nodeOf);
    return verifyArrangedBatch(
      nodeOf(root),
      [leafOf(value)],
      { proof: path, proofFlags: path.map(() => false) },
      hashPair,
    );
  });
}
