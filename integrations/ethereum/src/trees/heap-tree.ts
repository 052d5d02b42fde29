// What OpenZeppelin's two trees add: multiproofs.
import { MerkleError } from '@x/hash';
import { readItems } from '../abi/values.js';
import { type BytesLike, type Hex, hexOf } from '../hex.js';
import type { HeapNodes } from './nodes.js';
import { RowTree } from './row-tree.js';
import { type MultiProof, verifyMany, verifyOne } from './verify.js';

function refuseUnevenHash(): never {
  throw new MerkleError('invalid-hash', 'Unable to prove value: nodeHash must give the same for (a, b) as for (b, a).');
}

export abstract class HeapTree<Value> extends RowTree<Value, HeapNodes> {
  override getProof(leaf: number | Value): Hex[] {
    const proof = super.getProof(leaf);
    return !this.parts.nodes.hashPair || this.verify(leaf, proof) ? proof : refuseUnevenHash();
  }

  /** The rows come back in the order in which the contract needs them. */
  getMultiProof(leaves: readonly (number | Value)[]): MultiProof<Hex, Value> {
    const { tree, hashPair } = this.parts.nodes;
    const indices = Array.from(readItems(leaves, undefined) as ArrayLike<number | Value>, (leaf) =>
      this.provableIndex(leaf),
    );
    if (new Set(indices).size < indices.length) {
      throw new MerkleError('repeated-index', 'Cannot prove duplicated index: name each row once.');
    }
    const { proof, proofFlags } = tree.proveBatch(indices);
    const rows = tree.batchOrder(indices).map((index) => this.rowAt(index));
    const multiProof = { leaves: rows, proof: proof.map(hexOf), proofFlags };
    return !hashPair || this.verifyMultiProof(multiProof) ? multiProof : refuseUnevenHash();
  }

  verify(leaf: number | Value, proof: readonly BytesLike[]): boolean {
    const { nodes } = this.parts;
    return verifyOne(nodes.node(0), (value) => this.leafOf(value), leaf, proof, nodes.hashPair);
  }

  verifyMultiProof(multiproof: MultiProof<BytesLike, number | Value>): boolean {
    const { nodes } = this.parts;
    return verifyMany(nodes.node(0), (value) => this.leafOf(value), multiproof, nodes.hashPair);
  }

  private leafOf(leaf: unknown): Uint8Array {
    return this.parts.hasher.one(typeof leaf === 'number' ? this.rowAt(leaf) : leaf);
  }
}
