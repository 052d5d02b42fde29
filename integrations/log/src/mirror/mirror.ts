// Keeps a verified copy of a log. A run has three durable steps:
//   1. Swap in the checkpoint that it aims at, unless that is a fork of the store's checkpoint or of an earlier aim.
//   2. Write that checkpoint's tiles.
//   3. Swap in the checkpoint itself.
// So runs may be killed, or overlap: readers see only whole checkpoints, and all the tiles in the store are of one history.
import { type Job, MerkleError } from '@x/hash';
import { checkOptions, JOB_OPTIONS, toBytes } from '@x/hash/internal';
import { threadsFor } from '@x/hash/threads';
import type { Head } from '@x/tree';
import { checkOneHistory, type SignedTree } from '../client/fork.js';
import { type HttpOptions, sourceOf } from '../client/http.js';
import { explainPruning } from '../client/pruning.js';
import { unverifiedCheckpoint, verifyCheckpoint, verifyLogSigned } from '../notes/checkpoint.js';
import { textOf } from '../notes/encoding.js';
import { POLICY_FIELDS, type Policy, parsePolicy, type Trust } from '../notes/policy.js';
import { checkStore, isSameFile, type LogSource, type LogStore, readFrom, STATE_FOLDER } from '../stores/store.js';
import { CHECKPOINT_PATH, levelsOf, openTile, partialsFolder, TILE_WIDTH } from '../tiles/paths.js';
import { type Read, TiledTree, tooLargeAs } from '../tiles/tiled-tree.js';
import { decodeJournal, endOf, JOURNAL_PATH, markWitnessed } from '../writer/journal.js';
import { findLaterTile } from '../writer/later-tiles.js';
import { copyTiles } from './copying.js';

/** A checkpoint as the log signed it. It means nothing once the store's own checkpoint has reached its size. */
const AIM_PATH = `${STATE_FOLDER}/mirroring`;

export interface MirrorOptions extends Policy, HttpOptions {}

interface Run extends Job {
  store: LogStore;
  trust: Trust;
  readSource: Read;
  isWitnessed: boolean;
}

const sizeOf = (signed?: SignedTree): number => signed?.tree.head.size ?? 0;

function openSaved(bytes: Uint8Array, trust: Trust, read: Read): SignedTree {
  try {
    const note = textOf(bytes, 'note');
    return { note, tree: new TiledTree(verifyLogSigned(note, trust), read) };
  } catch (cause) {
    const message = `The place for the copy holds another log, or a damaged one. ${(cause as Error).message}`;
    throw new MerkleError('log-exists', message, { cause });
  }
}

/** Entries that a writer has placed there would have the indices of those that are copied. */
async function checkNoWriter(store: LogStore, size: number): Promise<void> {
  const { batches } = decodeJournal(await store.read(JOURNAL_PATH));
  if (!batches.some((batch) => endOf(batch) > size)) return;
  const message = 'A writer is appending to the copy, or left an append unfinished there. Copy to another place.';
  throw new MerkleError('store-in-use', message);
}

/** Only a store shows its journal. One that cannot be read must not prevent a backup. */
async function isMarked(source: LogSource): Promise<boolean> {
  try {
    return 'swap' in source && Boolean(decodeJournal(await source.read(JOURNAL_PATH)).isWitnessed);
  } catch {
    return false;
  }
}

/** Removes the partial tiles of a checkpoint of `old` entries whose full tiles are now published. */
async function tidy(store: LogStore, old: number, size: number): Promise<void> {
  for (const level of [...levelsOf(old), 'entries' as const]) {
    const tile = openTile(level, old);
    if (tile.width === 0 || tile.number === openTile(level, size).number) continue;
    // What stays behind only takes room.
    await store.remove(partialsFolder(tile)).catch(() => {});
  }
}

/** Returns `undefined` if another run has changed the store meanwhile. */
async function attempt(offered: SignedTree, run: Run): Promise<Head | undefined> {
  const { store, trust, readSource, signal, onProgress } = run;
  const readCopy: Read = (path) => readFrom(store, path, signal);
  const heldBytes = await readCopy(CHECKPOINT_PATH);
  const held = heldBytes && openSaved(heldBytes, trust, readCopy);
  const from = sizeOf(held);
  if (held) await checkOneHistory(held, offered);
  // Before the aim is read, so that the tiles of a run that is under way are explained.
  const later = await findLaterTile(store, [...levelsOf((from + 1) * TILE_WIDTH), 'entries'], from);
  const aimBytes = await readCopy(AIM_PATH);
  if (later && !held && !aimBytes)
    throw new MerkleError('log-exists', `The place for the copy has ${later.path}, but no checkpoint. Choose another.`);
  const readEither: Read = async (path) => (await readCopy(path)) ?? readSource(path);
  const isUnfinished = aimBytes && (!held || unverifiedCheckpoint(aimBytes).size > from);
  const aim = isUnfinished ? openSaved(aimBytes, trust, readEither) : undefined;
  if (aim) await checkOneHistory(aim, offered);
  if (aim && held) await checkOneHistory(held, aim);

  // A cache may offer an older checkpoint than an earlier run has seen.
  const target = aim && sizeOf(aim) > sizeOf(offered) ? aim : offered;
  const { head } = target.tree;
  if (held && head.size < from) return held.tree.head;
  // Or a writer that moves to the copy could leave out the witnesses without noticing.
  if (run.isWitnessed) await markWitnessed(store, true);
  if (target.note === held?.note) return head;
  const note = toBytes(target.note);
  if (head.size > from) {
    await checkNoWriter(store, from);
    if (!(await store.swap(AIM_PATH, aimBytes, note))) return undefined;
    const leftovers = later || aim ? new TiledTree(head, readEither) : undefined;
    try {
      await copyTiles(new TiledTree(head, readSource), store, { from, leftovers, signal, onProgress });
    } catch (error) {
      // A run that was quicker removes folders of partial tiles.
      if (!isSameFile(await readCopy(CHECKPOINT_PATH), heldBytes)) return undefined;
      throw error;
    }
  }
  if (!(await store.swap(CHECKPOINT_PATH, heldBytes, note))) return undefined;
  for (const old of [from, sizeOf(aim)]) await tidy(store, old, head.size);
  return head;
}

/**
 * Copies a log into a store, and checks every entry and tile on the way. A later run fetches only what is new. Returns
 * the head of the copy, which can be served, or opened with `Log.open`. Throws a `ForkError`, and changes nothing, if the
 * log and the copy are two histories.
 *
 * @example
 * const { size } = await mirror('https://example.com/audit', directoryStore('backup'), { verifierKey });
 */
export async function mirror(
  source: string | URL | LogSource,
  store: LogStore,
  policy: MirrorOptions,
  job: Job = {},
): Promise<Head> {
  const trust = parsePolicy(policy);
  checkOptions(policy, [...POLICY_FIELDS, 'timeout', 'retries', 'fetch'], { strict: true });
  checkOptions(job, JOB_OPTIONS, { strict: true });
  threadsFor(job);
  const log = sourceOf(source, policy);
  const readSource = (path: string): Promise<Uint8Array | undefined> => readFrom(log, path, job.signal);
  checkStore(store);
  const bytes = await readSource(CHECKPOINT_PATH).catch(tooLargeAs('invalid-note'));
  if (!bytes) throw new MerkleError('no-log', 'There is no log here: it has no checkpoint.');
  const note = textOf(bytes, 'note');
  const offered = { note, tree: new TiledTree(verifyCheckpoint(note, trust), readSource) };
  const run = { ...job, store, trust, readSource, isWitnessed: Boolean(trust.witnesses) || (await isMarked(log)) };
  try {
    for (;;) {
      const head = await attempt(offered, run);
      if (head) return { size: head.size, root: head.root };
    }
  } catch (error) {
    throw await explainPruning(offered.tree, error);
  }
}
