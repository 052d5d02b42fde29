// The one file that orders the writers: which batches have their place and may not be published yet.
// It is a line with the SHA-256 of the rest, a line of JSON, and the entries of the small batches.
import { concatBytes, MerkleError, sha256, toHex } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { STATE_FOLDER } from '../stores/store.js';

export const JOURNAL_PATH = `${STATE_FOLDER}/journal`;

const MARK = 'merkle-log-journal 1 ';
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
}

export const endOf = ({ first, count }: PlacedBatch): number => first + count;

const headerOf = (body: Uint8Array): string => `${MARK}${toHex(sha256.digest(body))}\n`;

export function encodeJournal({ cutoff, batches }: Journal): Uint8Array {
  const described = batches.map(({ first, count, staged, tail }) => ({ first, count, staged, bytes: tail.length }));
  const json = toBytes(`${JSON.stringify({ cutoff, batches: described })}\n`);
  const body = concatBytes(json, ...batches.map(({ tail }) => tail));
  return concatBytes(toBytes(headerOf(body)), body);
}

export function decodeJournal(bytes: Uint8Array | undefined): Journal {
  if (!bytes) return { cutoff: 0, batches: [] };
  const decoder = new TextDecoder();
  const body = bytes.subarray(HEADER_BYTES);
  if (decoder.decode(bytes.subarray(0, HEADER_BYTES)) !== headerOf(body)) {
    throw new MerkleError('damaged-log', `${JOURNAL_PATH} is damaged, or was written by a later version.`);
  }
  let at = body.indexOf(NEWLINE) + 1;
  const { cutoff, batches }: { cutoff: number; batches: (Omit<PlacedBatch, 'tail'> & { bytes: number })[] } =
    JSON.parse(decoder.decode(body.subarray(0, at)));
  return {
    cutoff,
    batches: batches.map(({ bytes: length, ...batch }) => {
      at += length;
      return { ...batch, tail: body.subarray(at - length, at) };
    }),
  };
}
