// The root that the path of several leaves leads to. All the parents of a level are hashed in one call.
import { hasSize, isBytes, joinBytes } from '../../bytes.js';
import { hashLevel } from '../levels.js';
import { climb, sideOf } from '../positions.js';
import { leafSizeOf, type Scheme } from '../scheme.js';
import { climbByNode, isRegular } from './by-node.js';
import { type Claims, sortedClaims } from './claims.js';
import { PathReader, refuse } from './path-reader.js';

/** With fewer leaves, the lanes stay nearly empty, and setting up their buffers is not repaid. */
const FEWEST_FOR_LEVELS = 4;
const MOST_SPARE_BYTES = 2 ** 20;

/** Touching new memory costs a batch a third as much as its hashes, so the last one's is kept. */
let spare: ArrayBuffer | undefined;

/** It is taken, not lent: a user's own hash or path may start another batch in the middle of this one. */
function takeMemory(bytes: number): ArrayBuffer {
  const memory = spare && spare.byteLength >= bytes ? spare : new ArrayBuffer(bytes);
  spare = undefined;
  return memory;
}

function copyNode(target: Int32Array, to: number, source: Int32Array, from: number, words: number): void {
  // Written out, since this is most of a batch's work beside its hashes.
  for (let at = to * words, end = at + words, read = from * words; at < end; at += 8, read += 8) {
    target[at] = source[read];
    target[at + 1] = source[read + 1];
    target[at + 2] = source[read + 2];
    target[at + 3] = source[read + 3];
    target[at + 4] = source[read + 4];
    target[at + 5] = source[read + 5];
    target[at + 6] = source[read + 6];
    target[at + 7] = source[read + 7];
  }
}

function climbByLevel(
  scheme: Scheme,
  size: number,
  { positions, places }: Claims,
  leaves: Uint8Array,
  reader: PathReader,
): Uint8Array {
  const nodeSize = scheme.hash.size;
  const words = nodeSize / 4;
  // The known nodes of a level, and the two children of each of their parents.
  const memory = takeMemory(3 * leaves.length);
  const [nodes, nodeWords] = [new Uint8Array(memory), new Int32Array(memory)];
  const [pairs, pairWords] = [new Uint8Array(memory, leaves.length), new Int32Array(memory, leaves.length)];
  const child = (at: number): Uint8Array => pairs.subarray(at * nodeSize, (at + 1) * nodeSize);
  pairs.set(leaves);
  for (let at = 0; at < places.length; at++) copyNode(nodeWords, at, pairWords, places[at], words);

  let filling = 0;
  let children = 0;
  function hashParents(): void {
    const parents = nodes.subarray(0, Math.ceil(children / 2) * nodeSize);
    hashLevel(scheme, filling++, pairs.subarray(0, children * nodeSize), parents);
  }
  climb(scheme, size, positions, (level, position, beside, from, to) => {
    if (level > filling) hashParents();
    const own = 2 * to + sideOf(position);
    const other = 4 * to + 1 - own;
    const sibling = reader.next(level, beside, nodeSize);
    copyNode(pairWords, own, nodeWords, from, words);
    if (beside === 'known') copyNode(pairWords, other, nodeWords, from + 1, words);
    else if (sibling && beside !== 'absent') pairs.set(sibling, other * nodeSize);
    if (reader.isTail(level, position)) reader.checkTail(beside, child(own), sibling ?? child(other));
    // Only the last node of a level can be alone.
    children = beside === 'absent' ? 2 * to + 1 : 2 * to + 2;
  });
  reader.end();
  if (children > 0) hashParents();
  if (memory.byteLength <= MOST_SPARE_BYTES) spare = memory;
  return nodes.slice(0, nodeSize);
}

function checkCount(indices: readonly number[], count: number): void {
  if (!Array.isArray(indices) || indices.length === 0) refuse('it names no index');
  if (indices.length !== count) refuse(`it has ${indices.length} indices for ${count} values`);
}

/** `rootFromBatchPath` for leaves that lie end to end, as `hashLeaves` gives them. */
export function rootFromJoinedLeaves(
  scheme: Scheme,
  size: number,
  indices: readonly number[],
  leaves: Uint8Array,
  path: readonly Uint8Array[],
): Uint8Array {
  const leafSize = leafSizeOf(scheme);
  if (!isBytes(leaves)) refuse('its leaves are not bytes');
  const count = leaves.length / leafSize;
  checkCount(indices, count);
  const claims = sortedClaims(scheme, size, indices, count);
  const reader = new PathReader(scheme, size, path);
  if (count >= FEWEST_FOR_LEVELS && leafSize % 32 === 0 && isRegular(scheme)) {
    return climbByLevel(scheme, size, claims, leaves, reader);
  }
  const nodes = claims.places.map((place) => leaves.subarray(place * leafSize, (place + 1) * leafSize));
  return climbByNode(scheme, size, claims.positions, nodes, reader);
}

/** `rootFromPath` for several leaves, in any order: `leaves[i]` is at `indices[i]`. */
export function rootFromBatchPath(
  scheme: Scheme,
  size: number,
  indices: readonly number[],
  leaves: readonly Uint8Array[],
  path: readonly Uint8Array[],
): Uint8Array {
  checkCount(indices, leaves?.length);
  const leafSize = leafSizeOf(scheme);
  const checked = Array.from(leaves, (leaf) =>
    hasSize(leaf, leafSize) ? leaf : refuse(`a leaf must have ${leafSize} bytes`),
  );
  return rootFromJoinedLeaves(scheme, size, indices, joinBytes(checked), path);
}
