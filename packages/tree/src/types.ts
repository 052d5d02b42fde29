import type { Scheme } from '@x/hash/merkle';

/** What a verifier has to trust. `size` counts values, not padding. */
export interface Head {
  root: Uint8Array;
  size: number;
}

export interface Proof {
  index: number;
  /** The siblings, leaf end first. */
  path: Uint8Array[];
}

export interface BatchProof {
  /** In the order in which they were asked for. */
  indices: number[];
  /** The siblings that the values do not give, by level and then by position. */
  path: Uint8Array[];
}

export interface ConsistencyProof {
  path: Uint8Array[];
}

export interface SchemeOption {
  /** `rfc6962()` if left out. */
  scheme?: Scheme;
}
