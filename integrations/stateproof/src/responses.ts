// algod's three answers, as JSON text or as the objects that algosdk makes of them.
import type { Uint64 } from '@x/codec';
import type { Loose } from '@x/codec/mss';
import { MerkleError } from '@x/hash';
import { Fields } from './fields.js';
import { type Message, SHA256_SIZE, SUMHASH_SIZE } from './wire.js';

/** Indices stay exact as numbers. No block or interval comes near. */
export const MAX_TREE_DEPTH = 32;
const ERROR_CHARACTERS_SHOWN = 200;

export interface HeaderProof {
  index: number;
  treeDepth: number;
  /** The siblings end to end, leaf end first. */
  proof: Uint8Array;
}

export interface TransactionProof extends HeaderProof {
  /** The hash of the transaction as its block stores it. */
  stibHash: Uint8Array;
}

/** A `Message`, ours or algosdk's. */
export type MessageInput = Loose<Message> | { [Name in keyof Message as Lowercase<Name>]: Loose<Message>[Name] };

export type HeaderProofInput = HeaderProof | { index: Uint64; treedepth: Uint64; proof: Uint8Array };

export type TransactionProofInput =
  TransactionProof | { idx: Uint64; treedepth: Uint64; proof: Uint8Array; stibhash: Uint8Array; hashtype?: string };

function openResponse(response: unknown, subject: string): Fields {
  const fields = Fields.parse(response, 'malformed-response', subject);
  // algod explains a failed request in a field of the same name as a state proof's message.
  const complaint = fields.find('message');
  if (typeof complaint !== 'string') return fields;
  const shown = complaint.slice(0, ERROR_CHARACTERS_SHOWN).replace(/[^ -~]/g, '?');
  throw new MerkleError('algod-error', `In place of ${subject}, algod answered: ${shown}`, {
    details: { reason: shown },
  });
}

export function readMessage(message: unknown): Message {
  const fields = new Fields(message, 'malformed-message', "the state proof's message");
  return {
    blockHeadersCommitment: fields.bytes('blockHeadersCommitment', SHA256_SIZE),
    votersCommitment: fields.bytes('votersCommitment', SUMHASH_SIZE),
    lnProvenWeight: fields.uint64('lnProvenWeight'),
    firstAttestedRound: fields.uint64('firstAttestedRound'),
    lastAttestedRound: fields.uint64('lastAttestedRound'),
  };
}

function readPath(fields: Fields): HeaderProof {
  const treeDepth = Number(fields.uint64('treeDepth'));
  if (treeDepth > MAX_TREE_DEPTH) fields.refuse(`treeDepth is ${treeDepth}, but the limit is ${MAX_TREE_DEPTH}`);
  const index = fields.uint64('index', 'idx');
  if (index >= 2 ** treeDepth) fields.refuse(`a tree of depth ${treeDepth} has no index ${index}`);
  // Go writes no bytes as null.
  const isEmpty = treeDepth === 0 && fields.find('proof') === null;
  const proof = isEmpty ? new Uint8Array(0) : fields.bytes('proof', treeDepth * SHA256_SIZE);
  return { index: Number(index), treeDepth, proof };
}

/** The answer to `GET /v2/stateproofs/{round}`. */
export function parseStateProofResponse(response: string | object): { message: Message; proof: Uint8Array } {
  const fields = openResponse(response, 'the state proof');
  const proof = fields.bytes('StateProof');
  return { message: readMessage(fields.find('Message')), proof };
}

/** The answer to `GET /v2/blocks/{round}/lightheader/proof`. */
export function parseHeaderProofResponse(response: string | object): HeaderProof {
  return readPath(openResponse(response, "the light header's proof"));
}

/** The answer to `GET /v2/blocks/{round}/transactions/{txid}/proof?hashtype=sha256`. */
export function parseTransactionProofResponse(response: string | object): TransactionProof {
  const fields = openResponse(response, "the transaction's proof");
  const hashType = fields.find('hashType') ?? 'sha256';
  if (hashType === 'sha512_256') {
    throw new MerkleError(
      'sha256-required',
      'This transaction proof uses sha512_256, whose root is in no light header. Ask algod again with hashtype=sha256.',
    );
  }
  if (hashType !== 'sha256') fields.refuse('its hash type is unknown, so ask algod with hashtype=sha256');
  return { ...readPath(fields), stibHash: fields.bytes('stibHash', SHA256_SIZE) };
}

/** Turns a check that throws its reason into a verdict. */
export function holds(check: () => unknown): boolean {
  try {
    return check() !== false;
  } catch (error) {
    // A proof under algod's default hash may be honest. It is the request that has to change.
    if (error instanceof MerkleError && error.code !== 'sha256-required') return false;
    throw error;
  }
}
