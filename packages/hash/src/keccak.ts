import { keccak_256 as noble } from '@noble/hashes/sha3.js';
import { defineBuiltIn, type Hash } from './hash.js';

/** Keccak with its original padding, as in Ethereum. This is not SHA3-256. */
export const keccak256: Hash = /* @__PURE__ */ defineBuiltIn({
  name: 'keccak256',
  size: 32,
  plain: () => noble.create(),
});
