// From leaves to the root one hash at a time, which serves any scheme and any hash.
import { parentOfOdd } from '../levels.js';
import { climb } from '../positions.js';
import { hashNode, type Scheme } from '../scheme.js';
import { checkTailPair, endPath, isTailPair, nextSibling, type PathReader } from './path-reader.js';

/** Overwrites `positions` and `nodes`. */
export function climbByNode(
  scheme: Scheme,
  size: number,
  positions: number[],
  nodes: Uint8Array[],
  reader: PathReader,
): Uint8Array {
  climb(scheme, size, positions, (level, position, beside, from, to) => {
    const node = nodes[from];
    const sibling = nextSibling(reader, level, beside, node.length) ?? nodes[from + 1];
    if (isTailPair(reader, level, position)) checkTailPair(reader, beside, node, sibling);
    const parent = Math.floor(position / 2);
    if (beside === 'absent') nodes[to] = parentOfOdd(scheme, level, node);
    else if (position > 2 * parent) nodes[to] = hashNode(scheme, sibling, node, level + 1, parent);
    else nodes[to] = hashNode(scheme, node, sibling, level + 1, parent);
  });
  endPath(reader);
  return new Uint8Array(nodes[0]);
}

/** Whether every node is a digest in size and all parents are hashed alike, so that nodes can lie end to end. */
export function isRegular({ hash, valueSize = hash.size, padding, numbering }: Scheme): boolean {
  return valueSize === hash.size && (padding?.length ?? valueSize) === valueSize && !numbering;
}
