import type { Values } from '../../values.js';
import { buildLevels } from '../build.js';
import { checkSize, rootOf } from '../levels.js';
import type { Scheme } from '../scheme.js';
import { headBitReversed } from './bit-reversed.js';
import { headInOrder } from './in-order.js';

/** The root and the size of the values' tree, without the tree. */
export function headOf(scheme: Scheme, values: Values): { root: Uint8Array; size: number } {
  const head = scheme.bitReversed ? headBitReversed(scheme, values) : headInOrder(scheme, values);
  if (head.size === 0) return { root: rootOf(buildLevels(scheme, new Uint8Array(0))), size: 0 };
  // There can be too few values, but not too many.
  if (head.size < (scheme.fewestValues ?? 1)) checkSize(scheme, head.size);
  return head;
}
