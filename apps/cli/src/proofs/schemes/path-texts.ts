// The paths of many leaves, as JSON. Paths share all that is above the node where they meet, so that is written once.
import type { MerkleTree } from '@x/tree';

/** Paths are kept from each of the nodes nearest the root, and from the last node asked for in each level below. */
const KEPT_NODES = 2 ** 16;
const LEVELS = 33;

/**
 * Nodes are numbered from 1, the root, and the children of n are 2n and 2n + 1. `siblingOf` gives the text that a path has
 * beside a node, which must need no escapes, or nothing where the node moves up alone.
 */
export function pathTexts(siblingOf: (node: number) => string | undefined): (leaf: number) => string {
  const owners = new Float64Array(KEPT_NODES + LEVELS);
  const texts = new Array<string>(owners.length).fill('');
  function itemsFrom(node: number): string {
    const slot = node < KEPT_NODES ? node : KEPT_NODES + Math.clz32(node);
    if (node === 1 || owners[slot] === node) return texts[slot];
    const sibling = siblingOf(node);
    const above = itemsFrom(node >>> 1);
    owners[slot] = node;
    texts[slot] = sibling === undefined ? above : `"${sibling}"${above && ','}${above}`;
    return texts[slot];
  }
  return (leaf) => `[${itemsFrom(leaf)}]`;
}

/** By index, the path that `tree.prove` gives, with each node as `write` has it. */
export function treePathTexts(tree: MerkleTree, write: (node: Uint8Array) => string): (index: number) => string {
  const { depth, scheme } = tree;
  const textFrom = pathTexts((node): string | undefined => {
    const below = 31 - Math.clz32(node);
    const [level, position] = [depth - below, node - (1 << below)];
    const sibling = tree.node(level, position ^ 1);
    if (sibling) return write(sibling);
    if (scheme.odd === 'promote') return undefined;
    return scheme.odd === 'duplicate' ? write(tree.node(level, position) as Uint8Array) : '';
  });
  return (index) => textFrom((1 << depth) + tree.positionOf(index));
}
