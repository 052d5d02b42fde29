// The tree of merkletreejs with sorted pairs, over leaves that are already hashed.
import { type Job, keccak256 } from '@x/hash';
import { MerkleTree, merkletreejs } from '@x/tree';
import { sortedOrder } from '@x/tree/openzeppelin';
import { treePathTexts } from '../path-texts.js';

const LEAF_BYTES = 32;

interface LayeredTree {
  head: { root: Uint8Array; size: number };
  /** By the place of a leaf before any sorting. */
  pathText(index: number): string;
}

function sorted(leaves: Uint8Array): { data: Uint8Array; places: Uint32Array } {
  const order = sortedOrder(leaves);
  const data = new Uint8Array(leaves.length);
  const places = new Uint32Array(order.length);
  for (const [place, index] of order.entries()) {
    data.set(leaves.subarray(index * LEAF_BYTES, (index + 1) * LEAF_BYTES), place * LEAF_BYTES);
    places[index] = place;
  }
  return { data, places };
}

export async function layeredTree(leaves: Uint8Array, sortsLeaves: boolean, { onProgress }: Job): Promise<LayeredTree> {
  const { data, places } = sortsLeaves ? sorted(leaves) : { data: leaves, places: undefined };
  const scheme = merkletreejs(keccak256, { sortPairs: true });
  const tree = await MerkleTree.createAsync({ data, valueSize: LEAF_BYTES }, { scheme, onProgress });
  const textAt = treePathTexts(tree, { prefix: '0x' });
  return { head: tree.head, pathText: (index) => textAt(places?.[index] ?? index) };
}
