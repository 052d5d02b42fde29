export { MerkleError } from '@x/hash';
export { Kerl, type Sponge } from '@x/hash/kerl';
export type { SpongeOption } from './iota/hasher.js';
export { randomSeed } from './iota/seed.js';
export {
  type FragmentOptions,
  hashMessage,
  merkleRoot,
  type RootOptions,
  signatureFragments,
  type ValidationOptions,
  validateSignatureFragments,
  verifySignature,
} from './iota/signatures.js';
export { IotaSigner, type IotaSignerOptions } from './iota/signer.js';
export { createMerkleTree, type IotaTreeOptions } from './iota/tree.js';
export { decodeTree, encodeTree } from './iota/tree-format.js';
export type { IotaPublicKey, IotaSignature, IotaTree } from './iota/types.js';
export { memoryStore, type StateStore } from './state/store.js';
