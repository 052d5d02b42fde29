// The pieces into which building a tree is cut, for threads or for turns of the event loop.
import { hashLevel, leavesOfBatch, nodeSizeAt } from './levels.js';
import type { Scheme } from './scheme.js';
import type { Batch } from './values.js';

export interface LeafShard {
  batch: Batch;
  /** Where the leaves go, if the tree has its memory already. */
  into?: Uint8Array;
}

/** The nodes `first` to `end` of the lowest of some levels, and all that stands above them. */
export interface NodeShard {
  /** The height in the tree of `levels[0]`. */
  level: number;
  levels: Uint8Array[];
  first: number;
  end: number;
}

/** A scheme with its hash given by name, which can be sent to a thread. */
export type SentScheme = Omit<Scheme, 'hash'> & { hash: string };

export function hashLeafShard(scheme: Scheme, { batch, into }: LeafShard): Uint8Array {
  if (!into) return leavesOfBatch(scheme, batch);
  const leaves = scheme.hash.digestMany(batch, scheme.leafPrefix, into);
  if (leaves !== into) into.set(leaves);
  return into;
}

export function hashNodeShard(scheme: Scheme, { level, levels, first, end }: NodeShard): void {
  const part = (height: number): Uint8Array => {
    const size = nodeSizeAt(scheme, level + height);
    return levels[height].subarray((first / 2 ** height) * size, Math.ceil(end / 2 ** height) * size);
  };
  for (let height = 1; height < levels.length; height++) {
    hashLevel(scheme, level + height - 1, part(height - 1), part(height));
  }
}
