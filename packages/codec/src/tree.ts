// The data of @x/tree, declared again because neither package depends on the other.
import type { Codec } from './schema/codec.js';
import { array } from './schema/collections.js';
import { uint } from './schema/integers.js';
import { boolean, bytes, string } from './schema/scalars.js';
import { optional, struct } from './schema/struct.js';

export interface Head {
  root: Uint8Array;
  size: number;
}

export interface Proof {
  index: number;
  path: Uint8Array[];
}

export interface BatchProof {
  indices: number[];
  path: Uint8Array[];
}

export interface ConsistencyProof {
  path: Uint8Array[];
}

export interface MultiProof {
  leaves: Uint8Array[];
  proof: Uint8Array[];
  proofFlags: boolean[];
}

interface StoredScheme {
  version: number;
  scheme: string;
  hash: string;
  valueSize?: number;
}

export interface TreeData extends StoredScheme {
  size: number;
  leaves: Uint8Array;
  root: Uint8Array;
}

export interface RangeData extends StoredScheme {
  begin: number;
  end: number;
  nodes: Uint8Array[];
}

const MAX_BATCH = 2 ** 24;

const count = /* @__PURE__ */ uint();
const name = /* @__PURE__ */ string({ max: 255 });
// The scheme sets the size of a node, so that is for the verifier to check.
const node = /* @__PURE__ */ bytes();
// Room for two nodes on each level of the largest tree, which a range can need.
const path = /* @__PURE__ */ array(node, { max: 128 });
const nodes = /* @__PURE__ */ array(node, { max: MAX_BATCH });
const valueSize = /* @__PURE__ */ optional(count);

export const head: Codec<Head> = /* @__PURE__ */ struct({ root: node, size: count });

export const proof: Codec<Proof> = /* @__PURE__ */ struct({ index: count, path });

export const batchProof: Codec<BatchProof> = /* @__PURE__ */ struct({
  indices: /* @__PURE__ */ array(count, { max: MAX_BATCH }),
  path: nodes,
});

export const consistencyProof: Codec<ConsistencyProof> = /* @__PURE__ */ struct({ path });

/** A proof of @x/tree/openzeppelin, which is its siblings alone. */
export const siblings: Codec<Uint8Array[]> = path;

export const multiProof: Codec<MultiProof> = /* @__PURE__ */ struct({
  leaves: nodes,
  proof: nodes,
  proofFlags: /* @__PURE__ */ array(boolean, { max: 2 * MAX_BATCH }),
});

export const treeData: Codec<TreeData> = /* @__PURE__ */ struct({
  version: count,
  scheme: name,
  hash: name,
  valueSize,
  size: count,
  leaves: /* @__PURE__ */ bytes(),
  root: node,
});

export const rangeData: Codec<RangeData> = /* @__PURE__ */ struct({
  version: count,
  scheme: name,
  hash: name,
  valueSize,
  begin: count,
  end: count,
  nodes: path,
});
