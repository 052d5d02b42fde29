export { advanceKerlChains } from './chains/kerl.js';
export { bytesToTrits, correctBlocks, tritsToBytes } from './hashes/kerl/blocks.js';
export { kerl } from './hashes/kerl/hash.js';
export { Kerl, type Sponge } from './hashes/kerl/sponge.js';
export { tritsToTrytes, trytesToTrits } from './hashes/kerl/trits.js';
