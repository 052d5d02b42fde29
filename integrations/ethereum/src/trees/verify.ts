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

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? Array.from(value) : refuseValue(value, 'is not an array');
}

export function nodeOf(value: unknown): Uint8Array {
  return readNode(value) ?? refuseValue(value, 'is not a node of 32 bytes');
}

export function verifyMany(
  root: BytesLike,
  leafOf: LeafOf,
  multiProof: MultiProof<unknown>,
  hashPair?: PairHash,
): boolean {
  return holds(() => {
    const leaves = listOf(multiProof?.leaves).map((value) => leafOf(value));
    const proof = listOf(multiProof.proof).map(nodeOf);
    const proofFlags = listOf(multiProof.proofFlags) as boolean[];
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
  if (!Array.isArray(proof)) return false;
  return verifyMany(root, leafOf, { leaves: [value], proof, proofFlags: proof.map(() => false) }, hashPair);
}
