export { type Input, type Job, MerkleError, type Values } from '@x/hash';
export { algorand, algorandVector, rfc6962, type Scheme } from '@x/hash/merkle';
export { CompactRange, type RangeData } from './compact-range.js';
export { verifyConsistency } from './consistency.js';
export { MerkleTree, type TreeData } from './merkle-tree.js';
export { merkletreejs } from './merkletreejs.js';
export { bitcoin, caesar, guildOfWeavers } from './schemes.js';
export type { BatchProof, ConsistencyProof, Head, Proof, SchemeOption } from './types.js';
export { computeBatchRoot, computeRoot, verify, verifyBatch, verifyLeaf } from './verify.js';
