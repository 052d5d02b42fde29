// What the commands need of a scheme, be it a tree over a list or a commitment to a set.
import type { Json } from '@x/codec';
import type { Job } from '@x/hash';
import type { CompactRange, MerkleTree } from '@x/tree';
import type { OpenZeppelinTree } from '@x/tree/openzeppelin';
import type { Field } from '../../io/json-file.js';
import type { Batch } from '../../lists/values/batch.js';

export interface Head {
  root: Uint8Array;
  /** Missing only where the scheme does not need it. */
  size?: number;
  /** A private set has these two, and no size. */
  publicKey?: Uint8Array;
  capacity?: number;
}

export type DrawnTree = Pick<MerkleTree, 'size' | 'depth' | 'root' | 'node' | 'positionOf'>;

/** The nodes, numbered as in OpenZeppelin's dump. */
export type Heap = Pick<OpenZeppelinTree, 'node' | 'treeIndexOf'>;

export interface Committed {
  head: Head;
  /** Where the scheme numbers the values in an order of its own. */
  values?: Batch;
  /** One proof for the values at these places in the list. */
  prove?(indices: number[]): Json;
  /** `prove([index])` as compact JSON, made faster for a caller who wants many. */
  proofText?(index: number): string;
  /** Where a proof needs its values in an order of its own. */
  order?(indices: number[]): number[];
  proveAbsent?(value: Uint8Array): Json;
  proveConsistency?(oldSize: number): Json;
  /** What a contract takes as the proof of one value, as compact JSON. */
  pathText?(index: number): string;
  heap?: Heap;
  tree?: DrawnTree;
  /** Zeroes what is secret. */
  destroy?(): void;
}

export interface Finding {
  /** How the verdict names the commitment, such as "in the list of 5 values". */
  subject: string;
  /** What was shown of each value, such as "index 3" or "absent". */
  labels: string[];
  warning?: string;
}

/** A finding only if the proof holds. A text goes on from "the proof", where there is more to say than that it fails. */
export type Outcome = Finding | string | undefined;

/** A private set's file, which is either made or opened. */
export interface Secret {
  path: string;
  isNew?: boolean;
  capacity?: number;
}

export interface CommitJob extends Job {
  salt?: Uint8Array;
  /** Missing for the scheme's own default. */
  sortsLeaves?: boolean;
  secret?: Secret;
  /** Nothing will be proved, so no tree need be kept. */
  headOnly?: boolean;
}

export interface Structure {
  commit(values: Batch, job: CommitJob): Promise<Committed>;
  /** Where the head can be found without holding the list. */
  stream?(): CompactRange;
  /** What the owner of a list should hear before publishing its root. */
  hazards?: string[];
  check(head: Head, values: Uint8Array[], proof: Field): Outcome;
  checkConsistency?(oldHead: Head, head: Head, proof: Field): boolean;
}
