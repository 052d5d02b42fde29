// How @openzeppelin/merkle-tree and the MerkleProof contract hash.
import { keccak256, MerkleError } from '@x/hash';
import { hasSize, isFunction } from '@x/hash/internal';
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

/** The parent of two nodes. A proof shows no sides, so their order must make no difference. */
export type PairHash = (left: Uint8Array, right: Uint8Array) => Uint8Array;

export function checkedPairHash(hashPair: PairHash): PairHash {
  if (!isFunction(hashPair)) throw new MerkleError('invalid-hash', 'hashPair must be a function.');
  return (left, right) => {
    const parent = hashPair(left, right);
    if (hasSize(parent, NODE_SIZE)) return parent;
    throw new MerkleError('invalid-hash', 'The hash of two nodes must have 32 bytes.');
  };
}
