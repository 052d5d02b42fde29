import { type Input, MerkleError } from '@x/hash';
import type { Signature, Verifier } from './types.js';

/** Signs for one round. */
export interface Signer {
  readonly round: bigint;
  readonly verifier: Verifier;
  sign(message: Input): Signature;
  /** Ends this signer. One from `loadSigner` zeroes its key; one from `getSigner` leaves that to its `Secrets`. */
  destroy(): void;
}

interface KeySource {
  readonly verifier: Verifier;
  sign(round: bigint, message: Input): Signature;
}

/** It has no copy of the key, so deleting that from the source ends the signer too. */
export function signerFor(source: KeySource, round: bigint, onDestroy?: () => void): Signer {
  let destroyed = false;
  return {
    round,
    verifier: source.verifier,
    sign(message: Input): Signature {
      if (destroyed) throw new MerkleError('no-key-for-round', `No key for round ${round}: its signer was destroyed.`);
      return source.sign(round, message);
    },
    destroy(): void {
      destroyed = true;
      onDestroy?.();
    },
  };
}
