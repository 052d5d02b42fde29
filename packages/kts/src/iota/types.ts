/** All that a verifier has to trust. */
export interface IotaPublicKey {
  /** 81 trytes. */
  root: string;
  /** 1, 2 or 3: how many thirds of a hash are signed, each without its first tryte. */
  securityLevel: number;
  /** The tree has 2^depth leaves, each of which signs once. */
  depth: number;
}

export interface IotaSignature {
  leafIndex: number;
  /** 2,187 trytes for each security level. */
  fragments: string[];
  /** 81 trytes for each level of the tree, leaf end first. */
  auditPath: string[];
}

export interface IotaTree {
  readonly depth: number;
  readonly root: string;
  /** The root's layer first and the leaves last. A layer's strings are made when it is first read. */
  readonly layers: readonly (readonly string[])[];
  /** The siblings of a leaf, leaf end first. */
  auditPath(leafIndex: number): string[];
}
