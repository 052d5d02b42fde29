export { sortedOrder, standardLeaves } from './openzeppelin/leaves.js';
export type { MultiProof, PairHash } from './openzeppelin/scheme.js';
export { OpenZeppelinTree } from './openzeppelin/tree.js';
export {
  verifyArrangedBatch,
  verifySimple,
  verifySimpleBatch,
  verifyStandard,
  verifyStandardBatch,
} from './openzeppelin/verify.js';
