export { advanceKeyChains, type ChainHashName, chainHash, type OneTimeKeys } from './chains/one-time-keys.js';
export { advanceChains } from './chains/sha256.js';
