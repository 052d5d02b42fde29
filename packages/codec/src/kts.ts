// The data of @x/kts, declared again because neither package depends on the other.
import type { Codec } from './schema/codec.js';
import { array } from './schema/collections.js';
import { uint } from './schema/integers.js';
import { refined } from './schema/modifiers.js';
import { bytes, fixedBytes, string } from './schema/scalars.js';
import { optional, struct } from './schema/struct.js';

export interface Schedule {
  start: number;
  interval: number;
}

export interface PublicKey {
  nonce: Uint8Array;
  anchor: Uint8Array;
  uses: number;
  schedule?: Schedule;
}

export interface Signature {
  slot: number;
  salt: Uint8Array;
  values: Uint8Array;
}

export interface Position {
  next: number;
  link: Uint8Array;
}

export interface IotaPublicKey {
  root: string;
  securityLevel: number;
  depth: number;
}

export interface IotaSignature {
  leafIndex: number;
  fragments: string[];
  auditPath: string[];
}

const MAX_USES = 1_048_576;
const CHAIN_VALUES_SIZE = 1088;
const MAX_LEVEL = 3;
const MAX_DEPTH = 32;
const MAX_LEAF = 0xffff_ffff;
/** Bare and in HSS form, for digests of 24 and 32 bytes. */
const LMS_KEY_SIZES = [48, 52, 56, 60];
/** One bare tree of height 5 and width 8, and eight levels of height 25 and width 1. */
const MIN_LMS_SIGNATURE = 780;
const MAX_LMS_SIGNATURE = 74_988;

function positive(max?: number): Codec<number> {
  return refined(uint({ max }), (value) => value > 0, 'must be 1 or more');
}

function trytes(length: number): Codec<string> {
  const holds = (text: string): boolean => text.length === length && /^[9A-Z]*$/.test(text);
  return refined(string({ max: length }), holds, `must be ${length} trytes, each 9 or A to Z`);
}

const digest = /* @__PURE__ */ fixedBytes(32);
const slot = /* @__PURE__ */ uint({ max: MAX_USES });
const iotaNode = /* @__PURE__ */ trytes(81);

export const schedule: Codec<Schedule> = /* @__PURE__ */ struct({
  start: /* @__PURE__ */ uint(),
  interval: /* @__PURE__ */ positive(),
});

export const publicKey: Codec<PublicKey> = /* @__PURE__ */ struct({
  nonce: /* @__PURE__ */ fixedBytes(16),
  anchor: digest,
  uses: /* @__PURE__ */ positive(MAX_USES),
  schedule: /* @__PURE__ */ optional(schedule),
});

export const signature: Codec<Signature> = /* @__PURE__ */ struct({
  slot,
  salt: digest,
  values: /* @__PURE__ */ fixedBytes(CHAIN_VALUES_SIZE),
});

export const position: Codec<Position> = /* @__PURE__ */ struct({ next: slot, link: digest });

export const iotaPublicKey: Codec<IotaPublicKey> = /* @__PURE__ */ struct({
  root: iotaNode,
  securityLevel: /* @__PURE__ */ positive(MAX_LEVEL),
  depth: /* @__PURE__ */ uint({ max: MAX_DEPTH }),
});

export const iotaSignature: Codec<IotaSignature> = /* @__PURE__ */ struct({
  leafIndex: /* @__PURE__ */ uint({ max: MAX_LEAF }),
  fragments: /* @__PURE__ */ array(/* @__PURE__ */ trytes(2187), { max: MAX_LEVEL }),
  auditPath: /* @__PURE__ */ array(iotaNode, { max: MAX_DEPTH }),
});

/** The bytes of RFC 8554, whole. Only their number is checked. */
export const lmsPublicKey: Codec<Uint8Array> = /* @__PURE__ */ refined(
  /* @__PURE__ */ bytes({ max: 60 }),
  (key) => LMS_KEY_SIZES.includes(key.length),
  'must have 48, 52, 56 or 60 bytes',
);

export const lmsSignature: Codec<Uint8Array> = /* @__PURE__ */ refined(
  /* @__PURE__ */ bytes({ max: MAX_LMS_SIGNATURE }),
  (value) => value.length >= MIN_LMS_SIGNATURE,
  'must have at least 780 bytes',
);
