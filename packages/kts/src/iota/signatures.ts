// Signing with a leaf that the caller chooses, and every check of a signature.
import { concatBytes, type Input, MerkleError, sha512, shake256 } from '@x/hash';
import { checkOptions, isWhole, toBytes } from '@x/hash/internal';
import { rootFromPath } from '@x/hash/merkle';
import {
  BLOCK_TRYTES,
  checkHashToSign,
  checkLeafIndex,
  checkSecurityLevel,
  isClean,
  isTrytes,
  MOST_DEPTH,
  MOST_SECURITY_LEVEL,
  readNode,
  SHAPE,
  TRYTE_ALPHABET,
  toBlocks,
  toTrytes,
} from './blocks.js';
import { type Hasher, hasherFor, SPONGE, type SpongeOption, schemeOf } from './hasher.js';
import { leafSeed } from './seed.js';
import type { IotaPublicKey, IotaSignature } from './types.js';
import { addressOfFragments, FRAGMENT_BLOCKS, fragmentsOfKey, privateKey } from './winternitz.js';

export interface FragmentOptions {
  seed: string;
  leafIndex: number;
  securityLevel: number;
  hash: string;
  sponge?: SpongeOption;
}

export interface RootOptions {
  leaf: string;
  leafIndex: number;
  auditPath: readonly string[];
  sponge?: SpongeOption;
}

export interface ValidationOptions extends Omit<RootOptions, 'leaf'> {
  root: string;
  fragments: readonly string[];
  hash: string;
  /** If left out, the signature decides its own level. */
  securityLevel?: number;
  /** If left out, the signature decides its own depth. */
  depth?: number;
}

const MESSAGE_DOMAIN = 'merkle-kts iota message 1\n';

/** Signs `hash` with one leaf's key. Nothing here stops a leaf from signing twice: `IotaSigner` does. */
export function signatureFragments({ seed, leafIndex, securityLevel, hash, sponge }: FragmentOptions): string[];
export function signatureFragments(options: FragmentOptions): string[] {
  checkOptions(options, [SPONGE]);
  const { seed, leafIndex, securityLevel, hash, sponge } = { ...options };
  checkLeafIndex(leafIndex, MOST_DEPTH);
  checkSecurityLevel(securityLevel);
  checkHashToSign(hash);
  const hasher = hasherFor(sponge);
  return fragmentsOfKey(hasher, privateKey(hasher, leafSeed(seed, leafIndex), securityLevel), hash);
}

function climb(hasher: Hasher, leaf: Uint8Array, leafIndex: number, path: Uint8Array[]): string {
  return toTrytes(rootFromPath(schemeOf(hasher), 2 ** path.length, leafIndex, leaf, path));
}

/** The root that an audit path leads to. An empty path gives the leaf. */
export function merkleRoot({ leaf, leafIndex, auditPath, sponge }: RootOptions): string;
export function merkleRoot(options: RootOptions): string {
  checkOptions(options, [SPONGE]);
  const { leaf, leafIndex, auditPath, sponge } = { ...options };
  if (!Array.isArray(auditPath) || auditPath.length > MOST_DEPTH) {
    throw new MerkleError('invalid-path', `auditPath must be an array of at most ${MOST_DEPTH} hashes.`, {
      details: { limit: MOST_DEPTH },
    });
  }
  checkLeafIndex(leafIndex, auditPath.length);
  const path = Array.from(auditPath, (node, at) => readNode(node, `Entry ${at} of the audit path`));
  return climb(hasherFor(sponge), readNode(leaf, 'The leaf'), leafIndex, path);
}

function isList(list: unknown, least: number, most: number, isEntry: (entry: unknown) => boolean): boolean {
  // `every` alone would pass over the holes of a sparse array.
  return Array.isArray(list) && isWhole(list.length, least, most) && Array.from(list).every(isEntry);
}

/** Whether the fragments sign `hash` under `root`. Pass `securityLevel` and `depth` whenever they are known. */
export function validateSignatureFragments(options: ValidationOptions): boolean {
  checkOptions({ ...options }, [...SHAPE, SPONGE]);
  const { root, leafIndex, auditPath, fragments, hash, securityLevel, depth, sponge } = { ...options };
  const hasher = hasherFor(sponge);
  const isWellFormed =
    isTrytes(hash, BLOCK_TRYTES) &&
    isList(fragments, 1, MOST_SECURITY_LEVEL, (fragment) => isTrytes(fragment, FRAGMENT_BLOCKS * BLOCK_TRYTES)) &&
    isList(auditPath, 0, MOST_DEPTH, (node) => isClean(node)) &&
    isWhole(leafIndex, 0, 2 ** auditPath.length - 1);
  if (!isWellFormed) return false;
  if (securityLevel !== undefined && fragments.length !== securityLevel) return false;
  if (depth !== undefined && auditPath.length !== depth) return false;
  return climb(hasher, addressOfFragments(hasher, fragments, hash), leafIndex, auditPath.map(toBlocks)) === root;
}

/** Whether the key signed `hash`, at the key's own level and depth, with the fragments spelled as a signer does. */
export function verifySignature(publicKey: IotaPublicKey, hash: string, signature: IotaSignature): boolean {
  const { root, securityLevel, depth } = { ...publicKey };
  const { leafIndex, fragments, auditPath } = { ...signature };
  return (
    isWhole(securityLevel, 1, MOST_SECURITY_LEVEL) &&
    isWhole(depth, 1, MOST_DEPTH) &&
    isList(fragments, securityLevel, securityLevel, (fragment) => isClean(fragment, FRAGMENT_BLOCKS)) &&
    validateSignatureFragments({ root, securityLevel, depth, hash, leafIndex, fragments, auditPath })
  );
}

/** 81 uniform trytes to sign for a message of bytes. No signature covers all its trytes, so sign only a hash. */
export function hashMessage(message: Input): string {
  const stream = shake256(concatBytes(toBytes(MESSAGE_DOMAIN), sha512.digest(message)));
  let trytes = '';
  while (trytes.length < BLOCK_TRYTES) {
    for (const byte of stream.read(new Uint8Array(BLOCK_TRYTES - trytes.length))) {
      // Nine bytes stand for each tryte; the 13 left over would favour some.
      if (byte < 9 * 27) trytes += TRYTE_ALPHABET[byte % 27];
    }
  }
  return trytes;
}
