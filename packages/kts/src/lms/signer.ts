// A signer that claims each index from a store before it signs with it.
import { concatBytes, type HashStream, type Input, type Job, MerkleError } from '@x/hash';
import { checkFactory, checkWhole, hasSize, isBytes, isNumeric, type KnownOption, toBytes } from '@x/hash/internal';
import { threadsFor } from '@x/hash/threads';
import { Claims } from '../state/claims.js';
import { checkSignerOptions, firstIndexAs } from '../state/options.js';
import { memoryStore, type StateStore } from '../state/store.js';
import { type Branch, NodeCache } from './cache.js';
import { encodeTreeKey, encodeTreeSignature, u32 } from './encoding.js';
import { decodeKey, encodeKey, type LmsKey, leafAt, treeAt, usesOf } from './key.js';
import { type Chunks, digestChunks, holdErrors, isChunks } from './message.js';
import { messageHash, randomizerOf, type SecretTree, signDigest } from './one-time.js';
import { ID_SIZE, type LmsHash, type LmsLevel, levelsFor, typesOf } from './parameters.js';
import { verifyDigest } from './verify.js';

export interface LmsSignerOptions extends Job {
  /** Top first. Two of height 10 and width 8 if left out, which sign 1,048,576 times. See `levelsFor`. */
  levels?: readonly LmsLevel[];
  /** `sha256` if left out. */
  hash?: LmsHash;
  /** As long as a digest, and random if left out. Two signers made from one `seed` and `id` share their one-time keys. */
  seed?: Uint8Array;
  /** 16 bytes, random if left out. */
  id?: Uint8Array;
  /**
   * The first index to sign with, for a seed whose earlier ones have been used. For a key from another tool, give the
   * first index under an unused leaf of the top tree: that tool may have signed another lower tree with the leaf in use.
   */
  firstIndex?: number;
  /** Memory if left out. */
  store?: StateStore;
}

const DEFAULT_USES = 2 ** 20;
const MOST_BYTES_COPIED = 2 ** 24;
const OPTIONS: readonly KnownOption[] = [
  { name: 'levels', fits: (value) => Array.isArray(value) || isNumeric(value), aliases: ['uses', 'height', 'width'] },
  { name: 'hash', fits: (value) => typeof value === 'string' && value.startsWith('sha') },
  { name: 'id', fits: isBytes },
  firstIndexAs('firstIndex'),
];

function copyOrDraw(given: Uint8Array | undefined, name: 'seed' | 'id', size: number): Uint8Array {
  if (given === undefined) return crypto.getRandomValues(new Uint8Array(size));
  if (hasSize(given, size)) return new Uint8Array(given);
  throw new MerkleError(`invalid-${name}`, `The ${name} of this key must be a Uint8Array of ${size} bytes.`, {
    details: { expected: size },
  });
}

function chunksOf(message: Input | Chunks): Chunks {
  if (isChunks(message)) {
    holdErrors(message);
    return message;
  }
  const bytes = toBytes(message);
  // It is hashed only after the claim, and the caller may be filling its buffer again by then.
  return [bytes === message && bytes.length <= MOST_BYTES_COPIED ? new Uint8Array(bytes) : bytes];
}

export class LmsSigner {
  readonly hash: LmsHash;
  readonly levels: readonly Readonly<LmsLevel>[];
  /** How many indices the whole key has: what its levels give, but no more than the 2^32 that a state can count. */
  readonly uses: number;
  readonly #claims: Claims;
  readonly #key: LmsKey;
  readonly #cache: NodeCache;
  readonly #threads: number | undefined;
  /** All that comes before the lowest level's signature, which is the same throughout one lowest tree. */
  #upper: { tree: number; bytes: Uint8Array } | undefined;

  private constructor(claims: Claims, threads: number | undefined) {
    checkFactory(claims instanceof Claims, 'LmsSigner.create or open');
    this.#claims = claims;
    this.#threads = threads;
    this.#key = claims.readKey(decodeKey);
    const { types } = this.#key;
    this.#cache = new NodeCache(this.#key);
    this.hash = types[0].hash;
    this.levels = Object.freeze(types.map(({ height, width }) => Object.freeze({ height, width })));
    this.uses = claims.uses;
  }

  /** Makes a key in an empty store, with the first tree of every level. Progress comes in the phase `leaves`. */
  static async create(options: LmsSignerOptions = {}): Promise<LmsSigner> {
    checkSignerOptions('LmsSigner', options, OPTIONS);
    const { hash = 'sha256', levels = levelsFor(DEFAULT_USES), firstIndex = 0, ...rest } = { ...options };
    const { store = memoryStore(), threads, signal, onProgress } = rest;
    const types = typesOf(hash, levels);
    const uses = usesOf(types);
    checkWhole('invalid-index', 'firstIndex', firstIndex, 0, uses - 1);
    threadsFor(rest);
    const secret = {
      types,
      id: copyOrDraw(rest.id, 'id', ID_SIZE),
      seed: copyOrDraw(rest.seed, 'seed', types[0].size),
    };
    const nodes = new NodeCache(secret);
    let key: Uint8Array | undefined;
    try {
      await Claims.checkEmpty(store);
      const cache = await nodes.renew(firstIndex, uses, undefined, { threads, signal, onProgress });
      signal?.throwIfAborted();
      key = encodeKey(secret, nodes.branchesAt(firstIndex)[0].root);
      return new LmsSigner(await Claims.create(store, { scheme: 'lms', uses, next: firstIndex, key, cache }), threads);
    } finally {
      secret.seed.fill(0);
      key?.fill(0);
      nodes.destroy();
    }
  }

  /** Opens a stored key without making its trees again. `threads` are for `split`, and for mending damaged nodes. */
  static open(store: StateStore, { threads }?: Pick<Job, 'threads'>): Promise<LmsSigner>;
  static async open(store: StateStore, options: Pick<Job, 'threads'> = {}): Promise<LmsSigner> {
    threadsFor(options);
    return new LmsSigner(await Claims.open(store, 'lms', options), options.threads);
  }

  /** In HSS form, also for one level. */
  get publicKey(): Uint8Array {
    const { types, id, root } = this.#key;
    return concatBytes(u32(types.length), encodeTreeKey({ type: types[0], id, root }));
  }

  /** The uses that were left when this signer last saw its store. */
  get remaining(): number {
    return this.#claims.remaining;
  }

  /**
   * Signs with the next index, once the store has recorded it as used. A stream is read only then, so one that fails
   * wastes the index. A buffer of over 16 MiB is not copied: leave it unchanged until the promise settles.
   */
  async sign(message: Input | Chunks): Promise<Uint8Array> {
    const chunks = chunksOf(message);
    let branches: Branch[] = [];
    const index = await this.#claims.claim(undefined, async (claimed, stored) => {
      const cache = await this.#renew(claimed, stored);
      branches = this.#cache.branchesAt(claimed);
      return cache;
    });
    const lowest = branches.length - 1;
    const digest = await digestChunks(this.#hashAt(lowest, index), chunks, this.#claims.life);
    const signature = concatBytes(this.#upperPart(index, branches), this.#signAt(lowest, index, branches, digest));
    if (verifyDigest(this.publicKey, digest, signature)) return signature;
    this.#upper = undefined;
    throw new MerkleError(
      'corrupt-state',
      `Signature ${index} did not verify, so it was withheld: the key or this machine's memory is faulty. Make a new key.`,
      { details: { index } },
    );
  }

  /**
   * Gives up the next `uses` indices, durably, and returns a secret state that holds just those. Load it into one store
   * only. The trees that this signer goes on with are made first, which can take seconds.
   */
  split(uses: number): Promise<Uint8Array> {
    return this.#claims.split(uses, (index, stored) => this.#renew(index, stored));
  }

  /** Gives up every unused index, durably, and returns a secret state that holds just those. */
  handOver(): Promise<Uint8Array> {
    return this.#claims.handOver();
  }

  /** Zeroes the secrets in memory. The store keeps the key. */
  destroy(): void {
    this.#key.seed.fill(0);
    this.#cache.destroy();
    this.#claims.destroy();
  }

  #renew(index: number, stored: Uint8Array | undefined): Promise<Uint8Array> {
    return this.#cache.renew(index, this.#claims.end, stored, { threads: this.#threads, signal: this.#claims.life });
  }

  #withLeaf<Result>(level: number, index: number, work: (tree: SecretTree, leaf: number) => Result): Result {
    // The seed is zeros if the signer was destroyed meanwhile.
    this.#claims.life.throwIfAborted();
    const tree = treeAt(this.#key, level, index);
    try {
      return work(tree, leafAt(this.#key.types, level, index));
    } finally {
      tree.seed.fill(0);
    }
  }

  #hashAt(level: number, index: number): HashStream {
    return this.#withLeaf(level, index, (tree, leaf) => messageHash(tree, leaf, randomizerOf(tree, leaf)));
  }

  #signAt(level: number, index: number, branches: Branch[], digest: Uint8Array): Uint8Array {
    return this.#withLeaf(level, index, (tree, leaf) => {
      const [randomizer, values] = [randomizerOf(tree, leaf), signDigest(tree, leaf, digest)];
      return encodeTreeSignature(tree.type, { leaf, randomizer, values, path: branches[level].path });
    });
  }

  #upperPart(index: number, branches: Branch[]): Uint8Array {
    const { types } = this.#key;
    const tree = Math.floor(index / 2 ** types[types.length - 1].height);
    if (this.#upper?.tree === tree) return this.#upper.bytes;
    const parts = branches.slice(1).flatMap(({ root }, level) => {
      const child = this.#withLeaf(level + 1, index, ({ type, id }) => encodeTreeKey({ type, id, root }));
      return [this.#signAt(level, index, branches, this.#hashAt(level, index).update(child).digest()), child];
    });
    this.#upper = { tree, bytes: concatBytes(u32(types.length - 1), ...parts) };
    return this.#upper.bytes;
  }
}
