// What the toolkit's other packages share, and programs do not need. It changes only with a major version, all the same.
export { compareAt, isBytes, toBytes } from './bytes.js';
export { describeValue } from './errors.js';
export { checkHash } from './hash.js';
export { type Batch, batchesOf, countOf, valueAt } from './values.js';
