export { buildLevels } from './merkle/build.js';
export { buildLevelsAsync, hashLeavesAsync } from './merkle/build-on-threads.js';
export { hashLeaves } from './merkle/leaves.js';
export { checkSize, hashLevel, type Levels, nodeAt, rootOf } from './merkle/levels.js';
export { findNearMiss, type Setting } from './merkle/near-misses.js';
export { auditPath, batchPath, rootFromBatchPath, rootFromPath } from './merkle/paths.js';
export { batchSiblings, checkIndex, depthOf, positionOf, reverseBits } from './merkle/positions.js';
export { algorand, algorandVector, hashNode, leafSizeOf, rfc6962, type Scheme } from './merkle/scheme.js';
