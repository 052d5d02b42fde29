import { MerkleError } from '@x/hash';
import { isFunction, type KnownOption } from '@x/hash/internal';
import type { PairHash } from '@x/tree/openzeppelin';
import { type BytesLike, type Hex, hexOf, readNode } from '../hex.js';
import { quote } from '../refusal.js';
import { simpleHasher } from './leaves.js';
import { heapShape } from './nodes.js';
import {
  checkFormat,
  type MerkleTreeData,
  type MerkleTreeOptions,
  partsOfDump,
  partsOfRows,
  sortsLeaves,
} from './parts.js';
import { HeapTree } from './row-tree.js';
import { type MultiProof, nodeOf, verifyMany, verifyOne } from './verify.js';

/** The parent of two nodes, in 32 bytes. A proof shows no sides, so their order must make no difference. */
export type NodeHash = (left: Hex, right: Hex) => BytesLike;

export interface SimpleMerkleTreeOptions extends MerkleTreeOptions {
  nodeHash?: NodeHash;
}

export interface SimpleMerkleTreeData<Node extends string = string> extends MerkleTreeData<Node, Node> {
  format: 'simple-v1';
  hash?: 'custom';
}

const NODE_HASH: KnownOption = { name: 'nodeHash', fits: isFunction, aliases: ['hashPair'] };

function pairHashOf(nodeHash: NodeHash | undefined): PairHash | undefined {
  if (nodeHash === undefined || nodeHash === null) return undefined;
  if (typeof nodeHash !== 'function')
    throw new MerkleError('invalid-hash', `nodeHash must be a function, not ${quote(nodeHash)}.`);
  return (left, right) => {
    const parent = nodeHash(hexOf(left), hexOf(right));
    const node = readNode(parent);
    if (node) return node;
    throw new MerkleError('invalid-hash', `nodeHash must give 32 bytes, not ${quote(parent)}.`);
  };
}

/** OpenZeppelin's tree of ready leaves. An inner node verifies like a leaf, so hash each leaf yourself. */
export class SimpleMerkleTree extends HeapTree<BytesLike> {
  /** The leaves are sorted unless `sortLeaves` is false. */
  static of(values: readonly BytesLike[], options?: SimpleMerkleTreeOptions): SimpleMerkleTree {
    const shape = heapShape(pairHashOf(options?.nodeHash));
    return new SimpleMerkleTree(partsOfRows(values, simpleHasher(), shape, sortsLeaves(options, true, NODE_HASH)));
  }

  /** Checks every leaf and every node. */
  static load(data: SimpleMerkleTreeData, nodeHash?: NodeHash): SimpleMerkleTree {
    checkFormat(data, 'simple-v1');
    const hashPair = pairHashOf(nodeHash);
    if ((data.hash === 'custom') !== (hashPair !== undefined)) {
      const [verb, remedy] = hashPair ? ['does not expect', 'load it without one'] : ['expects', 'pass its nodeHash'];
      throw new MerkleError('invalid-data', `Data ${verb} a custom node hashing function: ${remedy}.`);
    }
    return new SimpleMerkleTree(partsOfDump(data, simpleHasher(), heapShape(hashPair)));
  }

  static verify(root: BytesLike, leaf: BytesLike, proof: readonly BytesLike[], nodeHash?: NodeHash): boolean {
    return verifyOne(root, simpleHasher().one, leaf, proof, pairHashOf(nodeHash));
  }

  static verifyMultiProof(root: BytesLike, multiproof: MultiProof<BytesLike>, nodeHash?: NodeHash): boolean {
    return verifyMany(root, nodeOf, multiproof, pairHashOf(nodeHash));
  }

  dump(): SimpleMerkleTreeData<Hex> {
    const { tree, values } = this.contents();
    const asText = (value: BytesLike): Hex =>
      typeof value === 'string' ? (value as Hex) : hexOf(new Uint8Array(value));
    return {
      format: 'simple-v1',
      tree,
      values: values.map(({ value, treeIndex }) => ({ value: asText(value), treeIndex })),
      ...(this.parts.nodes.hashPair && { hash: 'custom' }),
    };
  }
}
