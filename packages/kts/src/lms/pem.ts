// Public keys as the SubjectPublicKeyInfo of RFC 9708, in PEM.
import { concatBytes, MerkleError } from '@x/hash';
import { unwrapLmsKey, wrapLmsKey } from '@x/hash/text';
import { encodeTreeKey, readPublicKey, u32 } from './encoding.js';

/** PEM always holds the HSS form, so a bare key is written as one of one level. */
export function toPem(publicKey: Uint8Array): string {
  const { top, levels } = readPublicKey(publicKey);
  return wrapLmsKey(concatBytes(u32(levels), encodeTreeKey(top)));
}

/** The key in HSS form. It also reads the older form of RFC 8708, which wraps the key in an OCTET STRING. */
export function fromPem(text: string): Uint8Array {
  if (typeof text !== 'string') {
    throw new MerkleError('invalid-public-key', 'This is not an LMS public key in PEM: it is not a string.');
  }
  const key = unwrapLmsKey(text);
  readPublicKey(key);
  return key;
}
