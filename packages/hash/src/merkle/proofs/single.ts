// The root that one leaf's path leads to.
import { type Climber, STEP_BYTES } from '../../backends/climber.js';
import { hasSize, isBytes } from '../../bytes.js';
import { implementationsOf } from '../../hashes/hash.js';
import { parentOfOdd } from '../levels.js';
import { besideOf, climb, positionOf, sideOf, widthOf } from '../positions.js';
import { flagsOf, hashNode, leafSizeOf, NO_PREFIX, type Scheme } from '../scheme.js';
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

/** No size has more levels. */
const MOST_STEPS = 53;
const ZEROS = /* @__PURE__ */ new Uint8Array(32);
/** Every climber takes a prefix of this length. */
const MOST_PREFIX_BYTES = 55;

/** One hash at a time, which serves any scheme, hash and number of leaves. Overwrites `positions` and `nodes`. */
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

/** A climber shows no node on its way, which the rules for a duplicated one need. */
function climberOf(scheme: Scheme): Climber | undefined {
  const { nodePrefix = NO_PREFIX } = scheme;
  const fits = scheme.odd !== 'duplicate' && isBytes(nodePrefix) && nodePrefix.length <= MOST_PREFIX_BYTES;
  return fits && isRegular(scheme) ? implementationsOf(scheme.hash)?.climber?.() : undefined;
}

/** Checks the whole path, and then hashes it in one call. */
function climbAtOnce(
  scheme: Scheme,
  size: number,
  position: number,
  leaf: Uint8Array,
  reader: PathReader,
  climber: Climber,
): Uint8Array {
  // Reading a path may run its owner's code, which may hash. So nothing is in the climber's memory until the end.
  const siblings = new Array<Uint8Array>(MOST_STEPS);
  const sides = new Array<number>(MOST_STEPS);
  let steps = 0;
  for (let level = 0, width = widthOf(scheme, size); width > 1; level++, width = Math.ceil(width / 2)) {
    const beside = besideOf(scheme, size, level, width, position, -1);
    const sibling = nextSibling(reader, level, beside, 32);
    if (sibling) {
      sides[steps] = sideOf(position);
      siblings[steps++] = beside === 'absent' ? ZEROS : sibling;
    }
    position = Math.floor(position / 2);
  }
  endPath(reader);
  const { work } = climber;
  work.set(leaf);
  for (let step = 0, at = 32; step < steps; step++, at += STEP_BYTES) {
    work.set(siblings[step], at);
    work[at + 32] = sides[step];
  }
  return climber.climb(scheme.nodePrefix ?? NO_PREFIX, flagsOf(scheme), steps);
}

/** The root of a tree of `size` values with `leaf` at `index`. Throws `invalid-proof` unless the path fits that tree. */
export function rootFromPath(
  scheme: Scheme,
  size: number,
  index: number,
  leaf: Uint8Array,
  path: readonly Uint8Array[],
): Uint8Array {
  checkClaim(scheme, size, index);
  const reader = readPath(scheme, size, path);
  if (!hasSize(leaf, leafSizeOf(scheme))) refuse(`a leaf must have ${leafSizeOf(scheme)} bytes`);
  const position = positionOf(scheme, size, index);
  const climber = climberOf(scheme);
  if (climber) return climbAtOnce(scheme, size, position, leaf, reader, climber);
  return climbByNode(scheme, size, [position], [leaf], reader);
}
