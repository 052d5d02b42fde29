// From rows to their leaves, which stand end to end in the order of the rows.
import { keccak256, type Values } from '@x/hash';
import { standardLeaves } from '@x/tree/openzeppelin';
import { type RowEncoder, rowEncoder } from '../abi/encode.js';
import { parseLeafEncoding } from '../abi/types.js';
import { wordWriter } from '../abi/values.js';
import { isByteList, WORD_BYTES } from '../hex.js';
import { blameRow } from '../refusal.js';

export interface LeafHasher {
  one(row: unknown): Uint8Array;
  all(rows: readonly unknown[]): Uint8Array;
}

/** So many encoded rows stay in the processor's cache, and the whole list is never held encoded. */
const ROWS_AT_ONCE = 1024;

function encodeRun({ encode, flat }: RowEncoder, rows: readonly unknown[], first: number, room: Uint8Array): Values {
  const count = Math.min(ROWS_AT_ONCE, rows.length - first);
  const encoded: Uint8Array[] = [];
  let at = 0;
  try {
    for (; at < count; at++) {
      if (flat) flat.write(rows[first + at], room, at * flat.size);
      else encoded.push(encode(rows[first + at]));
    }
  } catch (error) {
    blameRow(error, first + at);
  }
  return flat ? { data: room.subarray(0, count * flat.size), valueSize: flat.size } : encoded;
}

function leafHasher(encoder: RowEncoder, hash: (encoded: Values) => Uint8Array): LeafHasher {
  return {
    one(row: unknown): Uint8Array {
      const data = encoder.encode(row);
      return hash(data.length > 0 ? { data, valueSize: data.length } : [data]);
    },
    all(rows: readonly unknown[]): Uint8Array {
      const leaves = new Uint8Array(rows.length * WORD_BYTES);
      const room = new Uint8Array(Math.min(ROWS_AT_ONCE, rows.length) * (encoder.flat?.size ?? 0));
      for (let first = 0; first < rows.length; first += ROWS_AT_ONCE) {
        leaves.set(hash(encodeRun(encoder, rows, first, room.fill(0))), first * WORD_BYTES);
      }
      return leaves;
    },
  };
}

export function standardHasher(types: readonly string[]): LeafHasher {
  return leafHasher(rowEncoder(parseLeafEncoding(types), { lenient: true }), standardLeaves);
}

export function packedHasher(types: readonly string[]): LeafHasher {
  return leafHasher(rowEncoder(parseLeafEncoding(types), { packed: true }), (rows) => keccak256.digestMany(rows));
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
  return leafHasher({ encode, flat: { size: WORD_BYTES, write } }, (leaves) => (leaves as { data: Uint8Array }).data);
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
