export { MerkleError } from '@x/hash';
export { type AcceptOptions, acceptSignature } from './chain/accept.js';
export { type OpenOptions, Signer, type SignerOptions } from './chain/signer.js';
export type { Clock, Position, PublicKey, Refusal, Schedule, Signature, Verdict } from './chain/types.js';
export { Verifier, type VerifierOptions } from './chain/verifier.js';
export type { KtsErrorCode } from './error-codes.js';
export { memoryStore, type StateStore } from './state/store.js';
