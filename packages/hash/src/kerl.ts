export { advanceKerlChains } from './chains/kerl.js';
export { bytesToTrits, correctBlocks, tritsToBytes } from './hashes/kerl/blocks.js';
export { Kerl, kerl, type Sponge } from './hashes/kerl/hash.js';
export { tritsToTrytes, trytesToTrits } from './hashes/kerl/trits.js';
