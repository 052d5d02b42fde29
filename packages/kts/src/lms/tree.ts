// An LMS tree, or a part of one, in the terms of the Merkle kernel.
import { chainHash } from '@x/hash/chains';
import type { Scheme } from '@x/hash/merkle';
import type { Tree } from './encoding.js';
import { DOMAIN, prefixOf } from './one-time.js';
import { ID_SIZE } from './parameters.js';

/** The part of the tree above the nodes from `first` on, which stand `level` above the leaves. */
export function schemeOver({ type, id }: Tree, level: number, first: number): Scheme {
  return {
    name: 'lms',
    hash: chainHash(type.hash),
    valueSize: type.size,
    nodePrefix: prefixOf(id, 0, DOMAIN.parent),
    numbering: { at: ID_SIZE, firstLeaf: 2 ** (type.height - level) + first },
    odd: 'promote',
  };
}
