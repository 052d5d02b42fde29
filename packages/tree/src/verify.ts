// Proofs of inclusion, checked against the caller's own head and scheme.
import { equalBytes, type Input, type Values } from '@x/hash';
import { holds, isBytes, toBytes } from '@x/hash/internal';
import { hashLeaves, rootFromJoinedLeaves, rootFromPath, type Scheme } from '@x/hash/merkle';
import { schemeOf } from './schemes.js';
import type { BatchProof, Head, Proof, SchemeOption } from './types.js';

/** A malformed head, value or proof is `false`. */
export function leadsTo(head: Pick<Head, 'root'>, compute: () => Uint8Array): boolean {
  return holds(() => isBytes(head?.root) && equalBytes(compute(), head.root));
}

function leafOf({ hash, leafPrefix, valueSize }: Scheme, value: Input): Uint8Array {
  if (valueSize !== undefined) return toBytes(value);
  return leafPrefix ? hash.merge(leafPrefix, toBytes(value)) : hash.digest(value);
}

function rootOfValue(scheme: Scheme, size: number, value: Input, proof: Proof): Uint8Array {
  return rootFromPath(scheme, size, proof?.index, leafOf(scheme, value), proof?.path);
}

/** The root that a proof leads to, in a tree of `size` values. Throws `invalid-proof` if it does not fit that tree. */
export function computeRoot(size: number, value: Input, proof: Proof, options?: SchemeOption): Uint8Array {
  return rootOfValue(schemeOf(options), size, value, proof);
}

/** `computeRoot` for a batch: `values[i]` is at `proof.indices[i]`. */
export function computeBatchRoot(size: number, values: Values, proof: BatchProof, options?: SchemeOption): Uint8Array {
  const scheme = schemeOf(options);
  return rootFromJoinedLeaves(scheme, size, proof?.indices, hashLeaves(scheme, values), proof?.path);
}

/** Whether `value` is at `proof.index` in the list that `head` commits to. Sorted pairs do not bind the index. */
export function verify(head: Head, value: Input, proof: Proof, options?: SchemeOption): boolean {
  const scheme = schemeOf(options);
  return leadsTo(head, () => rootOfValue(scheme, head.size, value, proof));
}

/** `verify`, given the value's leaf hash. */
export function verifyLeaf(head: Head, leaf: Uint8Array, proof: Proof, options?: SchemeOption): boolean {
  const scheme = schemeOf(options);
  return leadsTo(head, () => rootFromPath(scheme, head.size, proof?.index, leaf, proof?.path));
}

/** Whether each `values[i]` is at `proof.indices[i]`. A proof of no values is `false`. */
export function verifyBatch(head: Head, values: Values, proof: BatchProof, options?: SchemeOption): boolean {
  const scheme = schemeOf(options);
  return leadsTo(head, () => computeBatchRoot(head.size, values, proof, { scheme }));
}
