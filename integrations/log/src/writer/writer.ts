// How any number of writers share a store without a lock. A commit has three durable steps:
//   1. Place: swap in a journal that ends with the batch. From here on, the batch's indices are settled.
//   2. Write the tiles of every batch in the journal. They follow from the journal alone, so writers who do this at
//      once, or late, write the same bytes.
//   3. Sign, and swap in the checkpoint unless a later one is there.
// So a writer may die or stall at any point: the next finishes its batch, and nobody can sign anything else.
import { MerkleError } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { checkOneHistory, ForkError, type SignedTree } from '../client/fork.js';
import { checkpointText, verifyCheckpoint } from '../notes/checkpoint.js';
import { textOf } from '../notes/encoding.js';
import type { Trust } from '../notes/policy.js';
import type { NoteSigner } from '../notes/private-key.js';
import type { LogStore } from '../stores/store.js';
import { CHECKPOINT_PATH, levelsOf, openTile, partialsFolder } from '../tiles/paths.js';
import { TiledTree } from '../tiles/tiled-tree.js';
import { type Edge, extend, loadEdge, partialFiles, rootOfEdge } from './edge.js';
import {
  type Batch,
  decodeJournal,
  encodeJournal,
  endOf,
  JOURNAL_PATH,
  type Journal,
  type PlacedBatch,
} from './journal.js';
import { partsOf, sweep, unstage } from './staging.js';

/** How long a list may take to arrive. Safety does not rest on clocks: a slower one is refused. */
const STAGING_LIFE_MS = 24 * 60 * 60 * 1000;

/** A checkpoint that is in the store, and durable. */
export interface Published extends SignedTree {
  edge: Edge;
}

export type OnProgress = (done: number, total: number) => void;

/** Under Jest, Node's own errors are no instances of Error. A refused connection can have only a code. */
function reasonOf(cause: unknown): string {
  const { message, code } = Object(cause);
  return String(message || code || cause).replace(/\.$/, '');
}

function rolledBack(size: number, reached: number): MerkleError {
  return new MerkleError(
    'rolled-back',
    `The log's checkpoint has ${size} entries, but the log had reached ${reached}. Appending would sign a second history: bring back the latest files.`,
  );
}

export async function readCheckpoint(store: LogStore): Promise<string> {
  const bytes = await store.read(CHECKPOINT_PATH);
  if (bytes) return textOf(bytes, 'note');
  throw new MerkleError('no-log', 'There is no log here: it has no checkpoint. Create the log first.');
}

/** One call at a time. */
export class Writer {
  readonly #store: LogStore;
  readonly #signer: NoteSigner;
  readonly #trust: Trust;
  #published?: Published;
  /** The last journal that this writer saw. */
  #journal: Journal = { cutoff: 0, batches: [] };
  /** Batches that begin before this index have been tidied up after. */
  #tidied = 0;
  #isSwept = false;

  constructor(store: LogStore, signer: NoteSigner, trust: Trust) {
    this.#store = store;
    this.#signer = signer;
    this.#trust = trust;
  }

  /** There is one after `recover`. */
  get published(): Published {
    return this.#published as Published;
  }

  /** Never before the cutoff, even if another machine's clock is ahead. */
  get stagingTime(): number {
    return Math.max(Date.now(), this.#journal.cutoff);
  }

  /** Checks the store, also against a checkpoint that it is known to have had, and finishes what others left. */
  async recover(known?: string): Promise<void> {
    await this.#refresh();
    if (known !== undefined) await this.#checkGrowth(this.#signedTree(known), this.published);
    await this.#readJournal();
    await this.#store.flush?.();
    await this.#finish();
  }

  /** Call before `commit`. A batch that could not be finished comes first, so that failures do not pile up. */
  async catchUp(): Promise<void> {
    await this.#refresh();
    if (this.#pending().length > 0) await this.recover();
  }

  /** Gives the index of the batch's first entry, once `published` covers the batch. */
  async commit(batch: Batch, onProgress?: OnProgress): Promise<number> {
    if (batch.count === 0) return this.published.edge.size;
    const first = await this.#place(batch);
    try {
      await this.#finish(onProgress);
    } catch (cause) {
      // No later append will publish these entries.
      if (cause instanceof MerkleError && ['fork', 'rolled-back'].includes(cause.code)) throw cause;
      throw new MerkleError(
        'append-unfinished',
        `The entries have their place, from index ${first}, but are not published yet: ${reasonOf(cause)}. The next append publishes them, so do not add them again.`,
        { cause },
      );
    }
    if (!this.#isSwept) await sweep(this.#store, this.#journal.cutoff).catch(() => {});
    this.#isSwept = true;
    return first;
  }

  #signedTree(note: string): SignedTree {
    return { note, tree: new TiledTree(verifyCheckpoint(note, this.#trust), (path) => this.#store.read(path)) };
  }

  async #checkGrowth(before: SignedTree, now: SignedTree): Promise<void> {
    if (now.tree.head.size < before.tree.head.size) throw rolledBack(now.tree.head.size, before.tree.head.size);
    await checkOneHistory(before, now);
  }

  async #refresh(): Promise<void> {
    const note = await readCheckpoint(this.#store);
    if (note === this.#published?.note) return;
    const latest = this.#signedTree(note);
    if (this.#published) await this.#checkGrowth(this.#published, latest);
    // On the strength of this checkpoint, batches leave the journal and partial tiles are removed.
    const [edge] = await Promise.all([loadEdge(latest.tree), this.#store.flush?.()]);
    this.#published = { ...latest, edge };
  }

  #pending(): PlacedBatch[] {
    return this.#journal.batches.filter((batch) => endOf(batch) > this.published.edge.size);
  }

  /** Afterwards, the pending batches begin just where `published` ends. */
  async #readJournal(): Promise<Uint8Array | undefined> {
    const bytes = await this.#store.read(JOURNAL_PATH);
    this.#journal = decodeJournal(bytes);
    const resumesAt = (): number => this.#pending()[0]?.first ?? this.published.edge.size;
    if (resumesAt() !== this.published.edge.size) await this.#refresh();
    if (resumesAt() !== this.published.edge.size) throw rolledBack(this.published.edge.size, resumesAt());
    return bytes;
  }

  async #place(batch: Batch): Promise<number> {
    for (;;) {
      const { seen, journal, first } = await this.#plan(batch).catch(async (error: unknown) => {
        await unstage(this.#store, batch.staged);
        throw error;
      });
      const isPlaced = await this.#store.swap(JOURNAL_PATH, seen, encodeJournal(journal)).catch((cause: unknown) => {
        // The store refuses in this way before it commits anything.
        if (cause instanceof MerkleError && cause.code === 'unsafe-store') throw cause;
        throw new MerkleError(
          'append-uncertain',
          `The store failed: ${reasonOf(cause)}. The entries may yet appear, from index ${first}: open the log and look before you add them again.`,
          { cause },
        );
      });
      if (!isPlaced) continue;
      const before = this.#journal.batches;
      this.#journal = journal;
      await this.#tidy(before);
      return first;
    }
  }

  async #plan(batch: Batch): Promise<{ seen?: Uint8Array; journal: Journal; first: number }> {
    const seen = await this.#readJournal();
    const pending = this.#pending();
    const first = pending.length > 0 ? endOf(pending[pending.length - 1]) : this.published.edge.size;
    if (batch.staged && batch.staged.time < this.#journal.cutoff) {
      throw new MerkleError('append-expired', 'The list took over a day to arrive, and nothing was added. Try again.');
    }
    if (!Number.isSafeInteger(first + batch.count)) throw new MerkleError('too-large', 'A log ends before index 2^53.');
    const cutoff = Math.max(this.#journal.cutoff, Date.now() - STAGING_LIFE_MS);
    return { seen, first, journal: { cutoff, batches: [...pending, { ...batch, first }] } };
  }

  /** Publishes every batch of the journal, unless others do so first. */
  async #finish(onProgress?: OnProgress): Promise<void> {
    while (this.#pending().length > 0) {
      const { size } = this.published.edge;
      try {
        await this.#publish(await this.#writeTiles(onProgress));
      } catch (error) {
        if (error instanceof ForkError) throw error;
        // A writer who was quicker removes staged files, and folders of partial tiles.
        await this.#refresh().catch(() => {});
        if (this.published.edge.size === size) throw error;
      }
    }
    await this.#tidy(this.#journal.batches);
  }

  async #writeTiles(onProgress?: OnProgress): Promise<Edge> {
    const pending = this.#pending();
    const [start, end] = [this.published.edge.size, endOf(pending[pending.length - 1])];
    if (pending[0].first !== start) throw new MerkleError('damaged-log', 'The checkpoint does not fit the journal.');
    let { edge } = this.published;
    let writing: Promise<void> | undefined;
    try {
      for (const batch of pending) {
        for await (const part of partsOf(this.#store, batch)) {
          const grown = extend(edge, part);
          edge = grown.edge;
          await writing;
          // The next part is read and hashed meanwhile.
          writing = this.#store.write(edge.size === end ? [...grown.files, ...partialFiles(edge, start)] : grown.files);
          writing.catch(() => {});
          onProgress?.(edge.size - start, end - start);
        }
      }
    } finally {
      await writing;
    }
    return edge;
  }

  async #publish(edge: Edge): Promise<void> {
    const head = { size: edge.size, root: rootOfEdge(edge) };
    const note = this.#signer.sign(checkpointText({ ...head, origin: this.#trust.origin }));
    const open = new Map(partialFiles(edge, 0));
    const own = { note, edge, tree: new TiledTree(head, async (path) => open.get(path) ?? this.#store.read(path)) };
    while (this.published.edge.size < edge.size) {
      if (await this.#store.swap(CHECKPOINT_PATH, toBytes(this.published.note), toBytes(note))) this.#published = own;
      else {
        await this.#refresh();
        // They differ only if the journal was deleted, or the store's swap is not atomic. Then acknowledge nothing.
        await checkOneHistory(own, this.published);
      }
    }
  }

  /** Removes the staged files of published batches, and the partial tiles whose full tile is now published. */
  async #tidy(batches: PlacedBatch[]): Promise<void> {
    const { size } = this.published.edge;
    const done = batches.filter((batch) => batch.first >= this.#tidied && endOf(batch) <= size);
    // Checkpoints, and so partial tiles, are made only where a batch begins or ends.
    const outgrown = done
      .flatMap((batch) => [batch.first, endOf(batch)])
      .flatMap((at) => [...levelsOf(at), 'entries' as const].map((level) => openTile(level, at)))
      .filter(({ level, number, width }) => width > 0 && number < openTile(level, size).number);
    // What stays behind only takes room.
    for (const folder of new Set(outgrown.map(partialsFolder))) await this.#store.remove(folder).catch(() => {});
    for (const batch of done) {
      await unstage(this.#store, batch.staged);
      this.#tidied = endOf(batch);
    }
  }
}
