// The compact binary trie over sorted keys, in flat arrays. A branch with one key is its leaf, however high it stands.
import { equalBytes } from '@x/hash';
import { copyItem, digestInto, wordsOf } from '@x/hash/internal';
import type { Steps } from '@x/hash/threads';
import { bitOf, type SetProof, type TrieScheme } from './proof.js';
import { STEP } from './sort-keys.js';

/** A branch is a number: a node's place in its level, `EMPTY`, or below that a leaf. */
const EMPTY = -1;
/** From a key's place to its branch, and back. */
const flipLeaf = (place: number): number => -2 - place;

interface Level {
  /** The left and the right branch of each node. */
  branches: Int32Array;
  digests: Uint8Array;
}

export interface Trie {
  scheme: TrieScheme;
  keys: Uint8Array;
  leaves: Uint8Array;
  top: number;
  /** The root's level first. */
  levels: Level[];
}

/** Splits each node's keys by one bit, level by level, until no two are together. */
function* shape(keys: Uint8Array, size: number): Steps<Int32Array[]> {
  const total = keys.length / size;
  const levels: Int32Array[] = [];
  let done = 0;
  // The first key of each node, and the one after its last.
  for (let ranges = Int32Array.from(total > 1 ? [0, total] : []); ranges.length > 0; ) {
    const bit = levels.length;
    const branches = new Int32Array(ranges.length);
    const below = new Int32Array(2 * ranges.length);
    let nodes = 0;
    const branchOver = (first: number, end: number): number => {
      if (end === first) return EMPTY;
      if (end === first + 1) {
        done++;
        return flipLeaf(first);
      }
      below[2 * nodes] = first;
      below[2 * nodes + 1] = end;
      return nodes++;
    };
    const split = (from: number, to: number): void => {
      for (let at = from; at < to; at += 2) {
        let low = ranges[at];
        for (let high = ranges[at + 1]; low < high; ) {
          const middle = (low + high) >>> 1;
          if (bitOf(keys, bit, middle * size)) high = middle;
          else low = middle + 1;
        }
        branches[at] = branchOver(ranges[at], low);
        branches[at + 1] = branchOver(low, ranges[at + 1]);
      }
    };
    for (let at = 0; at < ranges.length; at += 2 * STEP) {
      split(at, Math.min(at + 2 * STEP, ranges.length));
      yield { phase: 'branches', done, total };
    }
    levels.push(branches);
    ranges = below.subarray(0, 2 * nodes);
  }
  return levels;
}

function gather(target: Int32Array, branches: Int32Array, [nodes, leaves, empty]: Int32Array[]): void {
  const width = empty.length;
  for (let at = 0; at < branches.length; at++) {
    const branch = branches[at];
    if (branch >= 0) copyItem(target, at, nodes, branch, width);
    else if (branch === EMPTY) copyItem(target, at, empty, 0, width);
    else copyItem(target, at, leaves, flipLeaf(branch), width);
  }
}

export function* buildTrie(scheme: TrieScheme, keys: Uint8Array): Steps<Trie> {
  const { hash, leafPrefix, nodePrefix, empty } = scheme;
  const { size } = hash;
  const shapes = yield* shape(keys, size);
  const total = shapes.reduce((sum, branches) => sum + branches.length / 2, keys.length / size);
  let done = 0;
  function* digestAll(
    count: number,
    prefix: Uint8Array | undefined,
    inputs: (first: number, end: number) => Uint8Array,
  ): Steps<Uint8Array> {
    const digests = new Uint8Array(count * size);
    for (let first = 0; first < count; first += STEP) {
      const end = Math.min(first + STEP, count);
      const data = inputs(first, end);
      const into = digests.subarray(first * size, end * size);
      digestInto(hash, { data, valueSize: data.length / (end - first) }, prefix, into);
      done += end - first;
      yield { phase: 'nodes', done, total };
    }
    return digests;
  }

  const leaves = yield* digestAll(keys.length / size, leafPrefix, (first, end) =>
    keys.subarray(first * size, end * size),
  );
  const pairs = new Uint8Array(2 * Math.min(STEP * size, keys.length));
  const levels: Level[] = [];
  for (const branches of shapes.reverse()) {
    const sources = [levels[0]?.digests ?? leaves, leaves, new Uint8Array(empty)].map(wordsOf);
    const digests = yield* digestAll(branches.length / 2, nodePrefix, (first, end) => {
      gather(wordsOf(pairs), branches.subarray(2 * first, 2 * end), sources);
      return pairs.subarray(0, 2 * (end - first) * size);
    });
    levels.unshift({ branches, digests });
  }
  return { scheme, keys, leaves, levels, top: [EMPTY, flipLeaf(0)][keys.length / size] ?? 0 };
}

/** A copy of the digest of a branch at `depth`, or no bytes for an empty one. */
function digestOf({ scheme, leaves, levels }: Trie, depth: number, branch: number): Uint8Array {
  if (branch === EMPTY) return new Uint8Array(0);
  const [digests, place] = branch >= 0 ? [levels[depth].digests, branch] : [leaves, flipLeaf(branch)];
  return digests.slice(place * scheme.hash.size, (place + 1) * scheme.hash.size);
}

export function rootOf(trie: Trie): Uint8Array {
  return trie.top === EMPTY ? new Uint8Array(trie.scheme.empty) : digestOf(trie, 0, trie.top);
}

/** Goes down by the key's bits: the branches beside the way, and the key at its end if there is one. */
function follow(
  { keys, levels, top }: Trie,
  key: Uint8Array,
): { member: boolean; found?: Uint8Array; beside: number[] } {
  const beside: number[] = [];
  let branch = top;
  for (let depth = 0; branch >= 0; depth++) {
    const taken = 2 * branch + bitOf(key, depth);
    beside.push(levels[depth].branches[taken ^ 1]);
    branch = levels[depth].branches[taken];
  }
  if (branch === EMPTY) return { member: false, beside };
  const found = keys.subarray(flipLeaf(branch) * key.length, (flipLeaf(branch) + 1) * key.length);
  return { member: equalBytes(found, key), found, beside };
}

export function hasKey(trie: Trie, key: Uint8Array): boolean {
  return follow(trie, key).member;
}

export function proveKey(trie: Trie, key: Uint8Array): SetProof {
  const { member, found, beside } = follow(trie, key);
  const path = beside.map((branch, at) => digestOf(trie, at + 1, branch)).reverse();
  return found && !member ? { member, path, other: found.slice() } : { member, path };
}
