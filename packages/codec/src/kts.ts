// The data of @x/kts, declared again because neither package depends on the other.
import type { Codec } from './schema/codec.js';
import { array } from './schema/collections.js';
import { uint } from './schema/integers.js';
import { refined } from './schema/modifiers.js';
import { fixedBytes, string } from './schema/scalars.js';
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
