import type { Job, Values } from '@x/hash';
import { checkFactory } from '@x/hash/internal';
import {
  auditPath,
  batchPath,
  buildLevels,
  buildLevelsAsync,
  checkIndex,
  hashLeaves,
  headOf,
  type Levels,
  nodeAt,
  positionOf,
  rootOf,
  type Scheme,
} from '@x/hash/merkle';
import { consistencyProof } from './consistency.js';
import { listIndices } from './indices.js';
import { schemeOf } from './schemes.js';
import { dataOf, rebuild, type TreeData } from './stored.js';
import type { BatchProof, ConsistencyProof, Head, Proof, SchemeOption } from './types.js';

const LEAN = { savesMemory: true };

/** A commitment to a list. It never changes, and shares no memory with its caller. */
export class MerkleTree {
  readonly #tree: Levels;

  private constructor(tree: Levels) {
    checkFactory(tree?.scheme && tree.levels, 'MerkleTree.create');
    this.#tree = tree;
  }

  static create(values: Values, options?: SchemeOption): MerkleTree {
    const scheme = schemeOf(options);
    return new MerkleTree(buildLevels(scheme, hashLeaves(scheme, values), LEAN));
  }

  /** Builds on threads, in the phases `leaves` and `nodes`. Leave the values unchanged until the promise settles. */
  static async createAsync(values: Values, options: SchemeOption & Job = {}): Promise<MerkleTree> {
    return new MerkleTree(await buildLevelsAsync(schemeOf(options), values, { ...options, ...LEAN }));
  }

  /** Rebuilds a stored tree, and refuses it unless its leaves give its root. */
  static fromData(data: TreeData, options?: SchemeOption): MerkleTree {
    return new MerkleTree(rebuild(data, options, (scheme, leaves) => buildLevels(scheme, leaves, LEAN)));
  }

  get scheme(): Scheme {
    return this.#tree.scheme;
  }

  get root(): Uint8Array {
    return rootOf(this.#tree);
  }

  /** The number of values, without padding. */
  get size(): number {
    return this.#tree.size;
  }

  get head(): Head {
    return { root: this.root, size: this.size };
  }

  /** The number of levels below the root. */
  get depth(): number {
    return this.#tree.levels.length - 1;
  }

  /** A node, or `undefined` where there is none. Level 0 holds the leaves. */
  node(level: number, position: number): Uint8Array | undefined {
    return nodeAt(this.#tree, level, position);
  }

  /** Where a value sits in level 0. That is its index, except in a vector commitment. */
  positionOf(index: number): number {
    checkIndex(index, this.size);
    return positionOf(this.scheme, this.size, index);
  }

  prove(index: number): Proof {
    return { index, path: auditPath(this.#tree, index) };
  }

  proveBatch(indices: Iterable<number>): BatchProof {
    const list = listIndices(indices);
    return { indices: list, path: batchPath(this.#tree, list) };
  }

  /** Proves that this list begins with its first `oldSize` values. For `rfc6962`, and unsorted `merkletreejs`. */
  proveConsistency(oldSize: number): ConsistencyProof {
    return consistencyProof(this.#tree, oldSize);
  }

  toData(): TreeData {
    return dataOf(this.#tree);
  }
}

/** The head that `MerkleTree.create` would give, in O(log n) memory. */
export function computeHead(values: Values, options?: SchemeOption): Head {
  return headOf(schemeOf(options), values);
}
