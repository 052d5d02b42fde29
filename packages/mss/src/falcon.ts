export { MerkleError } from '@x/hash';
export { MAX_SIGNATURE_SIZE, PUBLIC_KEY_SIZE, SECRET_KEY_SIZE } from './constants.js';
export { generateKeys } from './falcon-keys.js';
export { sign, verify } from './falcon-signatures.js';
export { type KeyPair, keygen, publicKeyOf } from './keygen.js';
