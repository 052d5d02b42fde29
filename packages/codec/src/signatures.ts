// The files that the `merkle` command writes for public keys, signatures and a chain's verifier.

export {
  PUBLIC_KEY_FILE,
  type PublicKeyFile,
  readPublicKey,
  readSignature,
  readVerifierState,
  SIGNATURE_FILE,
  type SignatureFile,
  type SignatureScheme,
  VERIFIER_STATE_FILE,
  verifierStateFormat,
  writePublicKey,
  writeSignature,
} from './signatures/files.js';
export { type FileForm, identify } from './signatures/forms.js';
