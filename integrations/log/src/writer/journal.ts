// The one file that orders the writers: which batches have their place and may not be published yet.
// It is a line with the SHA-256 of the rest, a line of JSON, and the entries of the small batches.
import { concatBytes, MerkleError, sha256, toHex } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { unverifiedCheckpoint } from '../notes/checkpoint.js';
import { type LogStore, STATE_FOLDER } from '../stores/store.js';
import { CHECKPOINT_PATH } from '../tiles/paths.js';

export const JOURNAL_PATH = `${STATE_FOLDER}/journal`;

const MARK = 'merkle-log-journal 1 ';
/** A witnessed log differs only in this, so that a release that cannot ask witnesses refuses it too. */
const WITNESSED_MARK = 'merkle-log-journal 2 ';
const HEADER_BYTES = MARK.length + 65;
const NEWLINE = 10;

/** Entries that were too many for the journal itself, in files of their own. */
export interface Staged {
  /** When staging began, in milliseconds, and a random name. */
  time: number;
  id: string;
  parts: { count: number; digest: string }[];
}

export interface Batch {
  count: number;
  staged?: Staged;
  /** The entries after the staged ones, framed as in a bundle. */
  tail: Uint8Array;
}

export interface PlacedBatch extends Batch {
  first: number;
}

export interface Journal {
  /** Files that were staged before this time can no longer get a place, so those without one may be removed. */
  cutoff: number;
  /** In order, with no gaps. */
  batches: PlacedBatch[];
  /** Only a writer that has a quorum of witnesses to ask may publish. */
  isWitnessed?: boolean;
}

export const endOf = ({ first, count }: PlacedBatch): number => first + count;

const headerOf = (body: Uint8Array, isWitnessed?: boolean): string =>
  `${isWitnessed ? WITNESSED_MARK : MARK}${toHex(sha256.digest(body))}\n`;

export function encodeJournal({ cutoff, batches, isWitnessed }: Journal): Uint8Array {
  const described = batches.map(({ first, count, staged, tail }) => ({ first, count, staged, bytes: tail.length }));
  const json = toBytes(`${JSON.stringify({ cutoff, batches: described })}\n`);
  const body = concatBytes(json, ...batches.map(({ tail }) => tail));
  return concatBytes(toBytes(headerOf(body, isWitnessed)), body);
}

export function decodeJournal(bytes: Uint8Array | undefined): Journal {
  if (!bytes) return { cutoff: 0, batches: [] };
  const decoder = new TextDecoder();
  const body = bytes.subarray(HEADER_BYTES);
  const header = decoder.decode(bytes.subarray(0, HEADER_BYTES));
  const isWitnessed = header.startsWith(WITNESSED_MARK);
  if (header !== headerOf(body, isWitnessed)) {
    throw new MerkleError('damaged-log', `${JOURNAL_PATH} is damaged, or was written by a later version.`);
  }
  let at = body.indexOf(NEWLINE) + 1;
  const { cutoff, batches }: { cutoff: number; batches: (Omit<PlacedBatch, 'tail'> & { bytes: number })[] } =
    JSON.parse(decoder.decode(body.subarray(0, at)));
  return {
    cutoff,
    isWitnessed,
    batches: batches.map(({ bytes: length, ...batch }) => {
      at += length;
      return { ...batch, tail: body.subarray(at - length, at) };
    }),
  };
}

export async function markWitnessed(store: LogStore, isWitnessed: boolean): Promise<void> {
  for (;;) {
    const seen = await store.read(JOURNAL_PATH);
    const journal = decodeJournal(seen);
    if (Boolean(journal.isWitnessed) === isWitnessed) return;
    if (await store.swap(JOURNAL_PATH, seen, encodeJournal({ ...journal, isWitnessed }))) return;
  }
}

/** The size that the log has once all its batches are published. It is unverified, so nothing may be built on it. */
export async function readEnd(store: LogStore): Promise<number> {
  const last = decodeJournal(await store.read(JOURNAL_PATH)).batches.at(-1);
  const note = await store.read(CHECKPOINT_PATH);
  return Math.max(last ? endOf(last) : 0, note ? unverifiedCheckpoint(note).size : 0);
}
