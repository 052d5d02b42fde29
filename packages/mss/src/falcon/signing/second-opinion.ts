// The one use of noble's Falcon: it shares no code with ours, so one mistake cannot both make and pass a signature.
import { falcon1024 } from '@noble/post-quantum/falcon.js';
import { concatBytes } from '@x/hash';
import { salted } from '../hash-to-point.js';
import { HEADER_SIZE } from '../signature-encoding.js';

/** Ordinary Falcon has this header, and the whole salt after it. */
const SALTED_HEADER = 0x3a;

export function nobleAccepts(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  const ordinary = concatBytes(Uint8Array.of(SALTED_HEADER), salted(signature[1], signature.subarray(HEADER_SIZE)));
  return falcon1024.verify(ordinary, message, publicKey);
}
