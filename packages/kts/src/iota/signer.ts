// A signer that claims each leaf from a store before it signs with it.
import { concatBytes, equalBytes, type Job, MerkleError } from '@x/hash';
import { checkFactory, isObject, isWhole } from '@x/hash/internal';
import { auditPath, type Levels, rootOf } from '@x/hash/merkle';
import { threadsFor } from '@x/hash/threads';
import { Claims } from '../state/claims.js';
import { checkSignerOptions, firstIndexAs } from '../state/options.js';
import { memoryStore, type StateStore } from '../state/store.js';
import {
  BLOCK_BYTES,
  checkHashToSign,
  checkLeafIndex,
  checkSecurityLevel,
  MOST_DEPTH,
  MOST_SECURITY_LEVEL,
  SHAPE,
  toTrytes,
} from './blocks.js';
import { checkKerlOnly, kerlHasher } from './hasher.js';
import { offsetSeed, randomSeed, treeSeed } from './seed.js';
import { checkDepthFits, createMerkleTree, leavesOfAsync, levelsOf, levelsOver, levelsOverAsync } from './tree.js';
import type { IotaPublicKey, IotaSignature, IotaTree } from './types.js';
import { fragmentsOfKey, leavesOf, privateKey } from './winternitz.js';

export interface IotaSignerOptions extends Job {
  /** 2 if left out. */
  securityLevel?: number;
  /** The key signs 2^depth times. It may be left out if there is a `tree`. */
  depth?: number;
  /** Random if left out. Two signers made from one seed share their one-time keys. */
  seed?: string;
  /** The tree of `seed`, if it is at hand, which spares building it. */
  tree?: IotaTree;
  /** The first leaf to sign with, for a seed whose earlier leaves have been used. */
  firstLeaf?: number;
  /** Memory if left out. */
  store?: StateStore;
}

// What an IOTA signer stores: version ‖ security level ‖ depth ‖ seed ‖ one layer of the tree.

export interface IotaKey {
  securityLevel: number;
  depth: number;
  seed: Uint8Array;
  /** The roots of the subtrees. */
  layer: Uint8Array;
}

const VERSION = 1;
const SEED_AT = 3;
const LAYER_AT = SEED_AT + BLOCK_BYTES;
/** 1,024 nodes: each claim rewrites them, and each process recomputes the subtree below one. */
const DEEPEST_STORED_LAYER = 10;

function subtreeHeight(depth: number): number {
  return Math.max(0, depth - DEEPEST_STORED_LAYER);
}

function encodeKey(seed: Uint8Array, securityLevel: number, { levels }: Levels): Uint8Array {
  const depth = levels.length - 1;
  return concatBytes(Uint8Array.of(VERSION, securityLevel, depth), seed, levels[subtreeHeight(depth)]);
}

/** The result holds copies. */
function decodeKey(bytes: Uint8Array, uses: number): IotaKey {
  const [version, securityLevel, depth] = bytes;
  if (version > VERSION) {
    throw new MerkleError('unknown-version', `This IOTA key has version ${version}: upgrade @x/kts to use it.`, {
      details: { version },
    });
  }
  const isSound =
    version === VERSION &&
    isWhole(securityLevel, 1, MOST_SECURITY_LEVEL) &&
    isWhole(depth, 1, MOST_DEPTH) &&
    uses === 2 ** depth &&
    bytes.length === LAYER_AT + 2 ** (depth - subtreeHeight(depth)) * BLOCK_BYTES;
  if (!isSound) throw new MerkleError('corrupt-state', 'The stored state is not that of an IOTA key. Make a new key.');
  const seed = new Uint8Array(bytes.subarray(SEED_AT, LAYER_AT));
  return { securityLevel, depth, seed, layer: new Uint8Array(bytes.subarray(LAYER_AT)) };
}

function nodeOf(nodes: Uint8Array, at: number): Uint8Array {
  return nodes.subarray(at * BLOCK_BYTES, (at + 1) * BLOCK_BYTES);
}

/** Compares the two outer leaves. The others are compared as they come to sign. */
function checkTreeOfSeed({ levels, size }: Levels, seed: Uint8Array, securityLevel: number, depth: number): void {
  const matches = (first: number): boolean =>
    equalBytes(nodeOf(levels[0], first), leavesOf({ seed, securityLevel, first, count: 1 }));
  if (size === 2 ** depth && matches(0) && matches(size - 1)) return;
  throw new MerkleError(
    'wrong-tree',
    `This is not the tree of the seed at level ${securityLevel} and depth ${depth}. Pass the seed and the securityLevel that it was created with.`,
    { details: { securityLevel, depth } },
  );
}

export class IotaSigner {
  readonly publicKey: Readonly<IotaPublicKey>;
  readonly #claims: Claims;
  readonly #key: IotaKey;
  /** The tree above the stored layer. */
  readonly #top: Levels;
  readonly #threads: number | undefined;
  /** Leaves are claimed in rising order, so only the latest subtree is worth keeping. */
  #subtree: { index: number; levels: Promise<Levels> } | undefined;

  private constructor(claims: Claims, threads: number | undefined) {
    checkFactory(claims instanceof Claims, 'IotaSigner.create or open');
    this.#claims = claims;
    this.#threads = threads;
    this.#key = claims.readKey(decodeKey);
    const { securityLevel, depth, layer } = this.#key;
    this.#top = levelsOver(layer);
    this.publicKey = Object.freeze({ root: toTrytes(rootOf(this.#top)), securityLevel, depth });
  }

  /** Makes a key in an empty store. Progress comes in the phases `leaves` and `nodes`. */
  static async create(options: IotaSignerOptions): Promise<IotaSigner> {
    checkSignerOptions('IotaSigner', options, [...SHAPE, { name: 'tree', fits: isObject }, firstIndexAs('firstLeaf')]);
    checkKerlOnly(options);
    const { tree, ...rest } = { ...options };
    const given = tree === undefined ? undefined : levelsOf(tree);
    const { securityLevel = 2, depth = tree?.depth as number, seed = randomSeed(), firstLeaf = 0 } = rest;
    const { store = memoryStore(), threads, signal, onProgress } = rest;
    checkDepthFits(depth);
    checkSecurityLevel(securityLevel);
    checkLeafIndex(firstLeaf, depth);
    threadsFor(rest);
    const seedBytes = treeSeed(seed, depth);
    let key: Uint8Array | undefined;
    try {
      if (given) checkTreeOfSeed(given, seedBytes, securityLevel, depth);
      await Claims.checkEmpty(store);
      const levels =
        given ?? levelsOf(await createMerkleTree({ seed, securityLevel, depth, threads, signal, onProgress }));
      signal?.throwIfAborted();
      key = encodeKey(seedBytes, securityLevel, levels);
      const claims = await Claims.create(store, { scheme: 'iota', uses: 2 ** depth, next: firstLeaf, key });
      return new IotaSigner(claims, threads);
    } finally {
      seedBytes.fill(0);
      key?.fill(0);
    }
  }

  /** Opens a stored key without building its tree again. `threads` are for the subtrees that signing recomputes. */
  static open(store: StateStore, { threads }?: Pick<Job, 'threads'>): Promise<IotaSigner>;
  static async open(store: StateStore, options: Pick<Job, 'threads'> = {}): Promise<IotaSigner> {
    threadsFor(options);
    return new IotaSigner(await Claims.open(store, 'iota', options), options.threads);
  }

  /** The leaves that were unused when this signer last saw its store. */
  get remaining(): number {
    return this.#claims.remaining;
  }

  /** Signs 81 trytes with the next leaf, once the store has recorded it as used. For bytes, see `hashMessage`. */
  async sign(hash: string): Promise<IotaSignature> {
    checkHashToSign(hash);
    const leafIndex = await this.#claims.claim();
    const { seed, securityLevel, depth } = this.#key;
    const width = 2 ** subtreeHeight(depth);
    const index = Math.floor(leafIndex / width);
    const subtree = await this.#subtreeAt(index, width);
    // The seed is zeros if the signer was destroyed meanwhile.
    this.#claims.life.throwIfAborted();
    return {
      leafIndex,
      fragments: fragmentsOfKey(kerlHasher, privateKey(kerlHasher, offsetSeed(seed, leafIndex), securityLevel), hash),
      auditPath: [...auditPath(subtree, leafIndex % width), ...auditPath(this.#top, index)].map(toTrytes),
    };
  }

  /**
   * A secret snapshot of the store. This signer can still sign, and only one of the two may: `handOver` makes sure of
   * that. Deprecated on a store without `loadSync`, such as PostgreSQL's, where it misses what others have claimed.
   */
  exportState(): Uint8Array {
    return this.#claims.exportState();
  }

  /** Gives up every unused leaf, durably, and returns a secret state that holds just those. */
  handOver(): Promise<Uint8Array> {
    return this.#claims.handOver();
  }

  /** Gives up the next `uses` leaves, durably, and returns a secret state that holds just those. Load it into one store only. */
  split(uses: number): Promise<Uint8Array> {
    return this.#claims.split(uses);
  }

  /** Zeroes the secrets in memory. The store keeps the key. */
  destroy(): void {
    this.#key.seed.fill(0);
    this.#claims.destroy();
  }

  #subtreeAt(index: number, width: number): Promise<Levels> {
    if (this.#subtree?.index === index) return this.#subtree.levels;
    const levels = this.#recompute(index, width);
    this.#subtree = { index, levels };
    // A worker that died must not fail the later signatures too.
    levels.catch(() => {
      if (this.#subtree?.levels === levels) this.#subtree = undefined;
    });
    return levels;
  }

  async #recompute(index: number, width: number): Promise<Levels> {
    const { seed, securityLevel, layer } = this.#key;
    const job = { threads: this.#threads, signal: this.#claims.life };
    const leaves = await leavesOfAsync({ seed, securityLevel, first: index * width, count: width }, job);
    const subtree = await levelsOverAsync(leaves, job);
    if (equalBytes(rootOf(subtree), nodeOf(layer, index))) return subtree;
    throw new MerkleError(
      'corrupt-state',
      `The seed does not give the stored tree at leaf ${index * width}, so nothing was signed. Make a new key.`,
      { details: { index: index * width } },
    );
  }
}
