// The stored form of a tree, which `MerkleTree` and `MutableTree` share.
import { equalBytes } from '@x/hash';
import { describeValue, isBytes } from '@x/hash/internal';
import { type Levels, leafSizeOf, nodeAt, positionOf, rootOf, type Scheme } from '@x/hash/merkle';
import { describeScheme, refuseData, type StoredScheme, storedScheme } from './stored.js';
import type { SchemeOption } from './types.js';

/** A tree as plain data. The levels are left out, since checking them would cost as much as building them. */
export interface TreeData extends StoredScheme {
  size: number;
  /** End to end, in the order of the values. */
  leaves: Uint8Array;
  root: Uint8Array;
}

export function dataOf(tree: Levels): TreeData {
  const { scheme, size, levels } = tree;
  const leafSize = leafSizeOf(scheme);
  const leaves = levels[0].slice(0, size * leafSize);
  if (scheme.bitReversed) {
    for (let index = 0; index < size; index++) {
      leaves.set(nodeAt(tree, 0, positionOf(scheme, size, index)) as Uint8Array, index * leafSize);
    }
  }
  return { ...describeScheme(scheme), size, leaves, root: rootOf(tree) };
}

/** `build` gets a copy of the leaves to keep. */
export function rebuild(
  data: TreeData,
  options: SchemeOption | undefined,
  build: (scheme: Scheme, leaves: Uint8Array) => Levels,
): Levels {
  const scheme = storedScheme(data, options);
  const { size, leaves, root } = data;
  if (!isBytes(leaves) || !isBytes(root)) refuseData('its leaves and root must be Uint8Arrays');
  if (!Number.isSafeInteger(size) || leaves.length !== size * leafSizeOf(scheme)) {
    refuseData(`${leaves.length} bytes are not the leaves of ${describeValue(size)} values`);
  }
  const tree = build(scheme, new Uint8Array(leaves));
  if (!equalBytes(rootOf(tree), root)) refuseData('its leaves do not give its root');
  return tree;
}
