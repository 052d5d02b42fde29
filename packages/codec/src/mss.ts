// The data of Algorand's Merkle signatures, with go-algorand's keys and limits.
import { CT_SIZE, type HashableCodec, proofForm, publicKeyForm, signatureForm, withHashable } from './mss/hashable.js';
import type {
  CommittablePublicKey,
  KeyPair,
  KeyRoundPair,
  Loose,
  Proof,
  Signature,
  SignerContext,
  Tree,
  Verifier,
} from './mss/types.js';
import type { Codec } from './schema/codec.js';
import { array } from './schema/collections.js';
import { uint, uint64 } from './schema/integers.js';
import { nilWhenEmpty } from './schema/modifiers.js';
import { boolean, bytes, fixedBytes } from './schema/scalars.js';
import { struct, wrapped } from './schema/struct.js';

export type * from './mss/types.js';
export type { HashableCodec };

const hashType = /* @__PURE__ */ wrapped('t', /* @__PURE__ */ uint({ max: 3 }));
const digest = /* @__PURE__ */ nilWhenEmpty(/* @__PURE__ */ bytes({ max: 64 }));
const level = /* @__PURE__ */ nilWhenEmpty(/* @__PURE__ */ array(digest, { max: 65_536 }));
const publicKey = /* @__PURE__ */ fixedBytes(1793);
const falconVerifier = /* @__PURE__ */ wrapped('k', publicKey);

export const verifier: Codec<Verifier, Loose<Verifier>> = /* @__PURE__ */ struct({
  commitment: ['cmt', /* @__PURE__ */ fixedBytes(64)],
  keyLifetime: ['lf', uint64],
});

/** For one leaf or several. Only a proof for one leaf has a hashable form. */
export const proof: HashableCodec<Proof> = /* @__PURE__ */ withHashable(
  /* @__PURE__ */ struct({
    hashType: ['hsh', hashType],
    path: ['pth', /* @__PURE__ */ array(digest, { max: 32_768 })],
    depth: ['td', /* @__PURE__ */ uint({ max: 255 })],
  }),
  proofForm,
);

export const signature: HashableCodec<Signature, Loose<Signature>> = /* @__PURE__ */ withHashable(
  /* @__PURE__ */ struct({
    signature: ['sig', /* @__PURE__ */ bytes({ max: CT_SIZE })],
    index: ['idx', uint64],
    proof: ['prf', proof],
    publicKey: ['vkey', falconVerifier],
  }),
  signatureForm,
);

export const tree: Codec<Tree, Loose<Tree>> = /* @__PURE__ */ struct({
  hashType: ['hsh', hashType],
  levels: ['lvls', /* @__PURE__ */ array(level, { max: 17 })],
  size: ['nl', uint64],
  vectorCommitment: ['vc', boolean],
});

export const signerContext: Codec<SignerContext, Loose<SignerContext>> = /* @__PURE__ */ struct({
  firstValid: ['fv', uint64],
  keyLifetime: ['iv', uint64],
  tree,
});

/** go-algorand's FalconSigner. Every form holds the private key in the clear. */
export const keyPair: Codec<KeyPair> = /* @__PURE__ */ struct({
  publicKey: ['pk', publicKey],
  secretKey: ['sk', /* @__PURE__ */ fixedBytes(2305)],
});

export const keyRoundPair: Codec<KeyRoundPair, Loose<KeyRoundPair>> = /* @__PURE__ */ struct({
  round: ['rnd', uint64],
  key: keyPair,
});

/** Its hashable form is a leaf's whole preimage, "KP" included. go-algorand has no msgpack for it. */
export const committablePublicKey: HashableCodec<
  CommittablePublicKey,
  Loose<CommittablePublicKey>
> = /* @__PURE__ */ withHashable(
  /* @__PURE__ */ struct({ publicKey: ['vkey', falconVerifier], round: ['rnd', uint64] }),
  publicKeyForm,
);
