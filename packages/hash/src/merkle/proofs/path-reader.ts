// Every rule that a path must keep. The size alone decides how long it is, and what each element may be.
import { equalBytes, isBytes } from '../../bytes.js';
import { MerkleError } from '../../errors.js';
import { paddingAt } from '../levels.js';
import { type Beside, isIndex, isInPath } from '../positions.js';
import type { Scheme } from '../scheme.js';

export function refuse(reason: string): never {
  throw new MerkleError('invalid-proof', `The proof is not valid: ${reason}.`, { details: { reason } });
}

export function checkClaim(scheme: Scheme, size: number, index: number): void {
  if (!Number.isSafeInteger(size) || size < (scheme.fewestValues ?? 1))
    refuse(`no ${scheme.name} tree of its size has a value`);
  if (!isIndex(index, size)) refuse(`an index is not a whole number below ${size}`);
}

/**
 * Hands out a path's siblings in the order of `climb`, each read once and checked. It is no class: V8 forgets the shape
 * of a class that has no instance left, and would compile every verifier anew after each full garbage collection.
 */
export interface PathReader {
  readonly scheme: Scheme;
  readonly size: number;
  readonly path: readonly Uint8Array[];
  used: number;
}

export function readPath(scheme: Scheme, size: number, path: readonly Uint8Array[]): PathReader {
  if (!Array.isArray(path)) refuse('its path is not a list');
  return { scheme, size, path, used: 0 };
}

/** Where the tree has no node of its own, only one thing may stand in the path. */
function checkFiller(scheme: Scheme, level: number, beside: Beside, sibling: Uint8Array, at: number): void {
  if (beside === 'padding') {
    if (!equalBytes(sibling, paddingAt(scheme, level))) refuse(`sibling ${at} is not padding`);
  } else if (scheme.odd !== 'duplicate') {
    // Algorand writes a missing node as no bytes in msgpack, and as zeros in its fixed-length forms.
    const isNothing = sibling.length === 0 || equalBytes(sibling, new Uint8Array(scheme.hash.size));
    if (!isNothing) refuse(`there is no sibling ${at}`);
  }
}

/** What the path has beside a node of `nodeSize` bytes, where it has to have something. */
export function nextSibling(
  reader: PathReader,
  level: number,
  beside: Beside,
  nodeSize: number,
): Uint8Array | undefined {
  const { scheme, path } = reader;
  if (!isInPath(scheme, beside)) return undefined;
  const at = reader.used++;
  if (at >= path.length) refuse('its path is too short');
  const sibling = path[at];
  if (!isBytes(sibling)) refuse(`sibling ${at} is not bytes`);
  if (beside !== 'stored') checkFiller(scheme, level, beside, sibling, at);
  // A short or long sibling would shift the bytes of the node being proved.
  else if (sibling.length !== nodeSize) refuse(`sibling ${at} has the wrong length`);
  return sibling;
}

/** Whether a node and its sibling need `checkTailPair`: they end a level whose odd node would be paired with itself. */
export function isTailPair({ scheme, size }: PathReader, level: number, position: number): boolean {
  return scheme.odd === 'duplicate' && (Math.floor(position / 2) + 1) * 2 ** (level + 1) >= size;
}

export function checkTailPair({ used }: PathReader, beside: Beside, node: Uint8Array, sibling: Uint8Array): void {
  const isRepeated = equalBytes(node, sibling);
  if (beside === 'absent' && !isRepeated) refuse(`there is no sibling ${used - 1}`);
  // With an overstated size, the duplicate of a last node would pass as a node of its own.
  if (beside !== 'absent' && isRepeated) refuse('the list repeats its tail');
}

export function endPath({ path, used }: PathReader): void {
  if (used !== path.length) refuse('its path is too long');
}
