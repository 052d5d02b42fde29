import { type Input, MerkleError, type Values } from '@x/hash';
import { checkFactory, knownCountOf } from '@x/hash/internal';
import {
  auditPath,
  batchPath,
  buildLevels,
  checkIndex,
  checkSize,
  hashLeaves,
  type Levels,
  rootOf,
  type Scheme,
  withLeaves,
} from '@x/hash/merkle';
import { consistencyProof } from './consistency.js';
import { listIndices } from './indices.js';
import { schemeOf } from './schemes.js';
import { dataOf, rebuild, type TreeData } from './stored.js';
import type { BatchProof, ConsistencyProof, Head, Proof, SchemeOption } from './types.js';

function withFixedPositions(scheme: Scheme): Scheme {
  if (!scheme.bitReversed) return scheme;
  throw new MerkleError(
    'unsupported-scheme',
    `In the scheme ${scheme.name} the values move as the list grows, so it has no mutable tree. Use MerkleTree, or rfc6962.`,
    { details: { scheme: scheme.name } },
  );
}

/** A list that can change, and always has the head and proofs of a `MerkleTree` built afresh. A refused change is no change. */
export class MutableTree {
  #tree: Levels;

  private constructor(tree: Levels) {
    checkFactory(tree?.scheme && tree.levels, 'MutableTree.create');
    this.#tree = tree;
  }

  static create(values: Values, options?: SchemeOption): MutableTree {
    const scheme = withFixedPositions(schemeOf(options));
    return new MutableTree(buildLevels(scheme, hashLeaves(scheme, values)));
  }

  /** Takes the data of either kind of tree, and refuses it unless its leaves give its root. */
  static fromData(data: TreeData, options?: SchemeOption): MutableTree {
    return new MutableTree(rebuild(data, options, (scheme, leaves) => buildLevels(withFixedPositions(scheme), leaves)));
  }

  get scheme(): Scheme {
    return this.#tree.scheme;
  }

  get size(): number {
    return this.#tree.size;
  }

  get root(): Uint8Array {
    return rootOf(this.#tree);
  }

  get head(): Head {
    return { root: this.root, size: this.size };
  }

  /** Adds `k` values at the end, for O(k + log n) hashes. */
  append(values: Values): this {
    checkSize(this.scheme, this.size + knownCountOf(values));
    const leaves = hashLeaves(this.scheme, values);
    this.#tree = withLeaves(this.#tree, this.size, leaves);
    return this;
  }

  /** Replaces a value, for O(log n) hashes. */
  set(index: number, value: Input): this {
    checkIndex(index, this.size);
    this.#tree = withLeaves(this.#tree, index, hashLeaves(this.scheme, [value]));
    return this;
  }

  prove(index: number): Proof {
    return { index, path: auditPath(this.#tree, index) };
  }

  proveBatch(indices: Iterable<number>): BatchProof {
    const list = listIndices(indices);
    return { indices: list, path: batchPath(this.#tree, list) };
  }

  /** Proves that this list begins with its first `oldSize` values as they are now: `set` breaks with earlier heads. */
  proveConsistency(oldSize: number): ConsistencyProof {
    return consistencyProof(this.#tree, oldSize);
  }

  toData(): TreeData {
    return dataOf(this.#tree);
  }
}
