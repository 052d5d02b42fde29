import { type Input, type Job, MerkleError } from '@x/hash';
import { checkFactory, checkOptions, checkWhole, JOB_OPTIONS, toBytes } from '@x/hash/internal';
import type { Head } from '@x/tree';
import { unverifiedCheckpoint } from '../notes/checkpoint.js';
import { textOf } from '../notes/encoding.js';
import { verifierKeyOf } from '../notes/private-key.js';
import { receiptsOf } from '../notes/receipt.js';
import { checkStore, type LogStore } from '../stores/store.js';
import { checkEntryLength } from '../tiles/bundle.js';
import { edgeTrees } from '../tiles/hashing.js';
import { CHECKPOINT_PATH } from '../tiles/paths.js';
import { TiledTree } from '../tiles/tiled-tree.js';
import { appendError, errorOfCall } from './errors.js';
import { JOURNAL_PATH } from './journal.js';
import { LOG_OPTIONS, type LogOptions, Signing } from './signing.js';
import { type Entries, stage, sweep, unstage } from './staging.js';
import { readCheckpoint, Writer } from './writer.js';

/** Bounds the receipts that are made in one go. */
const MOST_SHARING = 2 ** 12;

export interface AppendOptions extends Job {
  /** Throws `size-changed`, and adds nothing, unless the first new entry would get this index. It makes a retry safe. */
  ifSize?: number;
}

interface Added {
  index: number;
  receipt: string;
}

/** Calls of `add` that will share a commit. */
interface Group {
  entries: Uint8Array[];
  added: Promise<Added[]>;
}

async function hasTraces(store: LogStore): Promise<boolean> {
  for (const path of [CHECKPOINT_PATH, JOURNAL_PATH, 'tile/0/000']) if (await store.read(path)) return true;
  return (await store.list('tile/0/000.p')).length > 0;
}

async function begin(store: LogStore, signing: Signing): Promise<void> {
  if (!(await hasTraces(store))) {
    const note = await signing.sign(new TiledTree({ size: 0, root: edgeTrees([]).root }, async () => undefined));
    if (note && (await store.swap(CHECKPOINT_PATH, undefined, toBytes(note)))) return;
  }
  throw new MerkleError(
    'log-exists',
    'There is a log here already, or the files of one. Open it, or choose another place.',
  );
}

/** Appends to a log, beside any number of other writers. Entries keep the order of the calls that gave them. */
export class Log {
  readonly origin: string;
  readonly verifierKey: string;
  readonly #store: LogStore;
  readonly #signing: Signing;
  readonly #writer: Writer;
  #lastTurn: Promise<unknown> = Promise.resolve();
  #waiting?: Group;
  #isClosed = false;

  private constructor(store: LogStore, signing: Signing) {
    checkFactory(signing?.sign, 'Log.create or open');
    this.origin = signing.trust.origin;
    this.verifierKey = signing.verifierKey;
    this.#store = store;
    this.#signing = signing;
    this.#writer = new Writer(store, signing);
  }

  /** Begins an empty log. Throws `log-exists` if the store has one, or what is left of one. */
  static create(store: LogStore, options: LogOptions): Promise<Log> {
    return Log.#start(store, options, { isNew: true });
  }

  /**
   * Checks the log's last tiles against its checkpoint, and finishes any append that was cut short. Given a `checkpoint`
   * that was kept elsewhere, it refuses a store that has gone back from it, such as a restored backup.
   */
  static open(store: LogStore, options: LogOptions & { checkpoint?: Input }): Promise<Log> {
    return Log.#start(store, options, { isNew: false });
  }

  static async #start(
    store: LogStore,
    options: LogOptions & { checkpoint?: Input },
    { isNew }: { isNew: boolean },
  ): Promise<Log> {
    checkStore(store);
    checkOptions(options ?? undefined, [...LOG_OPTIONS, 'checkpoint']);
    // A bad key is named before the store is read.
    verifierKeyOf(options?.privateKey);
    const known = options.checkpoint === undefined ? undefined : textOf(options.checkpoint, 'note');
    const origin =
      options.origin ?? (isNew ? options.policy?.origin : unverifiedCheckpoint(await readCheckpoint(store)).origin);
    const signing = new Signing(store, options, origin);
    try {
      if (isNew) await begin(store, signing);
      const log = new Log(store, signing);
      await log.#writer.open(known, options.dropWitnesses);
      return log;
    } catch (error) {
      await signing.close();
      throw error;
    }
  }

  /** The latest that this writer has made or seen. */
  get checkpoint(): string {
    return this.#writer.published.note;
  }

  get head(): Head {
    const { root, size } = this.#writer.published.tree.head;
    return { root: root.slice(), size };
  }

  /**
   * Adds all the entries, next to each other, or none. Resolves once they are durable and signed. The list is read
   * until then, so leave it unchanged. Once the entries have their place, it is too late to abort.
   */
  append(entries: Entries, { onProgress, signal }?: Job): Promise<{ first: number; checkpoint: string }>;
  append(entries: Entries, options?: AppendOptions): Promise<{ first: number; checkpoint: string }>;
  async append(entries: Entries, options: AppendOptions = {}): Promise<{ first: number; checkpoint: string }> {
    checkOptions(options, ['ifSize', ...JOB_OPTIONS]);
    const { ifSize, onProgress, signal } = options;
    if (ifSize !== undefined) checkWhole('invalid-option', '`ifSize`', ifSize, 0);
    this.#checkOpen();
    signal?.throwIfAborted();
    const staging = stage(this.#store, entries, this.#writer.stagingTime, signal);
    // Its error is thrown in its turn.
    staging.catch(() => {});
    this.#waiting = undefined;
    return this.#inTurn(async () => {
      const batch = await staging;
      try {
        await this.#writer.catchUp(ifSize);
        signal?.throwIfAborted();
      } catch (error) {
        await unstage(this.#store, batch.staged);
        throw error;
      }
      const first = await this.#writer.commit(batch, {
        ifSize,
        onProgress: (done, total) => onProgress?.({ phase: 'appending', done, total }),
      });
      return { first, checkpoint: this.checkpoint };
    });
  }

  /** Adds one entry, and resolves once it is durable and signed. Calls that wait together share one commit. */
  async add(entry: Input): Promise<{ index: number; receipt: string }> {
    this.#checkOpen();
    const bytes = toBytes(entry);
    checkEntryLength(bytes.length, 'The entry');
    if (!this.#waiting || this.#waiting.entries.length === MOST_SHARING) {
      const entries: Uint8Array[] = [];
      this.#waiting = { entries, added: this.#inTurn(() => this.#commitGroup(entries)) };
    }
    const { entries, added } = this.#waiting;
    const at = entries.push(new Uint8Array(bytes)) - 1;
    return added.then(
      (all) => all[at],
      (error: unknown) => Promise.reject(errorOfCall(error, at)),
    );
  }

  /**
   * Publishes whatever is pending, and signs the log's checkpoint again, with new cosignatures. It keeps an idle log
   * fresh for readers who set `maxAge`, and puts a new key's signature on it. Returns the checkpoint.
   */
  async refresh(): Promise<string> {
    this.#checkOpen();
    this.#waiting = undefined;
    return this.#inTurn(async () => {
      await this.#writer.catchUp();
      await this.#writer.renew();
      return this.checkpoint;
    });
  }

  /** Waits for the calls that were made, and zeroes its copy of the keys. The store stays the caller's. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#lastTurn;
    await this.#signing.close();
  }

  #checkOpen(): void {
    if (this.#isClosed) throw new MerkleError('log-closed', 'This log is closed. Open it again.');
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.#lastTurn.then(work).catch(async (error: unknown) => {
      // The files of a dead writer may be what fills the disk.
      await sweep(this.#store);
      throw error;
    });
    this.#lastTurn = turn.catch(() => {});
    return turn;
  }

  async #commitGroup(entries: Uint8Array[]): Promise<Added[]> {
    try {
      await this.#writer.catchUp();
    } finally {
      // Until now, further calls could join.
      if (this.#waiting?.entries === entries) this.#waiting = undefined;
    }
    const first = await this.#writer.commit(await stage(this.#store, entries, this.#writer.stagingTime));
    const { tree, note } = this.#writer.published;
    try {
      const receipts = await receiptsOf(tree, note, first, first + entries.length - 1);
      return receipts.map((receipt, at) => ({ index: first + at, receipt }));
    } catch (cause) {
      throw appendError('no-receipt', first, cause);
    }
  }
}
