// How any number of writers share a store without a lock. A commit has three durable steps:
//   1. Place: swap in a journal that ends with the batch. From here on, the batch's indices are settled.
//   2. Write the tiles of every batch in the journal. They follow from the journal alone, so writers who do this at
//      once, or late, write the same bytes.
//   3. Sign, gather the witnesses' cosignatures, and swap in the checkpoint unless a later one is there.
// So a writer may die or stall at any point: the next finishes its batch, and nobody can sign anything else.
//
// A database can show a commit that a failover then undoes. So a writer builds on a journal or a checkpoint only once
// it has written those very bytes itself.
import { equalBytes, MerkleError } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import type { Head } from '@x/tree';
import { checkOneHistory, type SignedTree } from '../client/fork.js';
import { verifyLogSigned } from '../notes/checkpoint.js';
import { textOf } from '../notes/encoding.js';
import { isSameKey, splitNote } from '../notes/note.js';
import { isSameFile, type LogStore } from '../stores/store.js';
import { CHECKPOINT_PATH, levelsOf, openTile, partialsFolder, TILE_WIDTH, type Tile } from '../tiles/paths.js';
import { TiledTree } from '../tiles/tiled-tree.js';
import { Crowd } from './crowd.js';
import { type Edge, extend, loadEdge, partialFiles, rootOfEdge } from './edge.js';
import { appendError, hasCode, policyNeeded, rolledBack, sizeChanged, wentBack } from './errors.js';
import {
  type Batch,
  decodeJournal,
  encodeJournal,
  endOf,
  JOURNAL_PATH,
  type Journal,
  markWitnessed,
  type PlacedBatch,
} from './journal.js';
import { checkSameTiles, findLaterTile } from './later-tiles.js';
import type { Signing } from './signing.js';
import { partsOf, STAGING_LIFE_MS, sweep, unstage } from './staging.js';

/** A checkpoint that is in the store, and durable. */
export interface Published extends SignedTree {
  edge: Edge;
  /** This writer made it, so it has the quorum of this writer's policy. */
  isOwn?: boolean;
}

export type OnProgress = (done: number, total: number) => void;

interface Finishing {
  onProgress?: OnProgress;
  /** The batches were left by a failure, so some of their tiles may be there. */
  isRecovery?: boolean;
  /** A checkpoint that the log has had, and that the journal must lead to. */
  known?: SignedTree;
}

export async function readCheckpoint(store: LogStore): Promise<string> {
  const bytes = await store.read(CHECKPOINT_PATH);
  if (bytes) return textOf(bytes, 'note');
  throw new MerkleError('no-log', 'There is no log here: it has no checkpoint. Create the log first.');
}

async function checkLeadsTo(tree: TiledTree, { size, root }: Head): Promise<void> {
  if (equalBytes((await tree.prefix(size)).root, root)) return;
  throw rolledBack(`The journal does not lead to the known checkpoint of ${size} entries`, { reached: size });
}

/** One call at a time. */
export class Writer {
  readonly #store: LogStore;
  readonly #signing: Signing;
  readonly #crowd = new Crowd();
  #published?: Published;
  /** The last journal that this writer saw. */
  #journal: Journal = { cutoff: 0, batches: [] };
  /** Batches that begin before this index have been tidied up after. */
  #tidied = 0;

  constructor(store: LogStore, signing: Signing) {
    this.#store = store;
    this.#signing = signing;
  }

  /** There is one after `open`. */
  get published(): Published {
    return this.#published as Published;
  }

  /** Never before the cutoff, even if another machine's clock is ahead. */
  get stagingTime(): number {
    return Math.max(Date.now(), this.#journal.cutoff);
  }

  /** Checks the store, also against what the witnesses have cosigned, and records whether the log is witnessed. */
  async open(known?: string, dropWitnesses?: boolean): Promise<void> {
    const { witnesses } = this.#signing;
    await this.#refresh();
    const canCosign = await witnesses.survey();
    await witnesses.check(this.published.tree);
    if (witnesses.areNeeded || dropWitnesses) await markWitnessed(this.#store, witnesses.areNeeded);
    await this.#recover(known);
    if (!canCosign || this.#hasQuorum()) return;
    // The policy is new. Nothing is pending, so a quorum that fails now can be left to the next append.
    await this.renew().catch((error: unknown) => (hasCode(error, 'no-quorum') ? undefined : Promise.reject(error)));
  }

  /** Checks the store, also against a checkpoint that it is known to have had, and finishes what others left. */
  async #recover(note?: string): Promise<void> {
    await this.#refresh();
    const known = note === undefined ? undefined : this.#signedTree(note);
    const reached = known?.tree.head.size ?? 0;
    // Every level that the log has, and the next.
    await this.#checkTiles([...levelsOf((this.#end() + 1) * TILE_WIDTH), 'entries']);
    // Finishing needs room.
    await sweep(this.#store);
    await this.#adoptJournal(reached);
    if (known && reached <= this.published.edge.size) await checkOneHistory(known, this.published);
    await this.#finish({ isRecovery: true, known });
    if (known) await checkOneHistory(known, this.published);
  }

  /** Call before `commit`. A batch that could not be finished comes first, so that failures do not pile up. */
  async catchUp(ifSize?: number): Promise<void> {
    await this.#refresh().catch(async (error: unknown) => {
      if (!hasCode(error, 'rolled-back')) throw error;
      // The journal may lead back to what this writer has seen. Until it does, this writer forgets nothing.
      await new Writer(this.#store, this.#signing).#recover(this.published.note);
      await this.#refresh();
    });
    await this.#signing.witnesses.check(this.published.tree);
    if (this.#pending().length === 0) return this.#checkTiles([0]);
    // A retry learns that its entries have their place, even while they cannot be published.
    await this.#recover().catch((error: unknown) => {
      if (hasCode(error, 'no-quorum')) this.#checkSize(ifSize);
      throw error;
    });
  }

  /** Returns the index of the batch's first entry, once `published` covers the batch. */
  async commit(
    batch: Batch,
    { ifSize, onProgress }: { ifSize?: number; onProgress?: OnProgress } = {},
  ): Promise<number> {
    if (batch.count === 0) {
      await this.#finishOthers();
      this.#checkSize(ifSize);
      return this.published.edge.size;
    }
    const first = await this.#place(batch, ifSize);
    try {
      await this.#leaveToOthers(onProgress);
      await (this.#pending().length > 0 ? this.#crowd.timed(this.#finish({ onProgress })) : this.#finish({}));
      // A writer with another policy may have published the batch.
      if (!this.#hasQuorum()) await this.renew();
    } catch (cause) {
      // No later append will publish these entries.
      throw hasCode(cause, 'fork', 'rolled-back') ? cause : appendError('append-unfinished', first, cause);
    }
    return first;
  }

  /** Publishes what is pending, or else the same checkpoint with new signatures. Call `catchUp` first. */
  async renew(): Promise<void> {
    for (;;) {
      await this.#finishOthers();
      const { note: before, tree, edge } = this.published;
      const note = await this.#signing.sign(tree, before, { patient: true });
      if (note && (await this.#store.swap(CHECKPOINT_PATH, toBytes(before), toBytes(note)))) {
        this.#published = { note, tree, edge, isOwn: true };
        return;
      }
      await this.#refresh();
      // Beside busy writers this one might never get its turn, and their new checkpoint is as good.
      const isNew = this.published.edge.size > edge.size;
      if (isNew && this.#signing.isSignedByAll(this.published.note) && this.#hasQuorum()) return;
    }
  }

  #hasQuorum(): boolean {
    return this.published.isOwn || this.#signing.witnesses.haveCosigned(this.published.note);
  }

  #checkSize(ifSize?: number): void {
    if (ifSize !== undefined && ifSize !== this.#end()) throw sizeChanged(this.#end(), ifSize);
  }

  async #finishOthers(): Promise<void> {
    await this.#readJournal();
    if (this.#pending().length > 0) await this.#recover();
  }

  /** Reads the journal, and writes it back if it has batches to build on. */
  async #adoptJournal(reached = 0): Promise<void> {
    for (let isOurs = false; !isOurs; ) {
      const seen = await this.#readJournal();
      if (this.#end() < reached) throw wentBack(this.published.edge.size, reached);
      isOurs = this.#pending().length === 0 || (await this.#store.swap(JOURNAL_PATH, seen, seen as Uint8Array));
    }
  }

  /** A writer without witnesses must not replace a checkpoint that was cosigned after it last read the journal. */
  async #checkUnwitnessed(note: string): Promise<void> {
    if (this.#signing.witnesses.areNeeded) return;
    const { logKeys } = this.#signing.trust;
    if (splitNote(note).lines.every((line) => logKeys.some((key) => isSameKey(key, line)))) return;
    if (decodeJournal(await this.#store.read(JOURNAL_PATH)).isWitnessed) throw policyNeeded();
  }

  #signedTree(note: string): SignedTree {
    return { note, tree: new TiledTree(verifyLogSigned(note, this.#signing.trust), (path) => this.#store.read(path)) };
  }

  async #refresh(justRead?: string): Promise<void> {
    for (let given = justRead; ; given = undefined) {
      const note = given ?? (await readCheckpoint(this.#store));
      if (note === this.#published?.note) return;
      const latest = this.#signedTree(note);
      if (this.#published) await this.#checkUnwitnessed(note);
      // On the strength of this checkpoint, appends are acknowledged, batches leave the journal and tiles are removed.
      if ((await this.#store.confirm?.(CHECKPOINT_PATH, toBytes(note))) === false) continue;
      const [{ size }, reached] = [latest.tree.head, this.#published?.edge.size ?? 0];
      if (size < reached) throw wentBack(size, reached);
      if (this.#published) await checkOneHistory(this.#published, latest);
      const [edge] = await Promise.all([loadEdge(latest.tree), this.#store.flush?.()]);
      this.#published = { ...latest, edge };
      return;
    }
  }

  #pending(): PlacedBatch[] {
    return this.#journal.batches.filter((batch) => endOf(batch) > this.published.edge.size);
  }

  /** The first index that has no place yet. */
  #end(): number {
    const last = this.#pending().at(-1);
    return last ? endOf(last) : this.published.edge.size;
  }

  /** Afterwards, the pending batches begin just where `published` ends. */
  async #readJournal(): Promise<Uint8Array | undefined> {
    const resumesAt = (): number => this.#pending()[0]?.first ?? this.published.edge.size;
    for (let unfit: Uint8Array | undefined; ; ) {
      const bytes = await this.#store.read(JOURNAL_PATH);
      const journal = decodeJournal(bytes);
      if (journal.isWitnessed && !this.#signing.witnesses.areNeeded) throw policyNeeded();
      this.#journal = journal;
      this.#crowd.notice(journal);
      if (resumesAt() !== this.published.edge.size) await this.#refresh();
      if (resumesAt() === this.published.edge.size) return bytes;
      // The first time, a failover may have come between the two reads.
      if (isSameFile(bytes, unfit)) throw wentBack(this.published.edge.size, resumesAt());
      unfit = bytes;
    }
  }

  /** Refuses tiles past the journal's end. Each is found before the journal is read, so a live writer's are explained. */
  async #checkTiles(levels: Tile['level'][]): Promise<void> {
    for (;;) {
      const later = await findLaterTile(this.#store, levels, this.#end());
      if (!later) return;
      await this.#readJournal();
      if (this.#end() < later.reached) await this.#refresh();
      const { path, reached } = later;
      const size = this.#end();
      if (size < reached) {
        throw rolledBack(`The log has ${path}, but its checkpoint and journal end at ${size} entries`, {
          path,
          size,
          reached,
        });
      }
    }
  }

  async #place(batch: Batch, ifSize?: number): Promise<number> {
    for (;;) {
      const { seen, journal, first } = await this.#plan(batch, ifSize).catch(async (error: unknown) => {
        await unstage(this.#store, batch.staged);
        throw error;
      });
      const isPlaced = await this.#store
        .swap(JOURNAL_PATH, seen, encodeJournal(journal))
        .catch(async (cause: unknown) => {
          const isRefused = hasCode(cause, 'unsafe-store') && !cause.details.isWritten;
          await (isRefused ? unstage : sweep)(this.#store, batch.staged);
          throw isRefused ? cause : appendError('append-uncertain', first, cause);
        });
      if (!isPlaced) continue;
      const before = this.#journal.batches;
      this.#journal = journal;
      await this.#tidy(before);
      return first;
    }
  }

  async #plan(batch: Batch, ifSize?: number): Promise<{ seen?: Uint8Array; journal: Journal; first: number }> {
    const seen = await this.#readJournal();
    const first = this.#end();
    this.#checkSize(ifSize);
    const cutoff = Math.max(this.#journal.cutoff, Date.now() - STAGING_LIFE_MS);
    if (batch.staged && batch.staged.time < cutoff) {
      throw new MerkleError('append-expired', 'The list took over a day to arrive, and nothing was added. Try again.');
    }
    if (!Number.isSafeInteger(first + batch.count)) throw new MerkleError('too-large', 'A log ends before index 2^53.');
    const batches = [...this.#pending(), { ...batch, first }];
    return { seen, first, journal: { cutoff, batches, isWitnessed: this.#signing.witnesses.areNeeded } };
  }

  /** Gives busy writers a moment to publish the journal's small batches with their own. */
  async #leaveToOthers(onProgress?: OnProgress): Promise<void> {
    const [pending, start, end] = [this.#pending(), this.published.edge, this.#end()];
    if (pending.some(({ staged }) => staged)) return;
    const note = await this.#crowd.waitForOthers(this.#store, pending.length, end);
    if (!note) return;
    let edge = start;
    for (const batch of pending) for await (const part of partsOf(this.#store, batch)) edge = extend(edge, part).edge;
    await this.#refresh(note);
    if (this.published.edge.size < end) return;
    // It does unless the journal was deleted meanwhile. Then acknowledge nothing.
    await checkLeadsTo(this.published.tree, { size: end, root: rootOfEdge(edge) });
    onProgress?.(end - start.size, end - start.size);
  }

  /** Publishes every batch of a journal that this writer has swapped in, unless others do so first. */
  async #finish(finishing: Finishing): Promise<void> {
    for (const end = this.#end(); this.published.edge.size < end; ) {
      const { size } = this.published.edge;
      const edge = await this.#writeTiles(finishing).catch(async (error: unknown) => {
        if (hasCode(error, 'rolled-back')) throw error;
        // A writer who was quicker removes staged files, and folders of partial tiles.
        await this.#refresh().catch(() => {});
        if (this.published.edge.size === size) throw error;
      });
      // A witness cosigns nothing smaller than what another writer has shown it, so the later batches are needed too.
      if (edge && !(await this.#publish(edge, finishing.known))) await this.#adoptJournal(end);
    }
    await this.#tidy(this.#journal.batches);
  }

  async #writeTiles({ onProgress, isRecovery }: Finishing): Promise<Edge> {
    const pending = this.#pending();
    const [start, end] = [this.published.edge.size, this.#end()];
    if (pending[0].first !== start) throw new MerkleError('damaged-log', 'The checkpoint does not fit the journal.');
    let { edge } = this.published;
    let writing: Promise<void> | undefined;
    try {
      for (const batch of pending) {
        for await (const part of partsOf(this.#store, batch)) {
          const grown = extend(edge, part);
          edge = grown.edge;
          const files = edge.size === end ? [...grown.files, ...partialFiles(edge, start)] : grown.files;
          if (isRecovery) await checkSameTiles(this.#store, files);
          await writing;
          // The next part is read and hashed meanwhile.
          writing = this.#store.write(files, { immutable: true });
          writing.catch(() => {});
          onProgress?.(edge.size - start, end - start);
        }
      }
    } finally {
      await writing;
    }
    return edge;
  }

  /** Returns `false` if other writers got to the witnesses first, and have not published this much yet. */
  async #publish(edge: Edge, known?: SignedTree): Promise<boolean> {
    const head = { size: edge.size, root: rootOfEdge(edge) };
    const open = new Map(partialFiles(edge, 0));
    const tree = new TiledTree(head, async (path) => open.get(path) ?? this.#store.read(path));
    if (known) await checkLeadsTo(tree, known.tree.head);
    const before = this.published;
    const note = await this.#signing.sign(tree, before.note).catch(async (error: unknown) => {
      if (!hasCode(error, 'no-quorum')) throw error;
      // Other writers may have kept the witnesses moving, or reached those that this one could not.
      await this.#refresh();
      if (this.published.edge.size === before.edge.size) throw error;
    });
    if (!note) {
      await this.#refresh();
      if (this.published.edge.size < edge.size) return false;
      return checkLeadsTo(this.published.tree, head).then(() => true);
    }
    const own = { note, edge, tree, isOwn: true };
    while (this.published.edge.size < edge.size) {
      if (await this.#store.swap(CHECKPOINT_PATH, toBytes(this.published.note), toBytes(note))) this.#published = own;
      else {
        await this.#refresh();
        // They differ only if the journal was deleted, or the store's swap is not atomic. Then acknowledge nothing.
        await checkOneHistory(own, this.published);
      }
    }
    return true;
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
