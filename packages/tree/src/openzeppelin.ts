export type { MultiProof } from './openzeppelin/scheme.js';
export { OpenZeppelinTree } from './openzeppelin/tree.js';
export { verifySimple, verifySimpleBatch, verifyStandard, verifyStandardBatch } from './openzeppelin/verify.js';
