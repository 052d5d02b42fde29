// A proof of absence from a `Frontier`: an inclusion proof for a string that no member begins with.
import { concatBytes, equalBytes, type Hash, type Input } from '@x/hash';
import { hasSize, holds, isBytes, toBytes } from '@x/hash/internal';
import { rfc6962, rootFromPath } from '@x/hash/merkle';
import { type HashOption, hashOf } from '../options.js';

export interface Head {
  root: Uint8Array;
  /** The strings of the frontier, not the members. */
  size: number;
}

export interface AbsenceProof {
  /** It proves every string absent that begins with this. */
  prefix: Uint8Array;
  index: number;
  /** The siblings, leaf end first. */
  path: Uint8Array[];
  /** Only from a commitment with a salt. */
  blind?: Uint8Array;
}

export const BLIND_SIZE = 32;

/** With one tag for both, the end of a long plain leaf could pass as a blind, and its start as a frontier string. */
export function leafTag(blind: Uint8Array | undefined): Uint8Array {
  return Uint8Array.of(blind ? 2 : 0);
}

export function leafOf(hash: Hash, prefix: Uint8Array, blind: Uint8Array | undefined): Uint8Array {
  return hash.merge(leafTag(blind), blind ? concatBytes(prefix, blind) : prefix);
}

/** Whether `value` is absent from the set that `head` commits to. */
export function verifyAbsence(head: Head, value: Input, proof: AbsenceProof, options?: HashOption): boolean {
  const hash = hashOf(options);
  return holds(() => {
    const { prefix, index, path, blind } = { ...proof };
    if (!isBytes(head?.root) || !isBytes(prefix)) return false;
    if (blind !== undefined && !hasSize(blind, BLIND_SIZE)) return false;
    if (!equalBytes(toBytes(value).subarray(0, prefix.length), prefix)) return false;
    return equalBytes(rootFromPath(rfc6962(hash), head.size, index, leafOf(hash, prefix, blind), path), head.root);
  });
}
