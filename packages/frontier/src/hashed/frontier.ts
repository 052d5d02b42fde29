import { equalBytes, type Input, type Job, MerkleError, type Values } from '@x/hash';
import { hashLeaves, hashLeavesAsync, type Scheme } from '@x/hash/merkle';
import { runAtOnce, runInTurns, type Steps } from '@x/hash/threads';
import { type HashOption, hashOf } from '../options.js';
import { bitOf, type SetProof, trieScheme } from './proof.js';
import { sortKeys } from './sort-keys.js';
import { buildTrie, digestOf, EMPTY, flipLeaf, type Trie } from './trie.js';

/** A member's key is its plain hash. */
function keyScheme(options: HashOption | undefined): Scheme {
  const hash = hashOf(options);
  if (hash.size >= 16 && hash.size % 4 === 0) return { name: 'hashed frontier', hash, odd: 'promote' };
  throw new MerkleError('invalid-hash', `A digest must be a multiple of 4 bytes from 16 on, not ${hash.size}.`);
}

function* build({ hash }: Scheme, runs: Uint8Array[]): Steps<Trie> {
  const keys = yield* sortKeys(runs.splice(0), hash.size);
  return yield* buildTrie(trieScheme(hash), keys);
}

/** A commitment to a set, which proves any string present or absent. It never changes. */
export class HashedFrontier {
  readonly #trie: Trie;

  private constructor(trie: Trie) {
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
    const { top, scheme } = this.#trie;
    return top === EMPTY ? new Uint8Array(scheme.empty) : digestOf(this.#trie, 0, top);
  }

  /** The number of different members. The root does not show it. */
  get size(): number {
    return this.#trie.keys.length / this.#trie.scheme.hash.size;
  }

  has(value: Input): boolean {
    return this.#follow(value).member;
  }

  prove(value: Input): SetProof {
    const { member, found, beside } = this.#follow(value);
    const path = beside.map((branch, at) => digestOf(this.#trie, at + 1, branch)).reverse();
    return found && !member ? { member, path, other: found.slice() } : { member, path };
  }

  /** Goes down by the key's bits: the branches beside the way, and the key at its end if there is one. */
  #follow(value: Input): { member: boolean; found?: Uint8Array; beside: number[] } {
    const { scheme, keys, levels, top } = this.#trie;
    const key = scheme.hash.digest(value);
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
}
