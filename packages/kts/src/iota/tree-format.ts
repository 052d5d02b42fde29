// The tree file of iota.go: little-endian counts, and each hash as 49 bytes of five trits.
import { MerkleError } from '@x/hash';
import { describeValue, isBytes, isWhole } from '@x/hash/internal';
import { bytesToTrits, tritsToBytes } from '@x/hash/kerl';
import { BLOCK_BYTES, BLOCK_TRITS, MOST_DEPTH } from './blocks.js';
import { checkDepthFits, checkedLevels, levelsOf, treeOf } from './tree.js';
import type { IotaTree } from './types.js';

/** The file and each layer begin with two 32-bit numbers. */
export const HEADER_BYTES = 8;
const PACKED_BYTES = 49;
const TRITS_PER_BYTE = 5;
const MOST_OF_FIVE_TRITS = 121;
/** A hash's last byte holds two trits of it, its last trit, which is 0, and two of padding. */
const MOST_OF_TWO_TRITS = 4;

function refuse(reason: string): never {
  throw new MerkleError(
    'corrupt-tree',
    `This is not a sound IOTA tree file: ${reason}. Create the tree again from its seed.`,
    { details: { reason } },
  );
}

/** Where a layer begins; for the layer below the leaves, where the tree ends. */
function offsetOf(layer: number): number {
  return HEADER_BYTES * (1 + layer) + PACKED_BYTES * (2 ** layer - 1);
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function packHash(trits: Int8Array, into: Uint8Array): void {
  for (let at = 0; at < PACKED_BYTES; at++) {
    let value = 0;
    for (let trit = Math.min((at + 1) * TRITS_PER_BYTE, BLOCK_TRITS) - 1; trit >= at * TRITS_PER_BYTE; trit--) {
      value = 3 * value + trits[trit];
    }
    into[at] = value;
  }
}

function unpackHash(file: DataView, offset: number, trits: Int8Array): Int8Array {
  for (let at = 0; at < PACKED_BYTES; at++) {
    let value = file.getInt8(offset + at);
    const most = at === PACKED_BYTES - 1 ? MOST_OF_TWO_TRITS : MOST_OF_FIVE_TRITS;
    if (Math.abs(value) > most) refuse(`byte ${offset + at} cannot be part of a Kerl hash`);
    for (let trit = at * TRITS_PER_BYTE; trit < Math.min((at + 1) * TRITS_PER_BYTE, BLOCK_TRITS); trit++) {
      const higher = Math.floor((value + 1) / 3);
      trits[trit] = value - 3 * higher;
      value = higher;
    }
  }
  return trits;
}

/** The tree's depth and length, from the start of a file of `fileLength` bytes. Throws unless it can all be there. */
export function readHeader(start: Uint8Array, fileLength: number): { depth: number; length: number } {
  if (start.length < HEADER_BYTES) refuse(`it has only ${start.length} bytes`);
  const depth = viewOf(start).getUint32(0, true);
  const layers = viewOf(start).getUint32(4, true);
  if (!isWhole(depth, 1, MOST_DEPTH)) refuse(`its depth is ${depth}`);
  if (layers !== depth + 1) refuse(`it has ${layers} layers at depth ${depth}`);
  const length = offsetOf(layers);
  if (fileLength < length) refuse(`it ends after ${fileLength} of ${length} bytes`);
  checkDepthFits(depth);
  return { depth, length };
}

function readLayer(file: DataView, layer: number): Uint8Array {
  const start = offsetOf(layer);
  const count = 2 ** layer;
  if (file.getUint32(start, true) !== layer) refuse(`layer ${layer} is not in its place`);
  if (file.getUint32(start + 4, true) !== count) refuse(`layer ${layer} has the wrong number of hashes`);
  const nodes = new Uint8Array(count * BLOCK_BYTES);
  const trits = new Int8Array(BLOCK_TRITS);
  for (let at = 0; at < count; at++) {
    nodes.set(tritsToBytes(unpackHash(file, start + HEADER_BYTES + at * PACKED_BYTES, trits)), at * BLOCK_BYTES);
  }
  return nodes;
}

/** The tree as iota.go stores it. It holds no secret. */
export function encodeTree(tree: IotaTree): Uint8Array {
  const layers = [...levelsOf(tree).levels].reverse();
  const bytes = new Uint8Array(offsetOf(layers.length));
  const file = viewOf(bytes);
  file.setUint32(0, layers.length - 1, true);
  file.setUint32(4, layers.length, true);
  for (const [layer, nodes] of layers.entries()) {
    const start = offsetOf(layer);
    file.setUint32(start, layer, true);
    file.setUint32(start + 4, 2 ** layer, true);
    for (let at = 0; at < 2 ** layer; at++) {
      const trits = bytesToTrits(nodes.subarray(at * BLOCK_BYTES, (at + 1) * BLOCK_BYTES));
      packHash(trits, bytes.subarray(start + HEADER_BYTES + at * PACKED_BYTES));
    }
  }
  return bytes;
}

/** Reads a tree, and checks every node against its children. Trailing bytes, which iota.go leaves, are ignored. */
export function decodeTree(bytes: Uint8Array): IotaTree {
  if (!isBytes(bytes)) {
    throw new MerkleError('invalid-input', `decodeTree takes a Uint8Array, not ${describeValue(bytes)}.`);
  }
  const { depth } = readHeader(bytes, bytes.length);
  return treeOf(checkedLevels(depth, (layer) => readLayer(viewOf(bytes), layer), 'corrupt-tree'));
}
