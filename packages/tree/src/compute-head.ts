import type { Values } from '@x/hash';
import { headOf } from '@x/hash/merkle';
import { schemeOf } from './schemes.js';
import type { Head, SchemeOption } from './types.js';

/** The head that `MerkleTree.create` would give, in O(log n) memory. */
export function computeHead(values: Values, options?: SchemeOption): Head {
  return headOf(schemeOf(options), values);
}
