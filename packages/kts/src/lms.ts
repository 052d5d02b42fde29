export { MerkleError } from '@x/hash';
export { describePublicKey, describeSignature, type LmsKeyInfo, type LmsSignatureInfo } from './lms/describe.js';
export { type LmsHash, type LmsLevel, levelsFor } from './lms/parameters.js';
export { fromPem, toPem } from './lms/pem.js';
export { LmsSigner, type LmsSignerOptions } from './lms/signer.js';
export { verify, verifyStream } from './lms/verify.js';
export { memoryStore, type StateStore } from './state/store.js';
