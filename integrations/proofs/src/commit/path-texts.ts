// The paths of many leaves, as JSON. Two paths are the same above the node where they meet, so the text is written from its
// end, at the root, and each path replaces only the beginning of the one before.
import { concatBytes } from '@x/hash';
import type { MerkleTree } from '@x/tree';
import { textOf } from '../values/text.js';

const MOST_DEPTH = 31;
const DIGITS = '0123456789abcdef';
const [QUOTE, COMMA, OPEN, CLOSE] = [0x22, 0x2c, 0x5b, 0x5d];

const depthOf = (node: number): number => 31 - Math.clz32(node);

/** By byte, its two digits. */
let digitPairs: Uint16Array | undefined;

/** Writes the bytes in hex and in quotes. */
function writeItem(bytes: Uint8Array, prefix: string, text: DataView, start: number): void {
  digitPairs ??= new Uint16Array(256).map(
    (_, byte) => (DIGITS.charCodeAt(byte >> 4) << 8) | DIGITS.charCodeAt(byte & 15),
  );
  const pairs = digitPairs;
  let to = start;
  text.setUint8(to++, QUOTE);
  for (let at = 0; at < prefix.length; at++) text.setUint8(to++, prefix.charCodeAt(at));
  for (let at = 0; at < bytes.length; at++, to += 2) text.setUint16(to, pairs[bytes[at]]);
  text.setUint8(to, QUOTE);
}

/**
 * Nodes are numbered from 1, the root, and the children of n are 2n and 2n + 1. `siblingOf` gives what a path has beside a
 * node, or nothing where the node moves up alone.
 */
export function pathTexts(siblingOf: (node: number) => Uint8Array | undefined, prefix = ''): (leaf: number) => string {
  let text: Uint8Array = Uint8Array.of(OPEN, CLOSE);
  let view = new DataView(text.buffer);
  // By depth: the last path's node, and the length of its text from there on.
  const nodes = new Uint32Array(MOST_DEPTH + 1).fill(1);
  const lengths = new Uint32Array(MOST_DEPTH + 1).fill(1);

  function descendTo(node: number, depth: number): void {
    const sibling = siblingOf(node);
    const above = lengths[depth - 1];
    nodes[depth] = node;
    lengths[depth] = above;
    if (!sibling) return;
    const length = above + prefix.length + 2 * sibling.length + (above > 1 ? 3 : 2);
    if (length >= text.length) {
      text = concatBytes(new Uint8Array(length), text);
      view = new DataView(text.buffer);
    }
    writeItem(sibling, prefix, view, text.length - length);
    if (above > 1) text[text.length - above - 1] = COMMA;
    lengths[depth] = length;
  }

  return (leaf) => {
    const depth = depthOf(leaf);
    let kept = depth;
    while (kept > 0 && nodes[kept] !== leaf >>> (depth - kept)) kept--;
    for (let at = kept + 1; at <= depth; at++) descendTo(leaf >>> (depth - at), at);
    // In a heap, the last path may have been longer.
    nodes.fill(1, depth + 1);
    const start = text.length - lengths[depth] - 1;
    text[start] = OPEN;
    return textOf(text.subarray(start));
  };
}

interface Writing {
  prefix?: string;
  /** What a path has for a missing sibling, by default no bytes. */
  missing?: Uint8Array;
  /** To the order in which people write a node. */
  turn?(node: Uint8Array): Uint8Array;
}

/** By index, the path that `tree.prove` gives. */
export function treePathTexts(
  tree: MerkleTree,
  { prefix, turn, missing = new Uint8Array(0) }: Writing = {},
): (index: number) => string {
  const { depth, scheme } = tree;
  function siblingOf(node: number): Uint8Array | undefined {
    const [level, position] = [depth - depthOf(node), node - (1 << depthOf(node))];
    const sibling = tree.node(level, position ^ 1) ?? (scheme.odd === 'duplicate' && tree.node(level, position));
    if (sibling) return turn?.(sibling) ?? sibling;
    return scheme.odd === 'promote' ? undefined : missing;
  }
  const textFrom = pathTexts(siblingOf, prefix);
  return (index) => textFrom((1 << depth) + tree.positionOf(index));
}
