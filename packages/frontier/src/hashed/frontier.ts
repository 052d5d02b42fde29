import { type Input, type Job, MerkleError, type Values } from '@x/hash';
import { checkFactory } from '@x/hash/internal';
import { hashLeaves, hashLeavesAsync, type Scheme } from '@x/hash/merkle';
import { runAtOnce, runInTurns, type Steps } from '@x/hash/threads';
import { CAPACITY, type HashOption, hashOf, SALT } from '../options.js';
import type { Head } from '../prefix/absence.js';
import { type SetProof, trieScheme } from './proof.js';
import { sortKeys } from './sort-keys.js';
import { buildTrie, hasKey, proveKey, rootOf, type Trie } from './trie.js';

/** A member's key is its plain hash. */
function keyScheme(options: HashOption | undefined): Scheme {
  const hash = hashOf(options, { foreign: { ...CAPACITY, ...SALT } });
  if (hash.size >= 16 && hash.size % 4 === 0) return { name: 'hashed frontier', hash, odd: 'promote' };
  throw new MerkleError('invalid-hash', `A digest must be a multiple of 4 bytes from 16 on, not ${hash.size}.`, {
    details: { size: hash.size },
  });
}

function* build({ hash }: Scheme, runs: Uint8Array[]): Steps<Trie> {
  const keys = yield* sortKeys(runs.splice(0), hash.size);
  return yield* buildTrie(trieScheme(hash), keys);
}

/** A commitment to a set, which proves any string present or absent. It never changes. */
export class HashedFrontier {
  readonly #trie: Trie;

  private constructor(trie: Trie) {
    checkFactory(trie?.leaves, 'HashedFrontier.create');
    this.#trie = trie;
  }

  static create(members: Values, options?: HashOption): HashedFrontier {
    const scheme = keyScheme(options);
    return new HashedFrontier(runAtOnce(build(scheme, [hashLeaves(scheme, members)])));
  }

  /** Hashes the members on threads (`leaves`), then goes on in turns: `sorting`, `branches` and `nodes`. */
  static async createAsync(members: Values, options: HashOption & Job = {}): Promise<HashedFrontier> {
    const scheme = keyScheme(options);
    return new HashedFrontier(
      await runInTurns(build(scheme, await hashLeavesAsync(scheme, members, options)), options),
    );
  }

  get root(): Uint8Array {
    return rootOf(this.#trie);
  }

  /** The number of different members. The root does not show it. */
  get size(): number {
    return this.#trie.keys.length / this.#trie.scheme.hash.size;
  }

  /** The root and the size, as the other sets have them. The verifiers take `head.root`, and no proof checks `size`. */
  get head(): Head {
    return { root: this.root, size: this.size };
  }

  has(value: Input): boolean {
    return hasKey(this.#trie, this.#trie.scheme.hash.digest(value));
  }

  prove(value: Input): SetProof {
    return proveKey(this.#trie, this.#trie.scheme.hash.digest(value));
  }
}
