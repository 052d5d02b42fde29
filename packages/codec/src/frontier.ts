// The data of @x/frontier, declared again because neither package depends on the other.
import type { Codec } from './schema/codec.js';
import { array } from './schema/collections.js';
import { uint } from './schema/integers.js';
import { refined } from './schema/modifiers.js';
import { boolean, bytes, fixedBytes } from './schema/scalars.js';
import { optional, struct } from './schema/struct.js';

export { type Head, head } from './tree.js';

export interface AbsenceProof {
  prefix: Uint8Array;
  index: number;
  path: Uint8Array[];
  blind?: Uint8Array;
}

export interface SetProof {
  member: boolean;
  path: Uint8Array[];
  other?: Uint8Array;
}

export interface PrivateHead {
  root: Uint8Array;
  publicKey: Uint8Array;
  capacity: number;
}

export interface PrivateProof {
  member: boolean;
  vrf: Uint8Array;
  path: Uint8Array[];
  other?: Uint8Array;
}

const digest = /* @__PURE__ */ bytes({ max: 255 });
// A sibling for each bit of a 64-byte key.
const path = /* @__PURE__ */ array(digest, { max: 512 });

export const absenceProof: Codec<AbsenceProof> = /* @__PURE__ */ struct({
  prefix: /* @__PURE__ */ bytes({ max: 65_535 }),
  index: /* @__PURE__ */ uint(),
  path,
  blind: /* @__PURE__ */ optional(/* @__PURE__ */ fixedBytes(32)),
});

export const setProof: Codec<SetProof> = /* @__PURE__ */ struct({
  member: boolean,
  path,
  other: /* @__PURE__ */ optional(digest),
});

/** Unlike `fixedBytes`, this is never left out, so that no other kind of head or proof decodes as a private one. */
function required(size: number): Codec<Uint8Array> {
  return refined(bytes({ max: size }), (value) => value.length === size, `must have ${size} bytes`);
}

const key = /* @__PURE__ */ required(32);

export const privateHead: Codec<PrivateHead> = /* @__PURE__ */ struct({
  root: key,
  publicKey: key,
  capacity: /* @__PURE__ */ refined(/* @__PURE__ */ uint(), (capacity) => capacity > 0, 'must be at least 1'),
});

export const privateProof: Codec<PrivateProof> = /* @__PURE__ */ struct({
  member: boolean,
  vrf: /* @__PURE__ */ required(80),
  path: /* @__PURE__ */ array(/* @__PURE__ */ bytes({ max: 32 }), { max: 256 }),
  other: /* @__PURE__ */ optional(key),
});
