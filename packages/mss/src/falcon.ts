export { MerkleError } from '@x/hash';
export { MAX_SIGNATURE_SIZE, PUBLIC_KEY_SIZE, SECRET_KEY_SIZE } from './falcon/constants.js';
export { type KeyPair, keygen, publicKeyOf } from './falcon/keygen/key-pair.js';
export { generateKeys } from './falcon/keygen/many-keys.js';
export { sign } from './falcon/signing/signing-key.js';
export { verify } from './falcon/verify.js';
