import type { BytesLike, Hex } from '../hex.js';
import { standardHasher } from './leaves.js';
import { type HeapNodes, heapShape } from './nodes.js';
import {
  checkFormat,
  type MerkleTreeData,
  type MerkleTreeOptions,
  type Parts,
  partsOfDump,
  partsOfRows,
  sortsLeaves,
} from './parts.js';
import { HeapTree } from './row-tree.js';
import { type MultiProof, verifyMany, verifyOne } from './verify.js';

export interface StandardMerkleTreeData<Row, Node extends string = string> extends MerkleTreeData<Row, Node> {
  format: 'standard-v1';
  leafEncoding: string[];
}

/** OpenZeppelin's tree of rows. A leaf is `keccak256(bytes.concat(keccak256(abi.encode(…))))`. */
export class StandardMerkleTree<Row extends readonly unknown[]> extends HeapTree<Row> {
  protected readonly leafEncoding: readonly string[];

  protected constructor(parts: Parts<Row, HeapNodes>, leafEncoding: readonly string[]) {
    super(parts);
    this.leafEncoding = [...leafEncoding];
  }

  /** The leaves are sorted unless `sortLeaves` is false. */
  static of<Row extends readonly unknown[]>(
    values: readonly Row[],
    leafEncoding: readonly string[],
    options?: MerkleTreeOptions,
  ): StandardMerkleTree<Row> {
    const parts = partsOfRows(values, standardHasher(leafEncoding), heapShape(), sortsLeaves(options, true));
    return new StandardMerkleTree(parts, leafEncoding);
  }

  /** Checks every row and every node. The rows of a dump straight from `JSON.parse` stay untyped. */
  static load<Data extends StandardMerkleTreeData<readonly unknown[]>>(
    data: Data,
  ): StandardMerkleTree<Data['values'][number]['value']>;
  static load<Row extends readonly unknown[]>(data: StandardMerkleTreeData<Row>): StandardMerkleTree<Row>;
  static load<Row extends readonly unknown[]>(data: StandardMerkleTreeData<Row>): StandardMerkleTree<Row> {
    checkFormat(data, 'standard-v1');
    return new StandardMerkleTree(partsOfDump(data, standardHasher(data.leafEncoding), heapShape()), data.leafEncoding);
  }

  static verify<Row extends readonly unknown[]>(
    root: BytesLike,
    leafEncoding: readonly string[],
    leaf: Row,
    proof: readonly BytesLike[],
  ): boolean {
    return verifyOne(root, standardHasher(leafEncoding).one, leaf, proof);
  }

  static verifyMultiProof<Row extends readonly unknown[]>(
    root: BytesLike,
    leafEncoding: readonly string[],
    multiproof: MultiProof<BytesLike, Row>,
  ): boolean {
    return verifyMany(root, standardHasher(leafEncoding).one, multiproof);
  }

  dump(): StandardMerkleTreeData<Row, Hex> {
    return { format: 'standard-v1', leafEncoding: [...this.leafEncoding], ...this.contents() };
  }
}
