// The root that the path of several leaves leads to. All the parents of a level are hashed in one call.
import { hasSize, isBytes, joinBytes } from '../../bytes.js';
import { hashLevel } from '../levels.js';
import { besideOf, positionOf, sideOf, widthOf } from '../positions.js';
import { leafSizeOf, type Scheme } from '../scheme.js';
import {
  checkClaim,
  checkTailPair,
  endPath,
  isTailPair,
  nextSibling,
  type PathReader,
  readPath,
  refuse,
} from './path-reader.js';
import { climbByNode, isRegular } from './single.js';

/** The indices of a batch, checked and put in the order of their leaves. */
export interface Claims {
  /** Rising. */
  positions: number[];
  /** For each position, the place of its leaf among those given. */
  places: number[];
}

const FEWEST_FOR_RADIX = 64;

/** Sorts by one byte of the positions after another, which is several times as fast as comparing them. */
function radixSorted(places: number[], positions: number[], width: number): number[] {
  let [from, to] = [places, places.slice()];
  for (let scale = 1; scale < width; scale *= 256) {
    const starts = new Array<number>(257).fill(0);
    for (let at = 0; at < from.length; at++) starts[((positions[at] / scale) & 255) + 1]++;
    for (let byte = 1; byte < 256; byte++) starts[byte] += starts[byte - 1];
    for (let at = 0; at < from.length; at++) to[starts[(positions[from[at]] / scale) & 255]++] = from[at];
    [from, to] = [to, from];
  }
  return from;
}

function sortedClaims(scheme: Scheme, size: number, indices: readonly number[], count: number): Claims {
  const given = new Array<number>(count);
  const unsorted = new Array<number>(count);
  for (let at = 0; at < count; at++) {
    const index = indices[at];
    checkClaim(scheme, size, index);
    given[at] = positionOf(scheme, size, index);
    unsorted[at] = at;
  }
  const places =
    count < FEWEST_FOR_RADIX
      ? unsorted.sort((left, right) => given[left] - given[right])
      : radixSorted(unsorted, given, widthOf(scheme, size));
  const positions = new Array<number>(count);
  for (let at = 0; at < count; at++) {
    positions[at] = given[places[at]];
    if (at > 0 && positions[at] <= positions[at - 1]) refuse('it names an index twice');
  }
  return { positions, places };
}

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

/** Nodes end to end, seen as bytes and as words. */
interface Row {
  bytes: Uint8Array;
  words: Int32Array;
}

const rowAt = (memory: ArrayBuffer, offset: number): Row => ({
  bytes: new Uint8Array(memory, offset),
  words: new Int32Array(memory, offset),
});

/**
 * One level of `climb`, without a call for each step. Puts the two children of each parent into `pairs`, and the
 * parents' positions in place of the first `known`. Returns the number of children.
 */
function pairUp(
  reader: PathReader,
  level: number,
  width: number,
  positions: number[],
  known: number,
  nodes: Row,
  pairs: Row,
): number {
  const { scheme, size } = reader;
  const nodeSize = scheme.hash.size;
  const words = nodeSize >> 2;
  let children = 0;
  for (let from = 0; from < known; from++) {
    const position = positions[from];
    const beside = besideOf(scheme, size, level, width, position, from + 1 < known ? positions[from + 1] : -1);
    const own = children + sideOf(position);
    const other = own ^ 1;
    copyNode(pairs.words, own, nodes.words, from, words);
    const sibling = nextSibling(reader, level, beside, nodeSize);
    if (beside === 'known') copyNode(pairs.words, other, nodes.words, ++from, words);
    else if (sibling && beside !== 'absent') pairs.bytes.set(sibling, other * nodeSize);
    if (isTailPair(reader, level, position)) {
      checkTailPair(reader, beside, nodeIn(pairs, own, nodeSize), sibling ?? nodeIn(pairs, other, nodeSize));
    }
    positions[children >> 1] = Math.floor(position / 2);
    // Only the last node of a level can be alone.
    children += beside === 'absent' ? 1 : 2;
  }
  return children;
}

function nodeIn({ bytes }: Row, at: number, nodeSize: number): Uint8Array {
  return bytes.subarray(at * nodeSize, (at + 1) * nodeSize);
}

function gather(target: Row, source: Row, places: number[], words: number): void {
  for (let at = 0; at < places.length; at++) copyNode(target.words, at, source.words, places[at], words);
}

function climbByLevel({ positions, places }: Claims, leaves: Uint8Array, reader: PathReader): Uint8Array {
  const { scheme, size } = reader;
  const nodeSize = scheme.hash.size;
  // The known nodes of a level, and the two children of each of their parents.
  const memory = takeMemory(3 * leaves.length);
  const [nodes, pairs] = [rowAt(memory, 0), rowAt(memory, leaves.length)];
  pairs.bytes.set(leaves);
  gather(nodes, pairs, places, nodeSize / 4);
  let known = positions.length;
  for (let level = 0, width = widthOf(scheme, size); width > 1; level++, width = Math.ceil(width / 2)) {
    const children = pairUp(reader, level, width, positions, known, nodes, pairs);
    known = Math.ceil(children / 2);
    hashLevel(scheme, level, pairs.bytes.subarray(0, children * nodeSize), nodes.bytes.subarray(0, known * nodeSize));
  }
  endPath(reader);
  if (memory.byteLength <= MOST_SPARE_BYTES) spare = memory;
  return nodes.bytes.slice(0, nodeSize);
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
  const reader = readPath(scheme, size, path);
  if (count >= FEWEST_FOR_LEVELS && leafSize % 32 === 0 && isRegular(scheme)) {
    return climbByLevel(claims, leaves, reader);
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
