export { type Input, type Job, MerkleError, type Progress } from '@x/hash';
export {
  COMMITMENT_SIZE,
  DEFAULT_KEY_LIFETIME,
  HASH_NAME,
  HASH_TYPE,
  MAX_KEYS,
  PRIMITIVES_ID,
} from './constants.js';
export type { MssErrorCode } from './error-codes.js';
export { SALT_VERSION } from './falcon/constants.js';
export type { KeyPair } from './falcon/keygen/key-pair.js';
export { firstRoundInKeyLifetime } from './rounds.js';
export type { Signer } from './secrets.js';
export { type GenerateOptions, generate, Secrets } from './secrets.js';
export type { CommittablePublicKey, KeyRoundPair, Proof, Signature, SignerContext, Tree, Verifier } from './types.js';
export { assertValid, assertValidStrict, isEmpty, validateSaltVersion, verify } from './verify.js';
