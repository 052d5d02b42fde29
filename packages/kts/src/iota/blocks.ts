// Where trytes meet bytes: the checks on what users pass in, and the conversions. Past here, a block is 48 bytes.
import { MerkleError } from '@x/hash';
import { checkWhole, describeValue, ifNumber, isNumeric, isWhole, type KnownOption } from '@x/hash/internal';
import { bytesToTrits, tritsToBytes, tritsToTrytes, trytesToTrits } from '@x/hash/kerl';

export const BLOCK_BYTES = 48;
export const BLOCK_TRYTES = 81;
export const BLOCK_TRITS = 243;
export const MOST_DEPTH = 32;
export const MOST_SECURITY_LEVEL = 3;

/** Each tryte stands at its value modulo 27. */
export const TRYTE_ALPHABET = '9ABCDEFGHIJKLMNOPQRSTUVWXYZ';
/** The trytes whose last trit is 0. */
const CLEAN_ENDINGS = '9ABCDWXYZ';

export function isTrytes(value: unknown, length: number): value is string {
  return typeof value === 'string' && value.length === length && !/[^9A-Z]/.test(value);
}

/** Whether this is whole blocks, each with a last trit of 0, as Kerl takes and gives them. */
export function isClean(value: unknown, blocks = 1): value is string {
  if (!isTrytes(value, blocks * BLOCK_TRYTES)) return false;
  for (let last = BLOCK_TRYTES - 1; last < value.length; last += BLOCK_TRYTES) {
    if (!CLEAN_ENDINGS.includes(value[last])) return false;
  }
  return true;
}

/** The message never quotes the value, which may be a seed. */
export function checkBlock(value: unknown, name: string, code: string): void {
  if (isTrytes(value, BLOCK_TRYTES)) return;
  let fault = `it is ${describeValue(value)}`;
  if (typeof value === 'string') {
    fault = value.length === BLOCK_TRYTES ? 'it holds another character' : `it has ${value.length} characters`;
  }
  throw new MerkleError(code, `${name} must be 81 trytes (the digit 9 and the capitals A to Z), but ${fault}.`, {
    details: { field: name },
  });
}

export function checkHashToSign(hash: string): void {
  checkBlock(hash, 'The hash to sign', 'invalid-hash');
}

export function checkSecurityLevel(level: number): void {
  if (isWhole(level, 1, MOST_SECURITY_LEVEL)) return;
  throw new MerkleError('invalid-security-level', `securityLevel must be 1, 2 or 3, not ${describeValue(level)}.`);
}

export function checkDepth(depth: number): void {
  checkWhole('invalid-depth', 'depth', depth, 1, MOST_DEPTH);
}

export function checkLeafIndex(leafIndex: number, depth: number): void {
  if (isWhole(leafIndex, 0, 2 ** depth - 1)) return;
  throw new MerkleError(
    'invalid-index',
    `There is no leaf ${describeValue(leafIndex)} at depth ${depth}: use a whole number from 0 to ${2 ** depth - 1}.`,
    { details: { index: ifNumber(leafIndex), size: 2 ** depth } },
  );
}

/** The last trit of each block is dropped. */
export function toBlocks(trytes: string): Uint8Array {
  return tritsToBytes(trytesToTrits(trytes));
}

export function toTrytes(blocks: Uint8Array): string {
  return tritsToTrytes(bytesToTrits(blocks));
}

/** A leaf or a node in bytes. One that is not clean is refused, or it would be a second spelling of another. */
export function readNode(node: string, name: string): Uint8Array {
  checkBlock(node, name, 'invalid-node');
  if (isClean(node)) return toBlocks(node);
  throw new MerkleError('invalid-node', `${name} is not a Kerl hash, whose last tryte is one of ${CLEAN_ENDINGS}.`, {
    details: { field: name },
  });
}

/** One string for each run of `blocksEach` blocks. */
export function splitToTrytes(blocks: Uint8Array, blocksEach = 1): string[] {
  const size = blocksEach * BLOCK_BYTES;
  return Array.from({ length: blocks.length / size }, (_, at) => toTrytes(blocks.subarray(at * size, (at + 1) * size)));
}

export const SHAPE: readonly KnownOption[] = [
  { name: 'securityLevel', fits: isNumeric, aliases: ['security'] },
  { name: 'depth', fits: isNumeric },
];
