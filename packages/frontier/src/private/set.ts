import { equalBytes, type Input, type Job, MerkleError, sha256, type Values } from '@x/hash';
import { checkFactory, checkOptions, isObject, toBytes } from '@x/hash/internal';
import { runAtOnce, runInTurns, threadsFor } from '@x/hash/threads';
import { trieScheme } from '../hashed/proof.js';
import { buildTrie, hasKey, proveKey, rootOf, type Trie } from '../hashed/trie.js';
import { type HashOption, hashOf, SALT } from '../options.js';
import { buildContents } from './build.js';
import { checkCapacity } from './capacity.js';
import { KEY_SIZE } from './keys.js';
import { fingerprintOf, sortedDigests } from './members.js';
import type { PrivateHead, PrivateProof } from './proof.js';
import { type Contents, load, save } from './saved.js';
import { evaluate, expandKey, proveOutput, SECRET_SIZE, type VrfKey, wipeKey } from './vrf/ecvrf.js';

export interface PrivateSetOptions extends Job {
  /** The size that the set shows. By default the least power of two that holds the members, and at least 1,024. */
  capacity?: number;
}

interface Secrets extends Contents {
  vrfKey: VrfKey;
  trie: Trie;
}

/** A commitment to a set, whose proofs reveal their own answers and nothing of the other members. It never changes. */
export class PrivateSet {
  readonly #head: PrivateHead;
  #secrets: Secrets | undefined;

  private constructor(contents: Contents, trie: Trie) {
    checkFactory(trie?.leaves, 'PrivateSet.create');
    const vrfKey = expandKey(contents.secret);
    this.#secrets = { ...contents, vrfKey, trie };
    this.#head = { root: rootOf(trie), publicKey: vrfKey.publicKey, capacity: contents.keys.length / KEY_SIZE };
  }

  /**
   * Draws a new secret, and works on threads (`outputs`) and then in turns: `sorting`, `branches` and `nodes`.
   * Leave the members unchanged until the promise settles.
   */
  static async create(members: Values, options: PrivateSetOptions = {}): Promise<PrivateSet> {
    // The default capacity would tell more about the list than the caller meant to.
    checkOptions(options, ['capacity'], { foreign: SALT });
    if (isObject(Reflect.get(options, 'hash')) && hashOf(options as HashOption) !== sha256) {
      throw new MerkleError('invalid-option', 'The option hash would be ignored. A PrivateSet always uses SHA-256.', {
        details: { option: 'hash' },
      });
    }
    checkCapacity(options.capacity);
    threadsFor(options);
    const secret = crypto.getRandomValues(new Uint8Array(SECRET_SIZE));
    try {
      const contents = await buildContents(secret, members, options.capacity, options);
      return new PrivateSet(contents, await runInTurns(buildTrie(trieScheme(sha256), contents.keys), options));
    } catch (error) {
      secret.fill(0);
      throw error;
    }
  }

  /** Opens what `toData` gave, with no work on the curve for the members. The data is copied, so zero it afterwards. */
  static fromData(data: Uint8Array): PrivateSet {
    const contents = load(data);
    return new PrivateSet(contents, runAtOnce(buildTrie(trieScheme(sha256), contents.keys)));
  }

  get head(): PrivateHead {
    const { root, publicKey, capacity } = this.#head;
    return { root: root.slice(), publicKey: publicKey.slice(), capacity };
  }

  has(value: Input): boolean {
    const { vrfKey, trie } = this.#open();
    return hasKey(trie, sha256.digest(evaluate(vrfKey, toBytes(value))));
  }

  prove(value: Input): PrivateProof {
    const { vrfKey, trie } = this.#open();
    const { output, proof } = proveOutput(vrfKey, toBytes(value));
    const { member, ...way } = proveKey(trie, sha256.digest(output));
    return { member, vrf: proof, ...way };
  }

  /** Whether the set was made of just these members, in any order and with any repeats. It costs only hashes. */
  matches(members: Values): boolean {
    const { secret, fingerprint } = this.#open();
    const digests = runAtOnce(sortedDigests(members));
    const isSame = equalBytes(runAtOnce(fingerprintOf(secret, digests)), fingerprint);
    digests.fill(0);
    return isSame;
  }

  /** **Secret**: whoever has these bytes can test any guess. They are the caller's to store and to zero. */
  toData(): Uint8Array {
    return save(this.#open());
  }

  /** Zeroes the secret and the keys. Only `head` works afterwards. */
  destroy(): void {
    if (!this.#secrets) return;
    const { secret, fingerprint, keys, vrfKey, trie } = this.#secrets;
    for (const bytes of [secret, fingerprint, keys, trie.leaves]) bytes.fill(0);
    wipeKey(vrfKey);
    this.#secrets = undefined;
  }

  #open(): Secrets {
    if (this.#secrets) return this.#secrets;
    throw new MerkleError('destroyed', 'This private set was destroyed. Open its saved form with PrivateSet.fromData.');
  }
}
