export { MerkleError } from '@x/hash';
export { type AbsenceProof, type Head, verifyAbsence } from './absence.js';
export type { CommitOptions, FrontierCommitment } from './commitment.js';
export { Frontier } from './frontier.js';
export { HashedFrontier } from './hashed-frontier.js';
export { type SetProof, verifyMember, verifyNonMember } from './hashed-proof.js';
export type { HashOption } from './options.js';
