// The two shapes of tree, with their nodes numbered as a dump lists them: the root first.
import { type Job, keccak256, type Values } from '@x/hash';
import { MerkleTree, merkletreejs, type Scheme } from '@x/tree';
import { OpenZeppelinTree, type PairHash, sortedOrder } from '@x/tree/openzeppelin';
import { WORD_BYTES } from '../hex.js';
import { MOST_ROWS } from '../refusal.js';
import { leafAt } from './leaves.js';

export interface Nodes {
  readonly count: number;
  node(treeIndex: number): Uint8Array;
  childrenOf(treeIndex: number): number[];
  /** Where the leaf of a row is. */
  treeIndexOf(index: number): number;
  prove(index: number): Uint8Array[];
}

export interface Shape<Built extends Nodes = Nodes> {
  readonly mostRows: number;
  countNodes(size: number): number;
  /** Which leaf, from the first, a node is. Anything else gives a place outside the leaves. */
  placeOf(treeIndex: number, size: number): number;
  /** `order` has the rows' indices in the order of the leaves. */
  build(leaves: Uint8Array, order: Uint32Array | undefined): Built;
}

export interface HeapNodes extends Nodes {
  readonly tree: OpenZeppelinTree;
  readonly hashPair: PairHash | undefined;
}

/** OpenZeppelin's: a heap, with the first leaf at its very end. */
export function heapShape(hashPair?: PairHash): Shape<HeapNodes> {
  return {
    mostRows: MOST_ROWS,
    countNodes: (size) => 2 * size - 1,
    placeOf: (treeIndex, size) => 2 * size - 2 - treeIndex,
    build(leaves: Uint8Array, order: Uint32Array | undefined): HeapNodes {
      const tree = OpenZeppelinTree.arranged({ data: leaves, valueSize: WORD_BYTES }, { order, hashPair });
      return {
        tree,
        hashPair,
        count: 2 * tree.size - 1,
        node: (treeIndex) => tree.node(treeIndex),
        childrenOf: (treeIndex) => (treeIndex < tree.size - 1 ? [2 * treeIndex + 1, 2 * treeIndex + 2] : []),
        treeIndexOf: (index) => tree.treeIndexOf(index),
        prove: (index) => tree.prove(index),
      };
    },
  };
}

/** The number of nodes above each level, from the root's down, and then that of all nodes. */
function layerStarts(size: number): number[] {
  const widths = [size];
  while (widths[0] > 1) widths.unshift(Math.ceil(widths[0] / 2));
  const starts = [0];
  for (const [depth, width] of widths.entries()) starts.push(starts[depth] + width);
  return starts;
}

/** The leaves in the order in which they are paired, and by row the place of each. */
function arranged(leaves: Uint8Array, order?: Uint32Array): [values: Values, placeOf: (index: number) => number] {
  if (!order) return [{ data: leaves, valueSize: WORD_BYTES }, (index) => index];
  const [data, places] = [new Uint8Array(leaves.length), new Uint32Array(order.length)];
  for (let place = 0; place < order.length; place++) {
    places[order[place]] = place;
    data.set(leafAt(leaves, order[place]), place * WORD_BYTES);
  }
  return [{ data, valueSize: WORD_BYTES }, (index) => places[index]];
}

/** What becomes of the last node of an odd level: merkletreejs moves it up, and murky pairs it with zeros. */
type Odd = 'promote' | 'zero';

function layeredScheme(odd: Odd): Scheme {
  if (odd === 'promote') return merkletreejs(keccak256, { sortPairs: true });
  return { name: 'murky', hash: keccak256, valueSize: WORD_BYTES, odd, sortsPairs: true, fewestValues: 2 };
}

/** The tree of `layeredShape`, built in turns. `placeOf` returns the place of a row's leaf in it. */
export async function layeredTree(
  leaves: Uint8Array,
  sortLeaves: boolean,
  job: Job,
  odd: Odd = 'promote',
): Promise<{ tree: MerkleTree; placeOf(index: number): number }> {
  const [values, placeOf] = arranged(leaves, sortLeaves ? sortedOrder(leaves) : undefined);
  return { tree: await MerkleTree.createAsync(values, { ...job, scheme: layeredScheme(odd) }), placeOf };
}

function buildLayers(leaves: Uint8Array, order: Uint32Array | undefined, odd: Odd): Nodes {
  const [values, placeOf] = arranged(leaves, order);
  const tree = MerkleTree.create(values, { scheme: layeredScheme(odd) });
  const { size } = tree;
  const starts = layerStarts(size);
  const count = starts[tree.depth + 1];
  const depthOf = (treeIndex: number): number => starts.findLastIndex((start) => start <= treeIndex);
  return {
    count,
    node(treeIndex: number): Uint8Array {
      const depth = depthOf(treeIndex);
      return tree.node(tree.depth - depth, treeIndex - starts[depth]) as Uint8Array;
    },
    childrenOf(treeIndex: number): number[] {
      const depth = depthOf(treeIndex);
      const left = starts[depth + 1] + 2 * (treeIndex - starts[depth]);
      return [left, left + 1].filter((child) => child < (starts[depth + 2] ?? 0));
    },
    treeIndexOf: (index) => count - size + placeOf(index),
    prove: (index) =>
      tree.prove(placeOf(index)).path.map((node) => (node.length > 0 ? node : new Uint8Array(WORD_BYTES))),
  };
}

/** That of merkletreejs and murky: level after level, each from the left. A node that moves up stands in both levels. */
export function layeredShape(odd: Odd = 'promote'): Shape {
  const countNodes = (size: number): number => layerStarts(size).pop() as number;
  return {
    mostRows: 2 * MOST_ROWS,
    countNodes,
    placeOf: (treeIndex, size) => treeIndex - countNodes(size) + size,
    build: (leaves, order) => buildLayers(leaves, order, odd),
  };
}
