export { MerkleError } from '@x/hash';
export { type PrivateHead, type PrivateProof, verifyMember, verifyNonMember } from './private/proof.js';
export { PrivateSet, type PrivateSetOptions } from './private/set.js';
