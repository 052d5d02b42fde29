// Changes a tree in place, and hashes only the nodes above what changed.
import { checkTail } from './build.js';
import { checkSize, hashLevel, type Levels, nodeSizeAt } from './levels.js';
import { depthOf } from './positions.js';
import { leafSizeOf } from './scheme.js';

/** The buffers that were made here, with room to grow past the level that they hold. */
const roomy = /* @__PURE__ */ new WeakSet<ArrayBufferLike>();

function lengthened(level: Uint8Array | undefined, bytes: number): Uint8Array {
  if (level?.length === bytes) return level;
  if (level && roomy.has(level.buffer) && bytes <= level.buffer.byteLength)
    return new Uint8Array(level.buffer, 0, bytes);
  // Growing by a share keeps the copying to a constant for each value, on average.
  const larger = new Uint8Array(new ArrayBuffer(Math.min(2 ** 32, Math.ceil(1.5 * bytes))), 0, bytes);
  roomy.add(larger.buffer);
  if (level) larger.set(level);
  return larger;
}

/**
 * The tree with one leaf replaced at `first`, or with any number added where `first` is its size. It takes over the
 * memory of `old`, unless it throws: then `old` is as it was. Every level must be stored, and not bit-reversed.
 */
export function withLeaves(old: Levels, first: number, leaves: Uint8Array): Levels {
  if (leaves.length === 0) return old;
  const { scheme } = old;
  const end = first + leaves.length / leafSizeOf(scheme);
  const size = Math.max(old.size, end);
  checkSize(scheme, size);
  const levels: Uint8Array[] = [];
  for (let level = 0, depth = depthOf(size); level <= depth; level++) {
    levels.push(lengthened(old.levels[level], Math.ceil(size / 2 ** level) * nodeSizeAt(scheme, level)));
  }
  const offsetAt = (level: number): number => Math.floor(first / 2 ** level) * nodeSizeAt(scheme, level);
  // No level loses more than this one node.
  const replaced = old.levels.map((nodes, level) =>
    nodes.slice(offsetAt(level), offsetAt(level) + nodeSizeAt(scheme, level)),
  );
  try {
    levels[0].set(leaves, offsetAt(0));
    for (let level = 1; level < levels.length; level++) {
      const [from, to] = [Math.floor(first / 2 ** level), Math.ceil(end / 2 ** level)];
      const [pairSize, parentSize] = [2 * nodeSizeAt(scheme, level - 1), scheme.hash.size];
      const children = levels[level - 1].subarray(from * pairSize, to * pairSize);
      hashLevel(scheme, level - 1, children, levels[level].subarray(from * parentSize, to * parentSize));
    }
    const tree = { scheme, size, levels };
    checkTail(tree);
    return tree;
  } catch (error) {
    for (const [level, node] of replaced.entries()) old.levels[level].set(node, offsetAt(level));
    throw error;
  }
}
