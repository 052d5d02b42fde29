// From rows to their leaves, which stand end to end in the order of the rows.
import { keccak256, type Values } from '@x/hash';
import type { Batch } from '@x/hash/internal';
import { type RowEncoder, rowEncoder } from '../abi/encode.js';
import { parseLeafEncoding } from '../abi/types.js';
import { wordWriter } from '../abi/values.js';
import { isByteList, WORD_BYTES } from '../hex.js';
import { blameRow } from '../refusal.js';

/** An array, or rows that are made as they are asked for. */
interface Rows {
  length: number;
  at(index: number): unknown;
}

export interface LeafHasher {
  one(row: unknown): Uint8Array;
  all(rows: Rows): Uint8Array;
}

/** So many encoded rows stay in the processor's cache, and the whole list is never held encoded. */
const ROWS_AT_ONCE = 1024;

function encodeRun({ encode, flat }: RowEncoder, rows: Rows, first: number, room: Uint8Array): Values {
  const count = Math.min(ROWS_AT_ONCE, rows.length - first);
  const encoded: Uint8Array[] = [];
  let at = 0;
  try {
    for (; at < count; at++) {
      if (flat) flat.write(rows.at(first + at), room, at * flat.size);
      else encoded.push(encode(rows.at(first + at)));
    }
  } catch (error) {
    blameRow(error, first + at);
  }
  return flat ? { data: room.subarray(0, count * flat.size), valueSize: flat.size } : encoded;
}

/** `hash` writes the leaves of the encoded rows. */
function leafHasher(encoder: RowEncoder, hash: (encoded: Values, leaves: Uint8Array) => void): LeafHasher {
  return {
    one(row: unknown): Uint8Array {
      const [data, leaf] = [encoder.encode(row), new Uint8Array(WORD_BYTES)];
      hash(data.length > 0 ? { data, valueSize: data.length } : [data], leaf);
      return leaf;
    },
    all(rows: Rows): Uint8Array {
      const leaves = new Uint8Array(rows.length * WORD_BYTES);
      const room = new Uint8Array(Math.min(ROWS_AT_ONCE, rows.length) * (encoder.flat?.size ?? 0));
      for (let first = 0; first < rows.length; first += ROWS_AT_ONCE) {
        hash(
          encodeRun(encoder, rows, first, room.fill(0)),
          leaves.subarray(first * WORD_BYTES, (first + ROWS_AT_ONCE) * WORD_BYTES),
        );
      }
      return leaves;
    },
  };
}

export function standardHasher(types: readonly string[]): LeafHasher {
  let once = new Uint8Array(0);
  return leafHasher(rowEncoder(parseLeafEncoding(types), { lenient: true }), (rows, leaves) => {
    if (once.length !== leaves.length) once = new Uint8Array(leaves.length);
    keccak256.digestMany(
      { data: keccak256.digestMany(rows, undefined, once), valueSize: WORD_BYTES },
      undefined,
      leaves,
    );
  });
}

export function packedHasher(types: readonly string[]): LeafHasher {
  const encoder = rowEncoder(parseLeafEncoding(types), { packed: true });
  return leafHasher(encoder, (rows, leaves) => keccak256.digestMany(rows, undefined, leaves));
}

/** A value is its own leaf, as a `bytes32`. */
export function simpleHasher(): LeafHasher {
  const writeWord = wordWriter({ type: 'bytes32' }, WORD_BYTES, true);
  function write(value: unknown, target: Uint8Array, start: number): void {
    writeWord(isByteList(value) ? Uint8Array.from(value) : value, target, start);
  }
  function encode(value: unknown): Uint8Array {
    const leaf = new Uint8Array(WORD_BYTES);
    write(value, leaf, 0);
    return leaf;
  }
  return leafHasher({ encode, flat: { size: WORD_BYTES, write } }, (words, leaves) =>
    leaves.set((words as Batch).data),
  );
}

/** A view, not a copy. */
export function leafAt(leaves: Uint8Array, index: number): Uint8Array {
  return leaves.subarray(index * WORD_BYTES, (index + 1) * WORD_BYTES);
}

/** A binary search through the leaves' sorted order. Of equal leaves it finds the last, as OpenZeppelin does. */
export function findLeaf(leaves: Uint8Array, sorted: Uint32Array, leaf: Uint8Array): number | undefined {
  let found: number | undefined;
  for (let low = 0, high = sorted.length; low < high; ) {
    const middle = (low + high) >>> 1;
    let difference = 0;
    for (let at = 0; at < WORD_BYTES && difference === 0; at++)
      difference = leaves[sorted[middle] * WORD_BYTES + at] - leaf[at];
    if (difference === 0) found = sorted[middle];
    if (difference > 0) high = middle;
    else low = middle + 1;
  }
  return found;
}
