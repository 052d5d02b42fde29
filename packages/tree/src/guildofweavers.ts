// Converts proofs to and from the layouts of @guildofweavers/merkle. Only the layout is checked here, against a size
// that the caller trusts: whether a proof is true is for `verify` and `verifyBatch` to say.
import { MerkleError } from '@x/hash';
import { describeValue, ifNumber, isBytes, isWhole } from '@x/hash/internal';
import { batchSiblings } from '@x/hash/merkle';
import { type BatchProof, guildOfWeavers, type Proof } from './index.js';

/** That library's single proof: the value, then its siblings from the leaf end. */
export type GuildProof = Uint8Array[];

/** That library's batch proof. */
export interface GuildBatchProof {
  /** In the order of the indices, which travel apart from the proof. */
  values: Uint8Array[];
  /** One list for each pair of leaves that holds a proved value. */
  nodes: Uint8Array[][];
  depth: number;
}

export function toGuildProof(size: number, value: Uint8Array, proof: Proof): GuildProof {
  const depth = depthOf(size);
  checkIndices(size, [proof?.index]);
  return [...copies([value], 1, 'The value'), ...copies(proof.path, depth, 'The path')];
}

export function fromGuildProof(
  size: number,
  index: number,
  guildProof: Readonly<GuildProof>,
): { value: Uint8Array; proof: Proof } {
  const depth = depthOf(size);
  checkIndices(size, [index]);
  const [value, ...path] = copies(guildProof, depth + 1, 'The proof');
  return { value, proof: { index, path } };
}

export function toGuildBatchProof(size: number, values: readonly Uint8Array[], proof: BatchProof): GuildBatchProof {
  const depth = depthOf(size);
  const layout = batchLayout(size, proof?.indices);
  const path = copies(proof.path, layout.flat().length, 'The path');
  return {
    values: copies(values, proof.indices.length, 'The values'),
    nodes: layout.map((places) => places.map((place) => path[place])),
    depth,
  };
}

export function fromGuildBatchProof(
  size: number,
  indices: readonly number[],
  guildProof: GuildBatchProof,
): { values: Uint8Array[]; proof: BatchProof } {
  const depth = depthOf(size);
  const layout = batchLayout(size, indices);
  if (guildProof?.depth !== depth) refuse(`The depth must be ${depth} for ${size} values`);
  const { nodes, values } = guildProof;
  if (!Array.isArray(nodes) || nodes.length !== layout.length) refuse(`The nodes must be ${layout.length} lists`);
  const path = new Array<Uint8Array>(layout.flat().length);
  for (const [list, places] of layout.entries()) {
    for (const [at, node] of copies(nodes[list], places.length, `List ${list} of the nodes`).entries()) {
      path[places[at]] = node;
    }
  }
  return { values: copies(values, indices.length, 'The values'), proof: { indices: [...indices], path } };
}

/**
 * For each of the library's lists, the places in our path of the nodes that it holds. A sibling goes to the list
 * numbered by its partner's rank among the known nodes of their level; a leaf goes by the rank of its parent.
 */
function batchLayout(size: number, indices: readonly number[]): number[][] {
  checkIndices(size, indices);
  let ranks = parentRanks(indices.toSorted((a, b) => a - b));
  let rankedLevel = 1;
  const layout = Array.from(ranks, (): number[] => []);
  for (const [place, { level, position }] of batchSiblings(guildOfWeavers(), size, indices).entries()) {
    for (; rankedLevel < level; rankedLevel++) ranks = parentRanks(ranks.keys());
    const partner = position % 2 === 0 ? position + 1 : position - 1;
    layout[ranks.get(level === 0 ? Math.floor(position / 2) : partner) as number].push(place);
  }
  return layout;
}

/** Numbers the distinct parents of ascending positions. */
function parentRanks(positions: Iterable<number>): Map<number, number> {
  const parents = new Set(Array.from(positions, (position) => Math.floor(position / 2)));
  return new Map(Array.from(parents, (parent, rank) => [parent, rank]));
}

function depthOf(size: number): number {
  if (!Number.isSafeInteger(size) || size < 2) {
    throw new MerkleError(
      'invalid-size',
      `The size is the tree's count of values, 2 or more, not ${describeValue(size)}.`,
      { details: { size: ifNumber(size), least: 2 } },
    );
  }
  return (size - 1).toString(2).length;
}

function checkIndices(size: number, indices: readonly number[]): void {
  if (!Array.isArray(indices) || indices.length === 0) refuse('The indices must be a list of one or more');
  for (const index of indices) {
    if (!isWhole(index, 0, size - 1)) refuse(`An index must be a whole number from 0 to ${size - 1}`);
  }
  if (new Set(indices).size !== indices.length) refuse('No index may be repeated');
}

function copies(list: readonly Uint8Array[], count: number, what: string): Uint8Array[] {
  if (!Array.isArray(list) || list.length !== count) refuse(`${what} must be a list of ${count} byte strings`);
  return Array.from(list, (bytes) =>
    isBytes(bytes) ? new Uint8Array(bytes) : refuse(`${what} must be given in Uint8Arrays`),
  );
}

function refuse(rule: string): never {
  throw new MerkleError('invalid-proof', `${rule}. Check that the proof is for this size and these indices.`, {
    details: { reason: rule },
  });
}
