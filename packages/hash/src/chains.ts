export { advanceChains } from './chains/sha256.js';
