// How @openzeppelin/merkle-tree and the MerkleProof contract hash.
import { keccak256 } from '@x/hash';
import type { Scheme } from '@x/hash/merkle';

export const NODE_SIZE = 32;

/** The arguments of the contract's `multiProofVerify`. */
export interface MultiProof {
  /** The leaves' hashes, in the tree's order. */
  leaves: Uint8Array[];
  proof: Uint8Array[];
  /** For each parent: whether both its children are known, or one comes from `proof`. */
  proofFlags: boolean[];
}

export const SCHEME: Scheme = {
  name: 'openzeppelin',
  hash: keccak256,
  valueSize: NODE_SIZE,
  sortsPairs: true,
  odd: 'promote',
};
