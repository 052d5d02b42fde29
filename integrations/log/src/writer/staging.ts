// Turns a list of any length into one batch, in constant memory. Until the batch has a place, the log knows nothing of it.
import { type Input, MerkleError, sha256, toHex, type Values } from '@x/hash';
import { batchesOf, countOf, isBytes, toBytes, valueAt } from '@x/hash/internal';
import { type LogStore, STATE_FOLDER } from '../stores/store.js';
import {
  type Bundle,
  checkEntryLength,
  frameEntry,
  LENGTH_BYTES,
  MAX_ENTRY_BYTES,
  parseBundle,
} from '../tiles/bundle.js';
import { type Batch, decodeJournal, encodeJournal, JOURNAL_PATH, type Staged } from './journal.js';

/** A list, or a stream of entries or of lists. */
export type Entries = Values | AsyncIterable<Input | Values>;

const STAGING_FOLDER = `${STATE_FOLDER}/staged`;
const PART_BYTES = 2 ** 21;
/** Bounds the hashes of a part, where entries are tiny. */
const PART_ENTRIES = 2 ** 15;
/** Every writer copies the journal, so no more than this goes into it. */
const MOST_TAIL_BYTES = 2 ** 18;

/** How long a list may take to arrive. A slower one is refused. */
export const STAGING_LIFE_MS = 24 * 60 * 60 * 1000;
/** How long after that a writer is taken to have noticed, where a full disk leaves no room to tell it. */
const GRACE_MS = 30 * 60 * 1000;

const prefixOf = ({ time, id }: Staged): string => `${time}-${id}-`;
const partPath = (staged: Staged, part: number): string => `${STAGING_FOLDER}/${prefixOf(staged)}${part}`;
const digestOf = (bytes: Uint8Array): string => toHex(sha256.digest(bytes));
const isStream = (entries: Entries): entries is AsyncIterable<Input | Values> =>
  typeof entries === 'object' && entries !== null && Symbol.asyncIterator in entries;

const checkListed = (length: number, at: number): void => checkEntryLength(length, `Entry ${at + 1} of the list`);

/** An array can be read twice, so it is measured before any of it is staged. A unit of a string is at most three bytes. */
function checkLengths(entries: Input[]): void {
  for (let at = 0; at < entries.length; at++) {
    if (3 * entries[at]?.length > MAX_ENTRY_BYTES) checkListed(toBytes(entries[at]).length, at);
  }
}

export async function stage(store: LogStore, entries: Entries, time: number, signal?: AbortSignal): Promise<Batch> {
  if (Array.isArray(entries)) checkLengths(entries);
  const staged: Staged = { time, id: toHex(crypto.getRandomValues(new Uint8Array(16))), parts: [] };
  let buffer = new Uint8Array(0);
  let spare = buffer;
  let [used, held, count] = [0, 0, 0];
  let writing: Promise<void> | undefined;

  /** One buffer is filled while the other is written. */
  async function writePart(): Promise<void> {
    const bytes = buffer.subarray(0, used);
    const digest = digestOf(bytes);
    // Before the first part, make room.
    await (writing ?? sweep(store));
    const part = staged.parts.push({ count: held, digest }) - 1;
    writing = store.write([[partPath(staged, part), bytes]]);
    writing.catch(() => {});
    [buffer, spare, used, held] = [spare, buffer, 0, 0];
  }

  function hold(entry: Uint8Array): void {
    if (entry.length > MAX_ENTRY_BYTES) checkListed(entry.length, count);
    const needed = used + LENGTH_BYTES + entry.length;
    if (needed > buffer.length) {
      const larger = new Uint8Array(2 * needed);
      larger.set(buffer);
      buffer = larger;
    }
    used = frameEntry(entry, buffer, used);
    held++;
    count++;
  }

  async function take(values: Values): Promise<void> {
    for (const batch of batchesOf(values)) {
      signal?.throwIfAborted();
      for (let index = 0, end = countOf(batch); index < end; index++) {
        hold(valueAt(batch, index));
        if (used >= PART_BYTES || held === PART_ENTRIES) await writePart();
      }
    }
  }

  try {
    if (!isStream(entries)) await take(entries);
    else for await (const item of entries) await take(typeof item === 'string' || isBytes(item) ? [item] : item);
    if (used > MOST_TAIL_BYTES) await writePart();
    await writing;
  } catch (error) {
    await writing?.catch(() => {});
    await unstage(store, staged);
    throw error;
  }
  return { count, staged: staged.parts.length > 0 ? staged : undefined, tail: buffer.slice(0, used) };
}

/** Throws unless they are the very entries that were staged: two writers must never finish a batch differently. */
export async function* partsOf(store: LogStore, { count, staged, tail }: Batch): AsyncGenerator<Bundle> {
  function checked(bytes: Uint8Array | undefined, entries: number, name: string): Bundle {
    const bundle = bytes && parseBundle(bytes, entries);
    if (bundle) return bundle;
    throw new MerkleError('damaged-log', `${name}, which holds entries that have their place, is missing or damaged.`, {
      details: { path: name },
    });
  }
  let left = count;
  for (const [at, part] of staged?.parts.entries() ?? []) {
    const path = partPath(staged as Staged, at);
    const bytes = await store.read(path);
    yield checked(bytes && digestOf(bytes) === part.digest ? bytes : undefined, part.count, path);
    left -= part.count;
  }
  if (left > 0) yield checked(tail, left, 'The journal');
}

/** What cannot be removed now is left to `sweep`. */
export async function unstage(store: LogStore, staged: Staged | undefined): Promise<void> {
  if (!staged) return;
  try {
    for (const at of staged.parts.keys()) await store.remove(partPath(staged, at));
  } catch {
    // The store is failing, and its first error is the one to report.
  }
}

/**
 * Removes the staged files that have no place and have expired, or belong to an append that has `failed`. A swap that
 * would place them may still be on its way, so the journal is changed first: that swap then fails. Never throws.
 */
export async function sweep(store: LogStore, failed?: Staged): Promise<void> {
  const isOf = (name: string, staged?: Staged): boolean => staged !== undefined && name.startsWith(prefixOf(staged));
  try {
    const names = await store.list(STAGING_FOLDER);
    while (names.length > 0) {
      const seen = await store.read(JOURNAL_PATH);
      const { cutoff: before, batches, isWitnessed } = decodeJournal(seen);
      const unplaced = names.filter((name) => !batches.some(({ staged }) => isOf(name, staged)));
      const deadBy = (time: number): string[] =>
        unplaced.filter((name) => Number.parseInt(name, 10) < time || isOf(name, failed));
      const cutoff = Math.max(before + 1, Date.now() - STAGING_LIFE_MS);
      let dead = deadBy(cutoff);
      if (dead.length === 0) return;
      try {
        if (!(await store.swap(JOURNAL_PATH, seen, encodeJournal({ cutoff, batches, isWitnessed })))) continue;
      } catch (error) {
        if (!['ENOSPC', 'EDQUOT'].includes(Object(error).code)) return;
        // On a disk, a swap that has failed is over.
        dead = deadBy(Date.now() - STAGING_LIFE_MS - GRACE_MS);
      }
      for (const name of dead) await store.remove(`${STAGING_FOLDER}/${name}`);
      return;
    }
  } catch {
    // What stays behind only takes room, until the next sweep.
  }
}
