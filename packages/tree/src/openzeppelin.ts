export { standardLeaves } from './openzeppelin/leaves.js';
export { sortedOrder } from './openzeppelin/order.js';
export type { MultiProof, PairHash } from './openzeppelin/scheme.js';
export { OpenZeppelinTree } from './openzeppelin/tree.js';
export {
  verifyArrangedBatch,
  verifySimple,
  verifySimpleBatch,
  verifyStandard,
  verifyStandardBatch,
} from './openzeppelin/verify.js';
