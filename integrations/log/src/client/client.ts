import { type Input, type Job, MerkleError } from '@x/hash';
import {
  checkOptions,
  checkWhole,
  describeValue,
  holds,
  ifNumber,
  isNumeric,
  JOB_OPTIONS,
  valueAt,
} from '@x/hash/internal';
import { checkIndex } from '@x/hash/merkle';
import { pacer, threadsFor } from '@x/hash/threads';
import type { ConsistencyProof, Head, Proof } from '@x/tree';
import { verifyCheckpoint, verifyLogSigned } from '../notes/checkpoint.js';
import { readBase64, textOf, toBase64 } from '../notes/encoding.js';
import { type Policy, parsePolicy, type Trust } from '../notes/policy.js';
import { receiptsOf } from '../notes/receipt.js';
import { type LogSource, readFrom } from '../stores/store.js';
import { bundlesOf } from '../tiles/bundle.js';
import { CHECKPOINT_PATH, lastTilesOf, TILE_WIDTH, tilePath } from '../tiles/paths.js';
import { TiledTree, tooLargeAs } from '../tiles/tiled-tree.js';
import { checkOneHistory, ForkError, type KeptTiles, type SignedTree } from './fork.js';
import { type HttpOptions, sourceOf } from './http.js';
import { explainPruning } from './pruning.js';

const FINDINGS = [
  'invalid-note',
  'invalid-checkpoint',
  'bad-signature',
  'not-signed',
  'wrong-origin',
  'no-quorum',
  'not-included',
  'damaged-tile',
  'missing-tile',
  'fork',
  'no-fork',
];

/** Whether an error says what is wrong with a checkpoint, or with what it is meant to cover. Any other is no verdict. */
export function isFinding(error: unknown): error is MerkleError {
  return error instanceof MerkleError && FINDINGS.includes(error.code);
}

export interface ClientOptions extends Policy, HttpOptions {
  /** The last checkpoint that this client trusted. Without one, it trusts the first that it is shown. */
  checkpoint?: Input;
  /** What `lastTiles` returned for that checkpoint. */
  tiles?: KeptTiles;
}

/** As `bundlesOf`, and tells a pruned log from a damaged one. */
async function* explainedBundles(tree: TiledTree, from: number, to: number): ReturnType<typeof bundlesOf> {
  try {
    yield* bundlesOf(tree, from, to);
  } catch (error) {
    throw await explainPruning(tree, error);
  }
}

function explained<Result>(tree: TiledTree, reading: Promise<Result>): Promise<Result> {
  return reading.catch(async (error: unknown) => Promise.reject(await explainPruning(tree, error)));
}

async function tilesToKeep(tree: TiledTree): Promise<KeptTiles> {
  const reads = lastTilesOf(tree.head.size).map(async (tile) => [tilePath(tile), toBase64(await tree.hashes(tile))]);
  return Object.fromEntries(await Promise.all(reads));
}

/** Reads a log that it does not trust. Whatever it gives has been tied to a signed checkpoint. */
export class LogClient {
  readonly #source: LogSource;
  readonly #trust: Trust;
  #trusted?: SignedTree;
  /** The saved checkpoint lacks the policy's quorum. The log must extend it, but nothing is read under it. */
  #lacksQuorum = false;
  #tiles?: KeptTiles;
  /** Updates take turns, or two could each accept one side of a fork. */
  #lastUpdate: Promise<unknown> = Promise.resolve();

  constructor(source: string | URL | LogSource, options: ClientOptions) {
    this.#trust = parsePolicy(options);
    checkOptions(options, ['timeout', { name: 'retries', fits: isNumeric, aliases: ['retry', 'maxRetries'] }, 'fetch']);
    this.#source = sourceOf(source, options);
    this.#tiles = options.tiles;
    if (options.checkpoint === undefined) return;
    const note = textOf(options.checkpoint, 'note');
    this.#trusted = { note, tree: this.#treeOf(verifyLogSigned(note, this.#trust)) };
    const ageless = { ...this.#trust, maxAge: undefined };
    if (ageless.witnesses) this.#lacksQuorum = !holds(() => Boolean(verifyCheckpoint(note, ageless)));
  }

  /** The checkpoint that the client trusts: keep it, and pass it to the next client. Throws until there is one. */
  get checkpoint(): string {
    if (this.#trusted) return this.#trusted.note;
    throw new MerkleError('no-checkpoint', 'The client has no checkpoint yet. Await update() first.');
  }

  /**
   * Reads the log's checkpoint, or takes one that came another way, and moves on to it if the log only grew. Throws
   * `fork` if it did not. An older checkpoint of the same history changes nothing. Gives the head that is now trusted.
   */
  update({ checkpoint, signal }?: { checkpoint?: Input; signal?: AbortSignal }): Promise<Head>;
  async update(options: { checkpoint?: Input; signal?: AbortSignal } = {}): Promise<Head> {
    checkOptions(options, ['checkpoint', ...JOB_OPTIONS]);
    const { checkpoint, signal } = options;
    const update = this.#lastUpdate.then(() => this.#advance(checkpoint, signal));
    this.#lastUpdate = update.catch(() => {});
    const { root, size } = await update;
    return { root: root.slice(), size };
  }

  /**
   * The last tiles of the trusted checkpoint: keep them with it, and pass them to the next client as `tiles`. A log
   * that is rewritten with fewer entries no longer serves them, and without them that fork cannot be proved.
   */
  async lastTiles(options: { signal?: AbortSignal } = {}): Promise<KeptTiles> {
    checkOptions(options, ['signal'], { strict: true });
    const { tree } = await this.#reaching(0);
    const served = options.signal ? this.#treeOf(tree.head, options.signal) : tree;
    this.#tiles = await tilesToKeep(this.#keptTree(tree.head)).catch(() => tilesToKeep(served));
    return this.#tiles;
  }

  async entry(index: number): Promise<Uint8Array> {
    const { tree } = await this.#holding(index);
    return valueAt(await explained(tree, tree.bundle(Math.floor(index / TILE_WIDTH))), index % TILE_WIDTH).slice();
  }

  /** The entries from index `from` to the end of the trusted checkpoint, in constant memory. */
  entries(from?: number): AsyncGenerator<Uint8Array>;
  /** The entries from index `from` up to, but not including, index `to`. */
  entries(from: number | undefined, to: number | undefined): AsyncGenerator<Uint8Array>;
  async *entries(from = 0, to?: number): AsyncGenerator<Uint8Array> {
    const { tree } = await this.#reaching(to ?? from);
    const { size } = tree.head;
    if (from !== size) checkIndex(from, size);
    const end = to ?? size;
    checkWhole('invalid-size', '`to`', end, from, size);
    if (from === end) return;
    for await (const bundle of explainedBundles(tree, from, end)) {
      const count = Math.min(TILE_WIDTH, end - bundle.first);
      for (let at = Math.max(0, from - bundle.first); at < count; at++) yield valueAt(bundle, at).slice();
    }
  }

  /** An inclusion proof, for the head of the trusted checkpoint. */
  async prove(index: number): Promise<Proof> {
    const { tree } = await this.#holding(index);
    return explained(tree, tree.prove(index));
  }

  /** The proof, for `verifyConsistency` of @x/tree, that the trusted checkpoint extends the log's first entries. */
  async proveConsistency(oldSize: number): Promise<ConsistencyProof> {
    const { tree } = await this.#reaching(oldSize);
    if (!Number.isInteger(oldSize) || oldSize < 1 || oldSize > tree.head.size) {
      const range = `from 1 to ${tree.head.size}`;
      throw new MerkleError('invalid-size', `The old size must be ${range}, not ${describeValue(oldSize)}.`, {
        details: { oldSize: ifNumber(oldSize), size: tree.head.size },
      });
    }
    return { path: (await explained(tree, tree.prefix(oldSize))).path };
  }

  /** The proof and its checkpoint in one text, which `verifyReceipt` checks without the log. */
  async receipt(index: number): Promise<string> {
    const { tree, note } = await this.#holding(index);
    return (await explained(tree, receiptsOf(tree, note, index)))[0];
  }

  /** Updates, then reads every entry and tile afresh and checks it, in constant memory. Gives the head that it checked. */
  async audit(job: Job = {}): Promise<Head> {
    threadsFor(job);
    const { signal, onProgress } = job;
    const head = await this.update({ signal });
    const pace = pacer(signal);
    const tree = this.#treeOf(head, signal);
    async function checkFrom(index: number): Promise<void> {
      // Each tile above level 0 is the parent of one below, so reading all the bundles checks them all.
      for await (const { first, spans } of bundlesOf(tree, index, head.size)) {
        onProgress?.({ phase: 'auditing', done: first + spans.length / 2, total: head.size });
        await pace();
      }
    }
    await explained(tree, checkFrom(0)).catch(async (error: MerkleError): Promise<never> => {
      // A pruned log may be damaged as well, and that matters more.
      const prunedBefore = error?.details?.prunedBefore;
      if (typeof prunedBefore === 'number') await checkFrom(prunedBefore);
      throw error;
    });
    return head;
  }

  #treeOf(head: Head, signal?: AbortSignal): TiledTree {
    return new TiledTree(head, (path) => readFrom(this.#source, path, signal));
  }

  #keptTree(head: Head): TiledTree {
    return new TiledTree(head, async (path) =>
      typeof this.#tiles?.[path] === 'string' ? readBase64(this.#tiles[path]) : undefined,
    );
  }

  #open(checkpoint: Input, signal?: AbortSignal): SignedTree {
    const note = textOf(checkpoint, 'note');
    return { note, tree: this.#treeOf(verifyCheckpoint(note, this.#trust), signal) };
  }

  async #advance(given: Input | undefined, signal?: AbortSignal): Promise<Head> {
    const checkpoint =
      given ?? (await readFrom(this.#source, CHECKPOINT_PATH, signal).catch(tooLargeAs('invalid-note')));
    if (checkpoint === undefined) throw new MerkleError('no-log', 'There is no log here: it has no checkpoint.');
    const offered = this.#open(checkpoint, signal);
    const { head } = offered.tree;
    const trusted = this.#trusted;
    if (trusted) await explained(offered.tree, this.#compare(trusted, offered));
    if (trusted && head.size < trusted.tree.head.size) {
      if (!this.#lacksQuorum) return trusted.tree.head;
      const sizes = `${head.size} entries, and the saved checkpoint of ${trusted.tree.head.size} lacks the quorum`;
      throw new MerkleError('no-quorum', `The witnesses have cosigned only ${sizes}.`, {
        details: { size: head.size, oldSize: trusted.tree.head.size },
      });
    }
    this.#lacksQuorum = false;
    // A tree that reads under this call's signal must not outlive the call.
    const grown = signal ? this.#treeOf(head) : offered.tree;
    this.#trusted = { note: offered.note, tree: head.size === trusted?.tree.head.size ? trusted.tree : grown };
    return head;
  }

  async #compare(trusted: SignedTree, offered: SignedTree): Promise<void> {
    try {
      await checkOneHistory(trusted, offered);
    } catch (error) {
      const [before, now] = [trusted.tree.head.size, offered.tree.head.size];
      if (now >= before || !(error instanceof MerkleError) || !error.code.endsWith('-tile')) throw error;
      // Kept tiles serve only to prove a fork. If they agree with the log, it has still lost entries.
      const kept = { ...trusted, tree: this.#keptTree(trusted.tree.head) };
      const finding = await checkOneHistory(kept, offered).catch((thrown: unknown) => thrown);
      if (finding instanceof ForkError) throw finding;
      const message = `The log has gone back from ${before} entries to ${now}, and the two cannot be compared: ${error.message}`;
      throw new MerkleError(error.code, message, {
        cause: error,
        details: { ...error.details, size: now, oldSize: before },
      });
    }
  }

  /** Updates only if the trusted checkpoint is smaller than `size`. */
  async #reaching(size: number): Promise<SignedTree> {
    if (!this.#trusted || this.#lacksQuorum || this.#trusted.tree.head.size < size) await this.update();
    return this.#trusted as SignedTree;
  }

  async #holding(index: number): Promise<SignedTree> {
    const trusted = await this.#reaching(Number.isInteger(index) ? index + 1 : 0);
    checkIndex(index, trusted.tree.head.size);
    return trusted;
  }
}
