import type { Input } from '@x/hash';
import { holds, toBytes } from '@x/hash/internal';
import * as hashed from '../hashed/proof.js';
import { isCapacity } from './capacity.js';
import { verifiedOutput } from './vrf/ecvrf.js';

/** What a verifier has to trust. */
export interface PrivateHead {
  root: Uint8Array;
  publicKey: Uint8Array;
  /** The most members that the set could have. It is the owner's word: no proof checks it. */
  capacity: number;
}

export interface PrivateProof {
  member: boolean;
  /** The 80 bytes that show the string's output under the head's key. */
  vrf: Uint8Array;
  /** The siblings on the way of that output, leaf end first. An empty branch is written as no bytes. */
  path: Uint8Array[];
  /** For a non-member whose way ends at a leaf: its key, which may be a member's or a filler's. */
  other?: Uint8Array;
}

function verifyAnswer(
  verifyPath: typeof hashed.verifyMember,
  head: PrivateHead,
  value: Input,
  proof: PrivateProof,
): boolean {
  return holds(() => {
    const output = isCapacity(head?.capacity) && verifiedOutput(head.publicKey, toBytes(value), proof?.vrf);
    return output ? verifyPath(head.root, output, proof) : false;
  });
}

/** Whether `value` is in the set that `head` commits to. */
export function verifyMember(head: PrivateHead, value: Input, proof: PrivateProof): boolean {
  return verifyAnswer(hashed.verifyMember, head, value, proof);
}

/** Whether `value` is absent from the set that `head` commits to. */
export function verifyNonMember(head: PrivateHead, value: Input, proof: PrivateProof): boolean {
  return verifyAnswer(hashed.verifyNonMember, head, value, proof);
}
