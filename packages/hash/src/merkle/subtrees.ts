// Whole subtrees in one call of native code, where the scheme's hash has it.
import { implementationsOf } from '../hashes/hash.js';
import { flagsOf, NO_PREFIX, type Scheme } from './scheme.js';

/**
 * Writes the nodes that stand `height` above these, which must be digests in size. False if that is left to the
 * caller, as it is unless they make whole subtrees.
 */
export function hashSubtrees(scheme: Scheme, nodes: Uint8Array, height: number, roots: Uint8Array): boolean {
  const native = scheme.numbering ? undefined : implementationsOf(scheme.hash)?.native?.();
  return native?.subtrees(scheme.nodePrefix ?? NO_PREFIX, flagsOf(scheme), nodes, height, roots) ?? false;
}
