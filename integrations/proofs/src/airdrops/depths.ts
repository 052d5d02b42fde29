// The paths that contracts take. With sorted pairs they show no position, so only a length tells a leaf from a node.
import { type AbiType, formatType, packedHazards } from '@x/ethereum/abi';
import { MerkleError } from '@x/hash';
import { compareAt } from '@x/hash/internal';
import type { Verdict } from '../verify/verdict.js';

/** The depth of the deepest leaves, at which there is no inner node. */
export function fullDepth(size: number): number {
  let depth = 0;
  while (2 ** depth < size) depth++;
  return depth;
}

/** OpenZeppelin's leaves fill the last level, and the rest of the one above. */
export function heapDepths(size: number): number[] {
  const depth = fullDepth(size);
  return 2 ** depth === size ? [depth] : [depth, depth - 1];
}

/** Where odd nodes move up, the tree is a row of full ones, each smaller than the last. */
export function promotedDepths(size: number): number[] {
  const depth = fullDepth(size);
  if (2 ** depth === size || size === 0) return [depth];
  return [depth, ...promotedDepths(size - 2 ** (depth - 1)).map((below) => below + 1)];
}

/** How far below the root each leaf of a valid multiproof stands. */
export function multiProofDepths(leaves: number, proofFlags: boolean[]): number[] {
  const parents = proofFlags.flatMap((takesTwo, step) => (takesTwo ? [leaves + step, leaves + step] : [leaves + step]));
  const depths = new Array<number>(parents.length + 1).fill(0);
  for (let node = parents.length - 1; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  return depths.slice(0, leaves);
}

/** What valid paths of these lengths show of pre-hashed leaves. `leafDepths`, the deepest first, needs a trusted size. */
export function judgeLeaves(depths: number[], leafDepths?: number[]): Verdict {
  if (leafDepths && depths.some((depth) => !leafDepths.includes(depth))) {
    return 'is not for a leaf: a tree of this size has none at that depth.';
  }
  return depths.map((depth) =>
    depth === leafDepths?.[0] ? { present: true } : { present: true, mayBeInnerNode: true },
  );
}

const NODE_BYTES = 32;
/** As many as stand before an address in a word. Finding a hash that begins so takes 2^96 tries. */
const ZEROS_OF_NO_HASH = 12;

const isNoHash = (node: Uint8Array): boolean => node.findIndex((byte) => byte !== 0) >= ZEROS_OF_NO_HASH;

/** Whether these bytes may be two hashes, the lesser first. Zeros alone may be, since some trees are padded with them. */
function mayBeChildren(packed: Uint8Array): boolean {
  if (packed.length !== 2 * NODE_BYTES || compareAt(packed, 0, NODE_BYTES, NODE_BYTES) > 0) return false;
  return ![packed.subarray(0, NODE_BYTES), packed.subarray(NODE_BYTES)].some(isNoHash);
}

/** For packed rows, which are hashed once, as an inner node is: why a valid path may still show no row. */
export function packedRowJudge(
  columns: AbiType[],
  size?: number,
): (packed: Uint8Array, path: Uint8Array[]) => string | undefined {
  const { hashesLikeNode, lacksBoundary } = packedHazards(columns);
  if (lacksBoundary) {
    const problem = `Packed rows of ${columns.map(formatType)} have no boundary between their dynamic values, so no proof shows a row`;
    throw new MerkleError('bad-usage', `${problem}: check its leaf, with \`root\`, \`hex\` and \`value\`.`);
  }
  return (packed, path) => {
    if (hashesLikeNode === 'never') return undefined;
    // A listed row of 64 bytes is a parent too: one half may be the leaf of a row that was never listed.
    if (path.some(isNoHash) || (size !== undefined && !promotedDepths(size).includes(path.length))) {
      return 'shows no row: its path fits no leaf, and may lead through a listed row as if that were an inner node.';
    }
    if (!mayBeChildren(packed) || (size !== undefined && path.length === fullDepth(size))) return undefined;
    const remedy = size === undefined ? ' The trusted `size` may settle it.' : '';
    return `shows no row: these 64 bytes may be the two children of an inner node.${remedy}`;
  };
}
