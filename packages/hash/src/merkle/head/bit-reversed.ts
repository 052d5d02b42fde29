// The root of values at bit-reversed positions, where the siblings of a level are half that level apart in the list.
//
// Seen as rows of neighbouring values, each column is a subtree. So two rows are paired column by column, which reads
// the list in runs, and the one row that is left is folded in half until it is the root.
import { wordsOf } from '../../bytes.js';
import { countOf, isBatch, type Values } from '../../values.js';
import { hashLeaves, leavesOfBatch } from '../leaves.js';
import { hashLevel, nodeSizeAt, paddingAt } from '../levels.js';
import { depthOf } from '../positions.js';
import { leafSizeOf, type Scheme } from '../scheme.js';

const ROW_HEIGHT = 11;

interface List {
  size: number;
  leaves(first: number, end: number): Uint8Array;
}

function listOf(scheme: Scheme, values: Values): List {
  if (Array.isArray(values)) {
    return { size: values.length, leaves: (first, end) => hashLeaves(scheme, values.slice(first, end)) };
  }
  if (isBatch(values)) {
    const { data } = values;
    const leaves = (first: number, end: number): Uint8Array =>
      leavesOfBatch(
        scheme,
        'spans' in values
          ? { data, spans: values.spans.subarray(2 * first, 2 * end) }
          : { data: data.subarray(first * values.valueSize, end * values.valueSize), valueSize: values.valueSize },
      );
    return { size: countOf(values), leaves };
  }
  // No two leaves are known to be siblings until the list has ended, and it can be read only once.
  const [all, leafSize] = [hashLeaves(scheme, values), leafSizeOf(scheme)];
  return { size: all.length / leafSize, leaves: (first, end) => all.subarray(first * leafSize, end * leafSize) };
}

/** Copies nodes to every other place of `pairs`, from place `side` on. */
function spread(nodes: Uint8Array, size: number, pairs: Uint8Array, side: number): void {
  if (size % 4 !== 0 || nodes.byteOffset % 4 !== 0) {
    for (let at = 0; at < nodes.length; at += size) pairs.set(nodes.subarray(at, at + size), 2 * at + side * size);
    return;
  }
  const [source, target, width] = [wordsOf(nodes), wordsOf(pairs), size / 4];
  for (let from = 0, to = side * width; from < source.length; to += width) {
    for (const end = from + width; from < end; ) target[to++] = source[from++];
  }
}

/** With no values, the root means nothing. */
export function headBitReversed(scheme: Scheme, values: Values): { root: Uint8Array; size: number } {
  const { size, leaves } = listOf(scheme, values);
  const height = Math.max(0, depthOf(size) - ROW_HEIGHT);
  const columns = 2 ** (depthOf(size) - height);
  const leafSize = leafSizeOf(scheme);
  const pairsAt: Uint8Array[] = [];
  const parents = new Uint8Array(columns * scheme.hash.size);

  function leafRow(row: number): Uint8Array {
    const first = row * columns;
    const own = first < size ? leaves(first, Math.min(first + columns, size)) : new Uint8Array(0);
    if (own.length === columns * leafSize) return own;
    const padded = new Uint8Array(columns * leafSize);
    padded.set(own);
    padded.set(paddingAt(scheme, 0), own.length);
    for (let run = leafSize; own.length + run < padded.length; run *= 2) {
      padded.copyWithin(own.length + run, own.length, own.length + run);
    }
    return padded;
  }

  /** The parents of two rows of `count` nodes. Each row is copied before the next is asked for. */
  function pair(level: number, count: number, rowAt: (side: number) => Uint8Array): Uint8Array {
    const nodeSize = nodeSizeAt(scheme, level);
    pairsAt[level] ??= new Uint8Array(2 * count * nodeSize);
    for (const side of [0, 1]) spread(rowAt(side), nodeSize, pairsAt[level], side);
    const into = parents.subarray(0, count * scheme.hash.size);
    hashLevel(scheme, level, pairsAt[level], into);
    return into;
  }

  function rowOf(level: number, row: number): Uint8Array {
    if (level === 0) return leafRow(row);
    return pair(level - 1, columns, (side) => rowOf(level - 1, row + side * 2 ** (height - level)));
  }

  let nodes = rowOf(height, 0);
  for (let level = height, count = columns / 2; count >= 1; level++, count /= 2) {
    const halves = [nodes.subarray(0, nodes.length / 2), nodes.subarray(nodes.length / 2)];
    nodes = pair(level, count, (side) => halves[side]);
  }
  return { root: new Uint8Array(nodes), size };
}
