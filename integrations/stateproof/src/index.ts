export { MerkleError } from '@x/hash';
export { readClientFile, writeClientFile } from './client-file.js';
export { type ClientState, clientStateCodec, type Interval, type Trust } from './client-state.js';
export type { StateProofErrorCode } from './error-codes.js';
export type { HeaderClaim, TransactionClaim } from './inclusion.js';
export { type Attestation, LightClient } from './light-client.js';
export { hashMessage, hashTransaction, type Statement } from './preimages.js';
export {
  type HeaderProof,
  type HeaderProofInput,
  type MessageInput,
  parseHeaderProofResponse,
  parseStateProofResponse,
  parseTransactionProofResponse,
  type TransactionProof,
  type TransactionProofInput,
} from './responses.js';
export { assertStateProof, verifyStateProof } from './state-proof.js';
export { lnOfWeight, weightOfLn } from './weights.js';
export { type Message, messageCodec, type Participant, type Reveal, type StateProof, stateProofCodec } from './wire.js';
