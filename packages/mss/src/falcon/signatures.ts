// Algorand's deterministic Falcon-1024 is noble's, with a version byte in place of the salt.
import { falcon1024 } from '@noble/post-quantum/falcon.js';
import { concatBytes, type Input, MerkleError } from '@x/hash';
import { hasSize, isBytes, toBytes } from '@x/hash/internal';
import { MAX_SIGNATURE_SIZE, PUBLIC_KEY_SIZE, SALT_VERSION, SECRET_KEY_SIZE } from '../constants.js';

const HEADER = 0xba;
const SALTED_HEADER = 0x3a;
const SALT_SIZE = 40;
/** What follows the version in a salt: the degree's logarithm, and a label. */
const SALT_LABEL = '\x0aFALCON_DET';

/** The compressed signature. One key and one message always give the same bytes. */
export function sign(secretKey: Uint8Array, message: Input): Uint8Array {
  const bytes = toBytes(message);
  let salted: Uint8Array;
  try {
    salted = falcon1024.sign(bytes, secretKey, { extraEntropy: false });
  } catch {
    // Without its cause, which may quote a part of the key.
    throw new MerkleError(
      'invalid-key',
      `The secret key is damaged, or is not the ${SECRET_KEY_SIZE} bytes of a Falcon-1024 key. Use one from keygen.`,
    );
  }
  return concatBytes(Uint8Array.of(HEADER, SALT_VERSION), salted.subarray(1 + SALT_SIZE));
}

/** Takes a compressed signature of any salt version, as Algorand does. */
export function verify(publicKey: Uint8Array, message: Input, signature: Uint8Array): boolean {
  const bytes = toBytes(message);
  if (!hasSize(publicKey, PUBLIC_KEY_SIZE) || !isBytes(signature)) return false;
  if (signature.length <= 2 || signature.length > MAX_SIGNATURE_SIZE || signature[0] !== HEADER) return false;
  const salted = new Uint8Array(1 + SALT_SIZE + signature.length - 2);
  salted.set([SALTED_HEADER, signature[1], ...toBytes(SALT_LABEL)]);
  salted.set(signature.subarray(2), 1 + SALT_SIZE);
  return falcon1024.verify(salted, bytes, publicKey);
}
