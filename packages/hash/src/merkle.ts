export { buildLevels } from './build-levels.js';
export { hashLeaves } from './leaves.js';
export { checkSize, hashLevel, type Levels, nodeAt, rootOf } from './levels.js';
export { buildLevelsAsync, hashLeavesAsync } from './levels-async.js';
export { auditPath, batchPath, rootFromBatchPath, rootFromPath } from './paths.js';
export { batchSiblings, checkIndex, depthOf, positionOf, reverseBits } from './positions.js';
export { algorand, algorandVector, hashNode, leafSizeOf, rfc6962, type Scheme } from './scheme.js';
