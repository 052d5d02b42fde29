// The pieces into which building a tree is cut, for threads or for turns of the event loop.

import { digestInto } from './hash.js';
import { leavesOfBatch } from './leaves.js';
import type { Scheme } from './scheme.js';
import type { Batch } from './values.js';

export interface LeafShard {
  batch: Batch;
  /** Where the leaves go, if the tree has its memory already. */
  into?: Uint8Array;
}

/** A scheme with its hash given by name, which can be sent to a thread. */
export type SentScheme = Omit<Scheme, 'hash'> & { hash: string };

export function hashLeafShard(scheme: Scheme, { batch, into }: LeafShard): Uint8Array {
  if (!into) return leavesOfBatch(scheme, batch);
  digestInto(scheme.hash, batch, scheme.leafPrefix, into);
  return into;
}
