import { MerkleError, type Values } from '@x/hash';
import { batchesOf, checkOptions, checkWhole, hasSize, isNumeric, isWhole } from '@x/hash/internal';
import { buildLevels, hashLeaves, hashNode, rootOf, type Scheme, subtreeRoot } from '@x/hash/merkle';

import { appendOnlySchemeOf } from './schemes.js';
import { describeScheme, refuseData, type StoredScheme, storedScheme } from './stored.js';
import type { Head, SchemeOption } from './types.js';

export interface RangeData extends StoredScheme {
  begin: number;
  end: number;
  /** The roots of the fewest whole subtrees that cover the range, from left to right. */
  nodes: Uint8Array[];
}

interface Subtree {
  begin: number;
  size: number;
  root: Uint8Array;
}

/** The fewest whole subtrees that cover `begin` to `end`: each has a power of two as its size, and starts at a multiple. */
function* cover(begin: number, end: number): Generator<Omit<Subtree, 'root'>> {
  for (let at = begin, size = 1; at < end; at += size) {
    for (size = 1; at % (2 * size) === 0 && 2 * size <= end - at; ) size *= 2;
    yield { begin: at, size };
  }
}

/** The values `begin` to `end` of an `rfc6962` list, in O(log n) memory: for streams, and for shards that are joined. */
export class CompactRange {
  readonly #scheme: Scheme;
  readonly #begin: number;
  #subtrees: Subtree[] = [];

  constructor(options: { begin?: number } & SchemeOption = {}) {
    this.#scheme = appendOnlySchemeOf(options, 'compact ranges');
    checkOptions(options, [{ name: 'begin', fits: isNumeric, fallback: 0, aliases: ['start'] }]);
    this.#begin = options.begin ?? 0;
    checkWhole('invalid-index', 'begin', this.#begin, 0);
  }

  static fromData(data: RangeData, options?: SchemeOption): CompactRange {
    const scheme = storedScheme(data, options);
    const { begin, end, nodes } = data;
    if (!isWhole(begin, 0) || !isWhole(end, begin)) refuseData('its begin and end are not a range');
    const range = new CompactRange({ begin, scheme });
    const subtrees = [...cover(begin, end)];
    if (!Array.isArray(nodes) || nodes.length !== subtrees.length)
      refuseData(`its range needs ${subtrees.length} nodes`);
    range.#subtrees = subtrees.map((subtree, at) => {
      if (!hasSize(nodes[at], scheme.hash.size)) refuseData(`node ${at} is not a digest`);
      return { ...subtree, root: new Uint8Array(nodes[at]) };
    });
    return range;
  }

  get begin(): number {
    return this.#begin;
  }

  /** The index of the next value. */
  get end(): number {
    return this.#endOf(this.#subtrees);
  }

  /** The head of the whole list so far. Only a range that begins at 0 has one. */
  get head(): Head {
    if (this.#begin !== 0) {
      throw new MerkleError(
        'partial-range',
        `This range begins at ${this.#begin}, so it has no head. Concat it to the range before it.`,
        { details: { begin: this.#begin } },
      );
    }
    const roots = this.#subtrees.map(({ root }) => root);
    if (roots.length === 0) return { root: rootOf(buildLevels(this.#scheme, new Uint8Array(0))), size: 0 };
    return { root: roots.reduceRight((right, left) => hashNode(this.#scheme, left, right)).slice(), size: this.end };
  }

  /** Adds values at the end. If one of them is refused, none is added. */
  append(values: Values): this {
    const scheme = this.#scheme;
    const subtrees = [...this.#subtrees];
    for (const batch of batchesOf(values)) {
      const leaves = hashLeaves(scheme, batch);
      const first = this.#endOf(subtrees);
      const end = first + leaves.length / scheme.hash.size;
      if (!isWhole(end, 0))
        throw new MerkleError('too-large', 'A range must end before index 2^53.', {
          details: { limit: Number.MAX_SAFE_INTEGER },
        });
      for (const { begin, size } of cover(first, end)) {
        const part = leaves.subarray((begin - first) * scheme.hash.size, (begin - first + size) * scheme.hash.size);
        this.#push(subtrees, { begin, size, root: subtreeRoot(scheme, part) });
      }
    }
    this.#subtrees = subtrees;
    return this;
  }

  /** Adds the range that begins where this one ends. That range is left as it is. */
  concat(next: CompactRange): this {
    if (!(next instanceof CompactRange)) {
      throw new MerkleError(
        'invalid-range',
        'Expected a CompactRange. For stored data, call CompactRange.fromData first.',
      );
    }
    storedScheme(describeScheme(next.#scheme), { scheme: this.#scheme });
    if (!next.#scheme.sortsPairs !== !this.#scheme.sortsPairs) {
      throw new MerkleError('scheme-mismatch', 'Only one of these ranges sorts its pairs. Build both with one scheme.');
    }
    if (next.begin !== this.end) {
      throw new MerkleError(
        'ranges-not-adjacent',
        `This range ends at ${this.end}, but the next begins at ${next.begin}. Join ranges in order, with no gap.`,
        { details: { end: this.end, begin: next.begin } },
      );
    }
    for (const subtree of next.#subtrees) this.#push(this.#subtrees, subtree);
    return this;
  }

  toData(): RangeData {
    const nodes = this.#subtrees.map(({ root }) => root.slice());
    return { ...describeScheme(this.#scheme), begin: this.begin, end: this.end, nodes };
  }

  #endOf(subtrees: Subtree[]): number {
    const last = subtrees.at(-1);
    return last ? last.begin + last.size : this.#begin;
  }

  /** Adds a subtree, and joins it to the one before for as long as the two are siblings. */
  #push(subtrees: Subtree[], subtree: Subtree): void {
    let right = subtree;
    for (let left = subtrees.at(-1); left?.size === right.size; left = subtrees.at(-1)) {
      if (left.begin % (2 * left.size) !== 0) break;
      subtrees.pop();
      right = { begin: left.begin, size: 2 * left.size, root: hashNode(this.#scheme, left.root, right.root) };
    }
    subtrees.push(right);
  }
}
