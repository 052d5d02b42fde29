// What all three trees can do. Programs match on the messages of @openzeppelin/merkle-tree, so ours begin like them.
import { equalBytes, MerkleError } from '@x/hash';
import { checkFactory, ifNumber } from '@x/hash/internal';
import { sortedOrder } from '@x/tree/openzeppelin';
import { readItems } from '../abi/values.js';
import { type BytesLike, type Hex, hexOf } from '../hex.js';
import { quote } from '../refusal.js';
import { findLeaf, leafAt } from './leaves.js';
import type { HeapNodes, Nodes } from './nodes.js';
import { type MerkleTreeData, type Parts, refuseRow } from './parts.js';
import { type MultiProof, verifyMany, verifyOne } from './verify.js';

/** A method that takes `number | Value` takes a row, or its index in the list. */
export abstract class RowTree<Value, Built extends Nodes = Nodes> {
  // No #private fields, which a Proxy such as Vue's cannot reach.
  protected readonly parts: Parts<Value, Built>;
  /** Made by the first search. */
  private readonly search: { sorted?: Uint32Array } = {};

  /** The hash that a contract verifies for a row, in the tree or not. It works apart from the tree, as a callback. */
  readonly leafHash: (leaf: Value) => Hex;

  protected constructor(parts: Parts<Value, Built>) {
    checkFactory(parts?.hasher, 'its static of or load');
    this.parts = parts;
    this.leafHash = (leaf) => hexOf(parts.hasher.one(leaf));
  }

  get root(): Hex {
    return hexOf(this.parts.nodes.node(0));
  }

  get length(): number {
    return this.parts.values.length;
  }

  /** A negative index counts from the end. */
  at(index: number): Value | undefined {
    return this.parts.values.at(index);
  }

  *entries(): IterableIterator<[number, Value]> {
    yield* this.parts.values.entries();
  }

  /** The index of a row, or of its last copy. Throws if the tree has none. */
  leafLookup(leaf: Value): number {
    const { leaves, hasher } = this.parts;
    this.search.sorted ??= sortedOrder(leaves);
    const index = findLeaf(leaves, this.search.sorted, hasher.one(leaf));
    if (index === undefined) throw new MerkleError('not-found', 'Leaf is not in tree');
    return index;
  }

  getProof(leaf: number | Value): Hex[] {
    return this.parts.nodes.prove(this.provableIndex(leaf)).map(hexOf);
  }

  abstract verify(leaf: number | Value, proof: readonly BytesLike[]): boolean;

  /** Throws if a row was changed after the tree was built. The nodes are out of a program's reach. */
  validate(): void {
    const { values, hasher, leaves } = this.parts;
    const fresh = hasher.all(values);
    const changed = values.findIndex((_, index) => !equalBytes(leafAt(fresh, index), leafAt(leaves, index)));
    if (changed >= 0) refuseRow(changed, values[changed]);
  }

  abstract dump(): MerkleTreeData<unknown, Hex>;

  /** A drawing of the tree, with a line for each node. */
  render(): string {
    const { nodes } = this.parts;
    const lines: string[] = [];
    function draw(treeIndex: number, branch: string, indent: string): void {
      lines.push(`${branch}${treeIndex}) ${hexOf(nodes.node(treeIndex))}`);
      const children = nodes.childrenOf(treeIndex);
      for (const child of children) {
        if (child === children.at(-1)) draw(child, `${indent}└─ `, `${indent}   `);
        else draw(child, `${indent}├─ `, `${indent}│  `);
      }
    }
    draw(0, '', '');
    return lines.join('\n');
  }

  protected contents(): Omit<MerkleTreeData<Value, Hex>, 'format'> {
    const { nodes, values } = this.parts;
    return {
      tree: Array.from({ length: nodes.count }, (_, treeIndex) => hexOf(nodes.node(treeIndex))),
      values: values.map((value, index) => ({ value, treeIndex: nodes.treeIndexOf(index) })),
    };
  }

  protected rowAt(index: number): Value {
    if (Number.isInteger(index) && index >= 0 && index < this.length) return this.parts.values[index];
    throw new MerkleError(
      'invalid-index',
      `Index out of bounds: ${quote(index)} is not from 0 to ${this.length - 1}.`,
      { details: { index: ifNumber(index), size: this.length } },
    );
  }

  /** The rows are the caller's own arrays, and one that has changed since would get a useless proof. */
  protected provableIndex(leaf: number | Value): number {
    const index = typeof leaf === 'number' ? leaf : this.leafLookup(leaf);
    const row = this.rowAt(index);
    return equalBytes(this.parts.hasher.one(row), leafAt(this.parts.leaves, index)) ? index : refuseRow(index, row);
  }
}

// What OpenZeppelin's two trees add: multiproofs.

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
    const unseen = new Set(indices);
    if (unseen.size < indices.length) {
      const index = indices.find((one) => !unseen.delete(one));
      throw new MerkleError('repeated-index', 'Cannot prove duplicated index: name each row once.', {
        details: { index },
      });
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
