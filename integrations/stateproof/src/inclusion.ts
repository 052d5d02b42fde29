// From an accepted interval down to a light header, and from there to a transaction.
import type { Uint64 } from '@x/codec';
import { equalBytes, MerkleError, sha256 } from '@x/hash';
import { isBytes } from '@x/hash/internal';
import { depthOf } from '@x/hash/merkle';
import { algorandVector, computeRoot, type Proof, verify } from '@x/tree';
import type { Interval } from './client-state.js';
import { Fields } from './fields.js';
import { headerLeaf, transactionLeaf } from './preimages.js';
import {
  type HeaderProof,
  type HeaderProofInput,
  parseHeaderProofResponse,
  parseTransactionProofResponse,
  type TransactionProofInput,
} from './responses.js';
import { type LightHeader, SHA256_SIZE } from './wire.js';

const USUAL_TXID = /^[A-Z2-7]{52}$/;
const BASE32_READ_AS_BASE64 = 39;

interface BlockClaim {
  round: Uint64;
  genesisHash: Uint8Array;
  /** For a block before consensus version 39. */
  seed?: Uint8Array;
  /** For a block from consensus version 39 on: bytes, or the base32 of `GET /v2/blocks/{round}/hash`. */
  blockHash?: Uint8Array | string;
  headerProof: HeaderProofInput;
}

export interface HeaderClaim extends BlockClaim {
  /** The root of the block's transactions under SHA-256. */
  txnCommitment: Uint8Array;
}

export interface TransactionClaim extends BlockClaim {
  /** From `hashTransaction`. */
  txid: Uint8Array;
  transactionProof: TransactionProofInput;
}

type Header = LightHeader & { round: bigint };

function openClaim(claim: BlockClaim): Fields {
  return new Fields(claim, 'invalid-claim', 'the claim');
}

// Algorand prints a digest of 32 bytes as 52 characters of base32 (RFC 4648).

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

/** The last character holds one bit and four zeros. In base64 these would be 39 bytes, so the two cannot be confused. */
const DIGEST = /^([A-Z2-7]{51}[AQ])(?:====)?$/;

/** `undefined` for any other text. */
function digestOfBase32(text: string): Uint8Array | undefined {
  const characters = DIGEST.exec(text)?.[1];
  if (!characters) return undefined;
  const bits = [...characters].reduce((sum, character) => (sum << 5n) | BigInt(ALPHABET.indexOf(character)), 0n);
  return Uint8Array.from({ length: 32 }, (_, at) => Number((bits >> BigInt(252 - 8 * at)) & 255n));
}

function readBlockHash(fields: Fields): Uint8Array {
  const given = fields.find('blockHash');
  // The next block's `prev` has this prefix.
  const digest = typeof given === 'string' ? digestOfBase32(given.trim().replace(/^blk-/, '')) : undefined;
  if (digest) return digest;
  if (isBytes(given) && given.length === BASE32_READ_AS_BASE64) {
    fields.refuse("blockHash has 39 bytes, as algod's base32 has when it is decoded as base64. Pass the text as it is");
  }
  return fields.bytes('blockHash', SHA256_SIZE);
}

function readBlock(fields: Fields): Omit<Header, 'txnCommitment'> {
  const absent = new Uint8Array(SHA256_SIZE);
  const seed = fields.find('seed') === undefined ? absent : fields.bytes('seed', SHA256_SIZE);
  const blockHash = fields.find('blockHash') === undefined ? absent : readBlockHash(fields);
  if (equalBytes(seed, absent) === equalBytes(blockHash, absent)) {
    fields.refuse('give either blockHash (from consensus version 39 on) or seed (before it)');
  }
  return { seed, blockHash, round: fields.uint64('round'), genesisHash: fields.bytes('genesisHash', SHA256_SIZE) };
}

function pathOf({ index, treeDepth, proof }: HeaderProof): Proof {
  const sibling = (level: number): Uint8Array => proof.subarray(level * SHA256_SIZE, (level + 1) * SHA256_SIZE);
  return { index, path: Array.from({ length: treeDepth }, (_, level) => sibling(level)) };
}

export function headerOf(claim: HeaderClaim): Header {
  const fields = openClaim(claim);
  return { ...readBlock(fields), txnCommitment: fields.bytes('txnCommitment', SHA256_SIZE) };
}

/** The header that the block must have, if the transaction is in it. */
export function headerAbove(claim: TransactionClaim): Header {
  const fields = openClaim(claim);
  const block = readBlock(fields);
  if (typeof claim.txid === 'string' && USUAL_TXID.test(claim.txid)) {
    fields.refuse('txid is the usual id, which no light header commits to. Use hashTransaction');
  }
  const txid = fields.bytes('txid', SHA256_SIZE);
  const proof = parseTransactionProofResponse(claim.transactionProof);
  // No header says how many transactions there are, so padding counts as leaves. No transaction hashes to it.
  const leaf = transactionLeaf(txid, proof.stibHash);
  const txnCommitment = computeRoot(2 ** proof.treeDepth, leaf, pathOf(proof), { scheme: algorandVector(sha256) });
  return { ...block, txnCommitment };
}

export function checkHeader(interval: Interval, header: Header, headerProof: HeaderProofInput): void {
  const { firstAttestedRound, lastAttestedRound, blockHeadersCommitment } = interval;
  const proof = parseHeaderProofResponse(headerProof);
  const size = Number(lastAttestedRound - firstAttestedRound) + 1;
  const index = Number(header.round - firstAttestedRound);
  if (proof.index !== index || proof.treeDepth !== depthOf(size)) {
    throw new MerkleError(
      'wrong-header-proof',
      `Round ${header.round} is at index ${index} and depth ${depthOf(size)}, but the header's proof is for index ${proof.index} and depth ${proof.treeDepth}.`,
      { details: { round: header.round, index: proof.index, expected: index } },
    );
  }
  const head = { root: blockHeadersCommitment, size };
  if (verify(head, headerLeaf(header), pathOf(proof), { scheme: algorandVector(sha256) })) return;
  throw new MerkleError(
    'not-included',
    `This is not what the voters attested for round ${header.round}. Check the proofs, the genesis hash, and whether that round's header holds a seed or a block hash.`,
    { details: { round: header.round } },
  );
}
