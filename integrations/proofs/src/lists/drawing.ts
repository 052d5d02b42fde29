// A drawing of a list's tree, for people.
import { equalBytes, toHex } from '@x/hash';
import { valueAt } from '@x/hash/internal';
import { counted } from '@x/hash/text';
import type { MerkleTree } from '@x/tree';
import type { Contents } from '../commit/commitment.js';

const MAX_DEPTH_DRAWN_WHOLE = 5;
const TOP_LEVELS = 3;
const HASH_BYTES_SHOWN = 4;
const VALUE_CHARACTERS_SHOWN = 40;

interface ListTree extends Contents {
  tree: MerkleTree;
  turn(node: Uint8Array): Uint8Array;
}

interface TreeNode {
  level: number;
  position: number;
  hash: Uint8Array;
}

function childrenOf(tree: MerkleTree, { level, position }: TreeNode): TreeNode[] {
  if (level === 0) return [];
  return [2 * position, 2 * position + 1].flatMap((child) => {
    const hash = tree.node(level - 1, child);
    return hash ? [{ level: level - 1, position: child, hash }] : [];
  });
}

/** A node that moves up a level unchanged is drawn once, where it was made. */
function origin(tree: MerkleTree, node: TreeNode): TreeNode {
  const children = childrenOf(tree, node);
  return children.length === 1 && equalBytes(children[0].hash, node.hash) ? origin(tree, children[0]) : node;
}

function describeLeaf({ tree, values, notation }: ListTree, position: number): string {
  for (let index = 0; index < tree.size; index++) {
    if (tree.positionOf(index) !== position) continue;
    return `${index}: ${notation.display(valueAt(values, index), VALUE_CHARACTERS_SHOWN)}`;
  }
  return '(padding)';
}

export function* drawTree(list: ListTree, marked?: number): Iterable<string> {
  const { tree, turn } = list;
  const target = marked === undefined ? undefined : tree.positionOf(marked);
  const isOnPath = ({ level, position }: TreeNode): boolean =>
    target !== undefined && Math.floor(target / 2 ** level) === position;
  const isOpen = (node: TreeNode): boolean =>
    tree.depth <= MAX_DEPTH_DRAWN_WHOLE ||
    (target === undefined ? node.level > tree.depth - TOP_LEVELS : isOnPath(node));

  function* branch(top: TreeNode, lead: string, indent: string, parentIsOnPath: boolean): Iterable<string> {
    const node = origin(tree, top);
    const label = node.level === 0 ? `  ${describeLeaf(list, node.position)}` : isOpen(node) ? '' : '  …';
    const mark = isOnPath(node) ? '  ← path' : parentIsOnPath ? '  ← proof' : '';
    yield `${lead}${toHex(turn(node.hash).subarray(0, HASH_BYTES_SHOWN))}${label}${mark}`;
    const children = isOpen(node) ? childrenOf(tree, node) : [];
    for (const child of children) {
      const [fork, rail] = child === children.at(-1) ? ['└─ ', '   '] : ['├─ ', '│  '];
      yield* branch(child, indent + fork, indent + rail, isOnPath(node));
    }
  }

  yield `${counted(tree.size, 'value')}, root ${toHex(turn(tree.root))}`;
  if (tree.size > 0) yield* branch({ level: tree.depth, position: 0, hash: tree.root }, '', '', false);
  if (marked !== undefined) yield `A verifier computes the path from value ${marked} and the nodes of the proof.`;
}
