export {
  advanceChains,
  advanceKeyChains,
  type ChainHashName,
  chainHash,
  type OneTimeKeys,
} from './chains/one-time-keys.js';
