// What the commands need of a scheme, be it a tree over a list or a commitment to a set.
import type { Json } from '@x/codec';
import type { Job } from '@x/hash';
import type { CompactRange, MerkleTree } from '@x/tree';
import type { Field } from '../../io/json-file.js';
import type { Batch } from '../../lists/values/batch.js';

export interface Head {
  root: Uint8Array;
  /** Missing only where the scheme does not need it. */
  size?: number;
}

export type DrawnTree = Pick<MerkleTree, 'size' | 'depth' | 'root' | 'node' | 'positionOf'>;

export interface Committed {
  head: Required<Head>;
  /** One proof for the values at these places in the list. */
  prove?(indices: number[]): Json;
  /** Where a proof needs its values in an order of its own. */
  order?(indices: number[]): number[];
  proveAbsent?(value: Uint8Array): Json;
  tree?: DrawnTree;
}

export interface Finding {
  /** How the verdict names the commitment, such as "in the list of 5 values". */
  subject: string;
  /** What was shown of each value, such as "index 3" or "absent". */
  labels: string[];
}

export interface Structure {
  commit(values: Batch, job: Job & { salt?: Uint8Array; unsorted?: boolean }): Promise<Committed>;
  /** Where the head can be found without holding the list. */
  stream?(): CompactRange;
  /** Nothing unless the proof holds. */
  check(head: Head, values: Uint8Array[], proof: Field): Finding | undefined;
}
