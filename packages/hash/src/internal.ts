// What the toolkit's other packages share, and programs do not need. It changes only with a major version, all the same.
export { compareAt, copyItem, fromBase64, hasSize, isBytes, joinBytes, toBytes, wordsOf } from './bytes.js';
export { checkFactory, describeValue, holds, ifNumber, isDetached } from './errors.js';
export { endOfString, parseExactJson } from './exact-json.js';
export { checkHash, digestInto } from './hashes/hash.js';
export * from './options.js';
export { lacksPermission } from './platform.js';
export { memoryLimit } from './threads/machine.js';
export { type Batch, batchesOf, countOf, knownCountOf, valueAt } from './values.js';
