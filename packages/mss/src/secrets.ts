// The long-term secret key: a Falcon key for each lifetime, and the tree over them.
import { equalBytes, type Input, type Job, MerkleError } from '@x/hash';
import { checkFactory, checkOptions, describeValue, toBytes } from '@x/hash/internal';
import { auditPath, buildLevels, buildLevelsAsync, type Levels, rootOf } from '@x/hash/merkle';
import { pacer } from '@x/hash/threads';
import { gatherLeaves, keyScheme, leafAt, leafOf, parseContext, toContext } from './commitment.js';
import { COMMITMENT_SIZE, DEFAULT_KEY_LIFETIME, HASH_TYPE } from './constants.js';
import { checkKeyExactly, mismatchError, screenKey } from './falcon/key-check.js';
import type { KeyPair } from './falcon/keygen/key-pair.js';
import { generateKeys, wipeKeys } from './falcon/keygen/many-keys.js';
import { SigningKey } from './falcon/signing/signing-key.js';
import {
  indexFor,
  indexOfKeyRound,
  KEY_LIFETIME,
  noKeyError,
  roundAt,
  type Schedule,
  scheduleBetween,
  scheduleOf,
  toUint64,
} from './rounds.js';
import type { KeyRoundPair, Signature, SignerContext, SignerContextInput, Uint64, Verifier } from './types.js';

/** Signs for one round. */
export interface Signer {
  readonly round: bigint;
  readonly verifier: Verifier;
  sign(message: Input): Signature;
  /** Ends this signer. One from `loadSigner` zeroes its key; one from `getSigner` leaves that to its `Secrets`. */
  destroy(): void;
}

interface KeySource {
  readonly verifier: Verifier;
  sign(round: bigint, message: Input): Signature;
}

/** It has no copy of the key, so deleting that from the source ends the signer too. */
export function signerFor(source: KeySource, round: bigint, onDestroy?: () => void): Signer {
  let destroyed = false;
  return {
    round,
    verifier: source.verifier,
    sign(message: Input): Signature {
      if (destroyed)
        throw new MerkleError('no-key-for-round', `No key for round ${round}: its signer was destroyed.`, {
          details: { round },
        });
      return source.sign(round, message);
    },
    destroy(): void {
      destroyed = true;
      onDestroy?.();
    },
  };
}

function copyOf({ publicKey, secretKey }: KeyPair): KeyPair {
  return { publicKey: new Uint8Array(publicKey), secretKey: new Uint8Array(secretKey) };
}

function checkList(keys: unknown): void {
  if (!Array.isArray(keys)) throw new MerkleError('invalid-key', `keys must be an array, not ${describeValue(keys)}.`);
}

/** Commits to keys that were just made, leaving the event loop its turns. The result owns them. */
async function secretsInTurns(schedule: Schedule, keys: KeyPair[], { signal }: Job): Promise<Secrets> {
  const pause = pacer(signal);
  const leaves: Uint8Array[] = [];
  for (const [index, { publicKey }] of keys.entries()) {
    leaves.push(leafOf({ publicKey, round: roundAt(schedule, index) }));
    await pause();
  }
  const scheme = { ...keyScheme(), valueSize: COMMITMENT_SIZE };
  const tree = await buildLevelsAsync(scheme, leaves, { threads: 1, signal });
  // The constructor is private. A static block could hand it out, but a bundler would then keep the signer in every page.
  return Reflect.construct(Secrets, [schedule, tree, keys.entries()]);
}

/** Its keys are in private fields, which printing, `JSON.stringify` and cloning do not reach. */
export class Secrets {
  readonly #schedule: Schedule;
  readonly #tree: Levels;
  /** The keys that are left, by index, in rising order. */
  readonly #keys = new Map<number, KeyPair>();
  /** The key that signed last, expanded. Only one is kept, as it is 30 times the size of a pair. */
  #current: { index: number; key: SigningKey } | undefined;

  private constructor(schedule: Schedule, tree: Levels, keys: Iterable<[number, KeyPair]>) {
    checkFactory(tree?.levels, 'generate or Secrets.fromKeys');
    this.#schedule = schedule;
    this.#tree = tree;
    for (const [index, key] of keys) this.#keys.set(index, key);
  }

  /** Commits to `keys`, the first of which serves the first multiple of the lifetime from `firstValid` on. */
  static fromKeys(options: { firstValid: Uint64; keyLifetime?: Uint64; keys: readonly KeyPair[] }): Secrets {
    checkList(options?.keys);
    checkOptions(options, [KEY_LIFETIME]);
    const { firstValid, keyLifetime = DEFAULT_KEY_LIFETIME, keys } = options;
    const schedule = scheduleOf(firstValid, keyLifetime, keys.length);
    const leaves = gatherLeaves(keys.length, (index) => {
      const round = roundAt(schedule, index);
      screenKey(keys[index], round);
      return leafOf({ publicKey: keys[index].publicKey, round });
    });
    return new Secrets(schedule, buildLevels(keyScheme(), leaves), keys.map(copyOf).entries());
  }

  /** Takes any of a context's keys, in any order. Each must match the leaf of its round. */
  static fromContext(context: SignerContextInput, keys: readonly { round: Uint64; key: KeyPair }[]): Secrets {
    checkList(keys);
    const { schedule, tree } = parseContext(context);
    const placed = new Map<number, KeyPair>();
    for (const pair of keys) {
      const round = toUint64(pair?.round, "A key's round");
      const index = indexOfKeyRound(schedule, round);
      if (placed.has(index))
        throw new MerkleError('repeated-round', `Round ${round} has two keys. Give each key once.`, {
          details: { round },
        });
      screenKey(pair.key, round);
      const leaf = leafOf({ publicKey: pair.key.publicKey, round });
      if (!equalBytes(leaf, leafAt(tree, index))) throw mismatchError(round, 'does not match its leaf');
      placed.set(index, pair.key);
    }
    const rising = [...placed].sort(([left], [right]) => left - right);
    return new Secrets(
      schedule,
      tree,
      rising.map(([index, key]) => [index, copyOf(key)]),
    );
  }

  get verifier(): Verifier {
    return { commitment: rootOf(this.#tree), keyLifetime: this.#schedule.keyLifetime };
  }

  /** A new copy of the whole tree at each reading. */
  get context(): SignerContext {
    return toContext(this.#schedule, this.#tree);
  }

  /** The only way to a key for one round, so none is used unchecked. */
  #find(round: bigint): { index: number; key: KeyPair } | undefined {
    const index = indexFor(this.#schedule, round);
    const key = index === undefined ? undefined : this.#keys.get(index);
    if (index === undefined || !key) return undefined;
    if (index !== this.#current?.index) checkKeyExactly(key, roundAt(this.#schedule, index));
    return { index, key };
  }

  #require(round: bigint): { index: number; key: KeyPair } {
    const found = this.#find(round);
    if (!found) throw noKeyError(this.#schedule, round);
    return found;
  }

  /** The signature holds for every round of the key's lifetime. */
  sign(round: Uint64, message: Input): Signature {
    const { index, key } = this.#require(toUint64(round, 'round'));
    const bytes = toBytes(message);
    if (this.#current?.index !== index) {
      this.#dropCurrent();
      this.#current = { index, key: new SigningKey(key.secretKey) };
    }
    const path = auditPath(this.#tree, index);
    return {
      signature: this.#current.key.sign(bytes),
      index: BigInt(index),
      proof: { hashType: HASH_TYPE, path, depth: path.length },
      publicKey: new Uint8Array(key.publicKey),
    };
  }

  getSigner(round: Uint64): Signer {
    const wanted = toUint64(round, 'round');
    this.#require(wanted);
    return signerFor(this, wanted);
  }

  /** A copy of the key that serves `round`, which is the caller's to zero. */
  getKey(round: Uint64): KeyPair | undefined {
    const found = this.#find(toUint64(round, 'round'));
    return found && copyOf(found.key);
  }

  /** Copies of the keys that are left, by rising round. They are the caller's to zero. */
  getAllKeys(): KeyRoundPair[] {
    return Array.from(this.#keys, ([index, key]) => ({ round: roundAt(this.#schedule, index), key: copyOf(key) }));
  }

  /** Zeroes each key whose lifetime ends before `round`, and returns how many. The key that serves `round` stays. */
  deleteBefore(round: Uint64): number {
    const wanted = toUint64(round, 'round');
    return this.#deleteWhile((index) => roundAt(this.#schedule, index + 1) <= wanted);
  }

  /** Zeroes every key. The verifier and the context stay. */
  destroy(): void {
    this.#deleteWhile(() => true);
  }

  #dropCurrent(): void {
    this.#current?.key.destroy();
    this.#current = undefined;
  }

  #deleteWhile(isOld: (index: number) => boolean): number {
    const before = this.#keys.size;
    for (const [index, key] of this.#keys) {
      if (!isOld(index)) break;
      key.secretKey.fill(0);
      if (index === this.#current?.index) this.#dropCurrent();
      this.#keys.delete(index);
    }
    return before - this.#keys.size;
  }
}

export interface GenerateOptions extends Job {
  firstValid: Uint64;
  lastValid: Uint64;
  /** The rounds that one key serves; 256 if left out. */
  keyLifetime?: Uint64;
}

/** Makes a Falcon key for each multiple of the lifetime from `firstValid` to `lastValid`, and commits to them. */
export async function generate(options: GenerateOptions): Promise<Secrets> {
  checkOptions(options, [KEY_LIFETIME], { foreign: { seed: 'For keys from seeds, use keygen and Secrets.fromKeys.' } });
  const { firstValid, lastValid, keyLifetime = DEFAULT_KEY_LIFETIME, ...job } = { ...options };
  const schedule = scheduleBetween(firstValid, lastValid, keyLifetime);
  const keys = await generateKeys(schedule.count, job);
  try {
    return await secretsInTurns(schedule, keys, job);
  } catch (error) {
    wipeKeys(keys);
    throw error;
  }
}
