import { equalBytes, MerkleError } from '@x/hash';
import { holds } from '@x/hash/internal';
import type { BytesLike, Hex } from '../hex.js';
import { type LeafHasher, leafAt, packedHasher, standardHasher } from './leaves.js';
import { layeredShape, type Nodes } from './nodes.js';
import {
  checkFormat,
  type MerkleTreeData,
  type MerkleTreeOptions,
  type Parts,
  partsOfDump,
  partsOfRows,
  sortsLeaves,
} from './parts.js';
import { RowTree } from './row-tree.js';
import { verifyOne } from './verify.js';

export interface PackedMerkleTreeData<Row, Node extends string = string> extends MerkleTreeData<Row, Node> {
  format: 'packed-v1';
  leafEncoding: string[];
}

/** The tree of merkletreejs with `sortPairs`. A leaf is `keccak256(abi.encodePacked(…))`. */
export class PackedMerkleTree<Row extends readonly unknown[]> extends RowTree<Row> {
  protected readonly leafEncoding: readonly string[];
  /** Tells apart rows that pack to the same bytes. */
  private readonly unpacked: LeafHasher;

  protected constructor(parts: Parts<Row, Nodes>, leafEncoding: readonly string[]) {
    super(parts);
    this.leafEncoding = [...leafEncoding];
    this.unpacked = standardHasher(leafEncoding);
  }

  /** The leaves keep the order of the rows. `sortLeaves` gives the tree of merkletreejs with `sort`. */
  static of<Row extends readonly unknown[]>(
    rows: readonly Row[],
    types: readonly string[],
    options?: MerkleTreeOptions,
  ): PackedMerkleTree<Row> {
    return new PackedMerkleTree(
      partsOfRows(rows, packedHasher(types), layeredShape(), sortsLeaves(options, false)),
      types,
    );
  }

  /** Checks every row and every node. The rows of a dump straight from `JSON.parse` stay untyped. */
  static load<Data extends PackedMerkleTreeData<readonly unknown[]>>(
    data: Data,
  ): PackedMerkleTree<Data['values'][number]['value']>;
  static load<Row extends readonly unknown[]>(data: PackedMerkleTreeData<Row>): PackedMerkleTree<Row>;
  static load<Row extends readonly unknown[]>(data: PackedMerkleTreeData<Row>): PackedMerkleTree<Row> {
    checkFormat(data, 'packed-v1');
    return new PackedMerkleTree(partsOfDump(data, packedHasher(data.leafEncoding), layeredShape()), data.leafEncoding);
  }

  /** What a contract would say. With types that have `packedHazards`, that can be `true` of a row that was never listed. */
  static verify<Row extends readonly unknown[]>(
    root: BytesLike,
    types: readonly string[],
    leaf: Row,
    proof: readonly BytesLike[],
  ): boolean {
    return verifyOne(root, packedHasher(types).one, leaf, proof);
  }

  override leafLookup(leaf: Row): number {
    const last = super.leafLookup(leaf);
    const { values, hasher, leaves } = this.parts;
    const [packed, whole] = [hasher.one(leaf), this.unpacked.one(leaf)];
    for (let index = last; index >= 0; index--) {
      const isSameLeaf = equalBytes(packed, leafAt(leaves, index));
      if (isSameLeaf && equalBytes(this.unpacked.one(values[index]), whole)) return index;
    }
    throw new MerkleError('not-found', 'Leaf is not in tree');
  }

  /** The tree knows its rows, so it also refuses one that only hashes like a row or a node. */
  verify(leaf: number | Row, proof: readonly BytesLike[]): boolean {
    const { nodes, hasher } = this.parts;
    return holds(() => verifyOne(nodes.node(0), hasher.one, this.rowAt(this.provableIndex(leaf)), proof));
  }

  dump(): PackedMerkleTreeData<Row, Hex> {
    return { format: 'packed-v1', leafEncoding: [...this.leafEncoding], ...this.contents() };
  }
}
