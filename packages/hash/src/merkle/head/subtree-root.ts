import { buildLevels } from '../build.js';
import { rootOf } from '../levels.js';
import { leafSizeOf, type Scheme } from '../scheme.js';
import { hashSubtrees } from '../subtrees.js';

/** The most that one native call takes. */
const MOST_HEIGHT = 8;

function natively(scheme: Scheme, nodes: Uint8Array): Uint8Array | undefined {
  const height = Math.min(Math.log2(nodes.length / scheme.hash.size), MOST_HEIGHT);
  const roots = new Uint8Array(nodes.length / 2 ** height);
  if (!hashSubtrees(scheme, nodes, height, roots)) return undefined;
  return roots.length === scheme.hash.size ? roots : natively(scheme, roots);
}

/** The root over 2^k leaves. Native code finds it without the levels between. */
export function subtreeRoot(scheme: Scheme, leaves: Uint8Array): Uint8Array {
  const { size } = scheme.hash;
  const suitsNative = leafSizeOf(scheme) === size && leaves.length > size && !scheme.bitReversed;
  return (suitsNative && natively(scheme, leaves)) || rootOf(buildLevels(scheme, leaves));
}
