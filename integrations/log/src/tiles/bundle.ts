// Entries end to end, each after its length in two bytes.
import { MerkleError } from '@x/hash';
import { TILE_WIDTH } from './paths.js';

export const MAX_ENTRY_BYTES = 65_535;
export const LENGTH_BYTES = 2;
const BUNDLES_AT_ONCE = 8;

/** The framed bytes, and the start and the end of each entry in them. */
export interface Bundle {
  data: Uint8Array;
  spans: Uint32Array;
}

export function checkEntryLength(length: number, which: string): void {
  if (length <= MAX_ENTRY_BYTES) return;
  throw new MerkleError(
    'entry-too-long',
    `${which} has ${length} bytes, past the limit of ${MAX_ENTRY_BYTES}. Nothing was added. Log its hash instead.`,
    { details: { size: length, limit: MAX_ENTRY_BYTES } },
  );
}

/** Writes an entry at `at`, and gives the position after it. */
export function frameEntry(entry: Uint8Array, target: Uint8Array, at: number): number {
  target[at] = entry.length >> 8;
  target[at + 1] = entry.length;
  target.set(entry, at + LENGTH_BYTES);
  return at + LENGTH_BYTES + entry.length;
}

/** `undefined` unless the bytes are just so many entries. */
export function parseBundle(data: Uint8Array, count: number): Bundle | undefined {
  if (count * LENGTH_BYTES > data.length) return undefined;
  const spans = new Uint32Array(2 * count);
  let at = 0;
  for (let index = 0; index < count; index++) {
    if (at + LENGTH_BYTES > data.length) return undefined;
    spans[2 * index] = at + LENGTH_BYTES;
    at += LENGTH_BYTES + data[at] * 256 + data[at + 1];
    spans[2 * index + 1] = at;
  }
  return at === data.length ? { data, spans } : undefined;
}

/** The bundles that hold the entries `from` to `to`, in order. A few are read ahead. */
export async function* bundlesOf(
  tree: { bundle(number: number): Promise<Bundle> },
  from: number,
  to: number,
): AsyncGenerator<Bundle & { first: number }> {
  const ahead: Promise<Bundle>[] = [];
  let next = Math.floor(from / TILE_WIDTH);
  for (let first = next * TILE_WIDTH; first < to; first += TILE_WIDTH) {
    while (ahead.length < BUNDLES_AT_ONCE && next * TILE_WIDTH < to) {
      const bundle = tree.bundle(next++);
      // Its error is thrown in its turn, or never.
      bundle.catch(() => {});
      ahead.push(bundle);
    }
    yield { ...(await (ahead.shift() as Promise<Bundle>)), first };
  }
}
