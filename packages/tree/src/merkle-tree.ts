import type { Job, Values } from '@x/hash';
import { checkFactory, checkOptions, isObject } from '@x/hash/internal';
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

const levelsOf = (values: Values, scheme: Scheme): Levels => buildLevels(scheme, hashLeaves(scheme, values), LEAN);

/**
 * A `MerkleTree` without the static methods. A bundler keeps or drops a class as a whole, and `fromData` needs every hash,
 * so `createTree` must not mention that class.
 */
class Tree implements Pick<MerkleTree, keyof MerkleTree> {
  readonly #tree: Levels;

  constructor(tree: Levels) {
    this.#tree = tree;
  }

  get scheme(): Scheme {
    return this.#tree.scheme;
  }

  get root(): Uint8Array {
    return rootOf(this.#tree);
  }

  get size(): number {
    return this.#tree.size;
  }

  get head(): Head {
    return { root: this.root, size: this.size };
  }

  get depth(): number {
    return this.#tree.levels.length - 1;
  }

  node(level: number, position: number): Uint8Array | undefined {
    return nodeAt(this.#tree, level, position);
  }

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

  proveConsistency(oldSize: number): ConsistencyProof {
    return consistencyProof(this.#tree, oldSize);
  }

  toData(): TreeData {
    return dataOf(this.#tree);
  }
}

/** A commitment to a list. It never changes, and shares no memory with its caller. */
export class MerkleTree {
  readonly #tree: Tree;

  private constructor(tree: Levels) {
    checkFactory(tree?.scheme && tree.levels, 'MerkleTree.create');
    this.#tree = new Tree(tree);
  }

  /** What `createTree` returns is an instance too. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return isObject(value) && (#tree in value || value instanceof Tree);
  }

  static create(values: Values, options?: SchemeOption): MerkleTree {
    return new MerkleTree(levelsOf(values, schemeOf(options)));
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
    return this.#tree.root;
  }

  /** The number of values, without padding. */
  get size(): number {
    return this.#tree.size;
  }

  get head(): Head {
    return this.#tree.head;
  }

  /** The number of levels below the root. */
  get depth(): number {
    return this.#tree.depth;
  }

  /** A node, or `undefined` where there is none. Level 0 holds the leaves. */
  node(level: number, position: number): Uint8Array | undefined {
    return this.#tree.node(level, position);
  }

  /** Where a value sits in level 0. That is its index, except in a vector commitment. */
  positionOf(index: number): number {
    return this.#tree.positionOf(index);
  }

  prove(index: number): Proof {
    return this.#tree.prove(index);
  }

  proveBatch(indices: Iterable<number>): BatchProof {
    return this.#tree.proveBatch(indices);
  }

  /** Proves that this list begins with its first `oldSize` values. For `rfc6962`, and unsorted `merkletreejs`. */
  proveConsistency(oldSize: number): ConsistencyProof {
    return this.#tree.proveConsistency(oldSize);
  }

  toData(): TreeData {
    return this.#tree.toData();
  }
}

/**
 * `MerkleTree.create`, for small bundles: a page that uses only this carries no hash but its own, and no threads.
 * @example createTree(['ash', 'birch', 'cedar']).prove(1)
 */
export function createTree(values: Values, options?: SchemeOption): MerkleTree {
  const scheme = schemeOf(options);
  checkOptions(options, ['scheme'], { strict: true });
  return new Tree(levelsOf(values, scheme)) as unknown as MerkleTree;
}

/** The head that `MerkleTree.create` would give, in O(log n) memory. */
export function computeHead(values: Values, options?: SchemeOption): Head {
  return headOf(schemeOf(options), values);
}
