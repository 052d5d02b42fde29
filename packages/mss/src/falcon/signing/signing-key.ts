import { falcon1024 } from '@noble/post-quantum/falcon.js';
import { concatBytes, type Input, MerkleError } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { wipe, withBasis } from '../basis.js';
import { SIGNATURE_NORM_BOUND } from '../constants.js';
import { salted } from '../hash-to-point.js';
import { encodeSignature, HEADER_SIZE } from '../signature-encoding.js';
import { type ExpandedKey, expandKey, wipeExpandedKey } from './expanded-key.js';
import { findShortVector, seedStream } from './short-vector.js';

/** Ordinary Falcon has this header, and the whole salt after it. */
const SALTED_HEADER = 0x3a;

/** The one use of noble's Falcon: it shares no code with ours, so one mistake cannot both make and pass a signature. */
function nobleAccepts(publicKey: Uint8Array, message: Uint8Array, signature: Uint8Array): boolean {
  const ordinary = concatBytes(Uint8Array.of(SALTED_HEADER), salted(signature[1], signature.subarray(HEADER_SIZE)));
  return falcon1024.verify(ordinary, message, publicKey);
}

/** A secret key that has been checked and expanded, to sign many messages. It holds 120 KiB of secrets until destroyed. */
export class SigningKey {
  #parts: { secretKey: Uint8Array; publicKey: Uint8Array; expanded: ExpandedKey } | undefined;

  /** Throws `invalid-key` for a damaged key. */
  constructor(secretKey: Uint8Array) {
    this.#parts = withBasis(secretKey, (basis) => ({
      expanded: expandKey(basis),
      secretKey: new Uint8Array(secretKey),
      publicKey: basis.publicKey,
    }));
  }

  sign(given: Uint8Array): Uint8Array {
    // With widths of zero, a draw would never end.
    if (!this.#parts) throw new MerkleError('invalid-key', 'This Falcon key has been destroyed.');
    const { secretKey, publicKey, expanded } = this.#parts;
    // If another thread changed the message between its two hashes, one seed would serve two points and reveal the key.
    const message = given.buffer instanceof ArrayBuffer ? given : new Uint8Array(given);
    const seeds = seedStream(secretKey, message);
    const s2 = findShortVector(expanded, seeds, message, SIGNATURE_NORM_BOUND);
    seeds.destroy();
    const signature = s2 && encodeSignature(s2);
    wipe(s2);
    if (signature && nobleAccepts(publicKey, message, signature)) return signature;
    // A faulty signature can reveal the key.
    wipe(signature);
    throw new MerkleError(
      'signing-failed',
      'A Falcon signature failed its check, and was not released. Suspect the machine, or report a bug.',
    );
  }

  destroy(): void {
    if (!this.#parts) return;
    wipe(this.#parts.secretKey);
    wipeExpandedKey(this.#parts.expanded);
    this.#parts = undefined;
  }
}

/** The compressed signature. One key and one message always give the same bytes, which are those of Algorand's C. */
export function sign(secretKey: Uint8Array, message: Input): Uint8Array {
  const bytes = toBytes(message);
  const key = new SigningKey(secretKey);
  try {
    return key.sign(bytes);
  } finally {
    key.destroy();
  }
}
