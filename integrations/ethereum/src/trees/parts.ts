// What a tree is made of, and the two ways to get it: from rows, and from a dump that nobody has checked.
import { equalBytes, MerkleError } from '@x/hash';
import { checkOptions, findNearMiss, isFlag, type KnownOption } from '@x/hash/internal';
import { sortedOrder } from '@x/tree/openzeppelin';
import { readNode } from '../hex.js';
import { checkRows, MOST_ROWS, quote } from '../refusal.js';
import { type LeafHasher, leafAt } from './leaves.js';
import type { Nodes, Shape } from './nodes.js';

export interface MerkleTreeOptions {
  /** Whether the leaves are sorted as bytes, so that the root does not depend on the order of the rows. */
  sortLeaves?: boolean;
}

export interface MerkleTreeData<Value, Node extends string = string> {
  format: string;
  /** All nodes, the root first. */
  tree: Node[];
  /** In the order of the rows. */
  values: { value: Value; treeIndex: number }[];
}

export interface Parts<Value, Built extends Nodes> {
  values: readonly Value[];
  hasher: LeafHasher;
  leaves: Uint8Array;
  nodes: Built;
}

const ONE_SHAPE = 'Each class of tree has one shape.';

/** People come here with the options of merkletreejs and of the other trees, which would silently give another root. */
export function sortsLeaves(
  options: MerkleTreeOptions | undefined,
  fallback: boolean,
  nodeHash?: KnownOption,
): boolean {
  const given = options ?? {};
  // OpenZeppelin's trees, which sort by default, are complete, and like that library they let `sort` pass.
  const sortLeaves = { name: 'sortLeaves', fits: isFlag, fallback, aliases: fallback ? [] : ['sort', 'sorted'] };
  const foreign: Record<string, string> = {
    duplicateOdd: ONE_SHAPE,
    isBitcoinTree: ONE_SHAPE,
    fillDefaultHash: ONE_SHAPE,
  };
  if (!fallback) foreign.complete = ONE_SHAPE;
  if (!nodeHash) foreign.nodeHash = 'Only SimpleMerkleTree has it.';
  checkOptions(given, nodeHash ? [sortLeaves, nodeHash] : [sortLeaves], { foreign });
  const unsorted = findNearMiss(given, [{ name: 'sortPairs', fits: isFlag }], { sortPairs: true });
  if (!unsorted) return given.sortLeaves ?? fallback;
  throw new MerkleError('invalid-option', `There is no option ${quote(unsorted.written)}. Pairs are always sorted.`, {
    details: { option: unsorted.written },
  });
}

export function partsOfRows<Value, Built extends Nodes>(
  rows: readonly Value[],
  hasher: LeafHasher,
  shape: Shape<Built>,
  sorts: boolean,
): Parts<Value, Built> {
  checkRows(rows, sorts ? MOST_ROWS : shape.mostRows);
  const leaves = hasher.all(rows);
  return { values: rows.slice(), hasher, leaves, nodes: shape.build(leaves, sorts ? sortedOrder(leaves) : undefined) };
}

export function checkFormat(data: { format: string }, format: string): void {
  if (data?.format === format) return;
  const name = quote(data?.format).replace(/^"|"$/g, '');
  throw new MerkleError(
    'invalid-data',
    `Unknown format '${name}': this class loads the parsed JSON of a ${format} dump.`,
  );
}

function refuseTree(reason: string): never {
  throw new MerkleError('invalid-data', `Merkle tree is invalid: ${reason}.`, { details: { reason } });
}

export function refuseRow(index: number, value: unknown): never {
  const isRounded = [value].flat(8).some((item) => typeof item === 'number' && !Number.isSafeInteger(item));
  const hint = isRounded ? ' It has a number past 2^53, which JSON.parse rounds: read that as a string.' : '';
  throw new MerkleError(
    'invalid-data',
    `Merkle tree does not contain the expected value: row ${index} does not give its leaf.${hint}`,
    { details: { index } },
  );
}

/** Each leaf must be that of exactly one row, or a dump could hide a claim from whoever reads its values. */
function orderOfDump({ tree, values }: MerkleTreeData<unknown>, shape: Shape): Uint32Array {
  if (!Array.isArray(tree) || !Array.isArray(values) || values.length === 0)
    refuseTree('it needs a `tree` and `values`');
  checkRows(values, shape.mostRows);
  const size = values.length;
  const count = shape.countNodes(size);
  if (tree.length !== count) refuseTree(`${size} values make ${count} nodes, but it has ${tree.length}`);
  const order = new Uint32Array(size).fill(size);
  for (let index = 0; index < size; index++) {
    const treeIndex = values[index]?.treeIndex;
    const place = Number.isInteger(treeIndex) ? shape.placeOf(treeIndex, size) : -1;
    if (order[place] !== size)
      refuseTree(`row ${index} has the treeIndex ${quote(treeIndex)}, which is no leaf of its own`);
    order[place] = index;
  }
  return order;
}

/** Builds the tree anew from the dump's rows, and holds each node of the dump against it. */
export function partsOfDump<Value, Built extends Nodes>(
  data: MerkleTreeData<Value>,
  hasher: LeafHasher,
  shape: Shape<Built>,
): Parts<Value, Built> {
  const order = orderOfDump(data, shape);
  const values = data.values.map(({ value }) => value);
  const leaves = hasher.all(values);
  const stated = (treeIndex: number): Uint8Array =>
    readNode(data.tree[treeIndex]) ?? refuseTree(`node ${treeIndex} is not 32 bytes in hex`);
  for (const [index, { value, treeIndex }] of data.values.entries()) {
    if (!equalBytes(stated(treeIndex), leafAt(leaves, index))) refuseRow(index, value);
  }
  const nodes = shape.build(leaves, order);
  for (let treeIndex = nodes.count - values.length - 1; treeIndex >= 0; treeIndex--) {
    if (!equalBytes(stated(treeIndex), nodes.node(treeIndex)))
      refuseTree(`node ${treeIndex} is not the hash of its children`);
  }
  return { values, hasher, leaves, nodes };
}
