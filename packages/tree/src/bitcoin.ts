// Bitcoin's partial Merkle trees (BIP 37): the bytes of `gettxoutproof` and of a `merkleblock` message.
import { equalBytes, MerkleError } from '@x/hash';
import { isBytes } from '@x/hash/internal';
import { batchSiblings, hashNode } from '@x/hash/merkle';
import { bitcoin } from './schemes.js';
import type { BatchProof } from './types.js';

const HEADER_BYTES = 80;
const ROOT_AT = 36;
const HASH_BYTES = 32;
/** By its first byte: how many more a CompactSize has, and the least number that needs them. */
const WIDE_COUNTS: Record<number, [number, number]> = { 253: [2, 253], 254: [4, 2 ** 16], 255: [8, 2 ** 32] };

export interface TxOutProof {
  /** The txids that it claims, in internal byte order. */
  values: Uint8Array[];
  proof: BatchProof;
}

interface PartialTree {
  root: Uint8Array;
  size: number;
  hashes: Uint8Array;
  flags: Uint8Array;
}

function refuse(reason: string): never {
  throw new MerkleError('invalid-proof', `The proof is not valid: ${reason}.`, { details: { reason } });
}

function fieldsOf(bytes: Uint8Array): PartialTree {
  if (!isBytes(bytes)) refuse('it is not bytes');
  let used = 0;
  function take(length: number): Uint8Array {
    if (length > bytes.length - used) refuse('it is cut short');
    used += length;
    return bytes.subarray(used - length, used);
  }
  const number = (length: number): number => take(length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  function compactSize(): number {
    const first = number(1);
    if (!WIDE_COUNTS[first]) return first;
    const [length, least] = WIDE_COUNTS[first];
    const count = number(length);
    return count >= least ? count : refuse('a count is not in its shortest form');
  }
  const root = take(HEADER_BYTES).subarray(ROOT_AT, ROOT_AT + HASH_BYTES);
  const size = number(4);
  const hashes = take(compactSize() * HASH_BYTES);
  const flags = take(compactSize());
  return used === bytes.length ? { root, size, hashes, flags } : refuse('bytes follow its end');
}

/**
 * Converts the bytes of `gettxoutproof` for `verifyBatch`, given the trusted number of transactions. Throws
 * `invalid-proof` unless they are exactly right for that number and for their own header. Converting does not verify.
 */
export function fromTxOutProof(size: number, bytes: Uint8Array): TxOutProof {
  const { root, size: statedSize, hashes, flags } = fieldsOf(bytes);
  if (statedSize !== size || size === 0) refuse(`it is for a block of ${statedSize} transactions`);
  const scheme = bitcoin();
  const values: Uint8Array[] = [];
  const indices: number[] = [];
  const nodes = new Map<string, Uint8Array>();
  let bitsUsed = 0;
  let bytesUsed = 0;

  function nextFlag(): boolean {
    if (bitsUsed === 8 * flags.length) refuse('it has too few flags');
    return ((flags[bitsUsed >>> 3] >> (bitsUsed++ & 7)) & 1) === 1;
  }
  function nextHash(): Uint8Array {
    if (bytesUsed === hashes.length) refuse('it has too few hashes');
    bytesUsed += HASH_BYTES;
    return new Uint8Array(hashes.subarray(bytesUsed - HASH_BYTES, bytesUsed));
  }
  function parentAt(level: number, position: number): Uint8Array {
    const left = walk(level - 1, 2 * position);
    if ((2 * position + 1) * 2 ** (level - 1) >= size) {
      // A path holds an odd node as its own sibling.
      nodes.set(`${level - 1} ${2 * position + 1}`, left);
      return hashNode(scheme, left, left);
    }
    const right = walk(level - 1, 2 * position + 1);
    return equalBytes(left, right) ? refuse('two children are equal') : hashNode(scheme, left, right);
  }
  function walk(level: number, position: number): Uint8Array {
    const isFlagged = nextFlag();
    const node = isFlagged && level > 0 ? parentAt(level, position) : nextHash();
    if (isFlagged && level === 0) {
      values.push(node);
      indices.push(position);
    }
    nodes.set(`${level} ${position}`, node);
    return node;
  }

  const top = walk(32 - Math.clz32(size - 1), 0);
  if (bytesUsed < hashes.length || Math.ceil(bitsUsed / 8) < flags.length) refuse('hashes or flags are left over');
  if (!equalBytes(top, root)) refuse('its hashes do not give the root in its header');
  if (indices.length === 0) refuse('it proves no transaction');
  const path = batchSiblings(scheme, size, indices).map(
    ({ level, position }) => nodes.get(`${level} ${position}`) as Uint8Array,
  );
  return { values, proof: { indices, path } };
}
