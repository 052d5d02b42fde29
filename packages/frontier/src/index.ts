export { MerkleError } from '@x/hash';
export type { FrontierErrorCode } from './error-codes.js';
export { HashedFrontier } from './hashed/frontier.js';
export { type SetProof, verifyMember, verifyNonMember } from './hashed/proof.js';
export type { HashOption } from './options.js';
export { type AbsenceProof, type Head, verifyAbsence } from './prefix/absence.js';
export type { CommitOptions, FrontierCommitment } from './prefix/commitment.js';
export { Frontier } from './prefix/frontier.js';
