// The plain data of the scheme. @x/codec/mss declares the same shapes.
import type { KeyPair } from './falcon/keygen/key-pair.js';

/** A bigint, or a number that is a safe integer. */
export type Uint64 = bigint | number;

/** The long-term public key. */
export interface Verifier {
  commitment: Uint8Array;
  keyLifetime: bigint;
}

/** A `Verifier` as functions take it. */
export interface VerifierInput {
  commitment: Uint8Array;
  keyLifetime: Uint64;
}

export interface Proof {
  hashType: number;
  /** The siblings, leaf end first. */
  path: Uint8Array[];
  depth: number;
}

export interface Signature {
  /** The compressed Falcon signature of the bare message. */
  signature: Uint8Array;
  index: bigint;
  proof: Proof;
  publicKey: Uint8Array;
}

/** A `Signature` as functions take it. */
export interface SignatureInput extends Omit<Signature, 'index'> {
  index: Uint64;
}

export interface Tree {
  hashType: number;
  /** The leaves first, by position and with padding. */
  levels: Uint8Array[][];
  size: bigint;
  vectorCommitment: boolean;
}

/** All that a signer needs besides its keys. None of it is secret. */
export interface SignerContext {
  firstValid: bigint;
  keyLifetime: bigint;
  tree: Tree;
}

/** A `SignerContext` as functions take it. */
export interface SignerContextInput {
  firstValid: Uint64;
  keyLifetime: Uint64;
  tree: Omit<Tree, 'size'> & { size: Uint64 };
}

export interface KeyRoundPair {
  round: bigint;
  key: KeyPair;
}

/** What one leaf commits to. */
export interface CommittablePublicKey {
  publicKey: Uint8Array;
  round: bigint;
}
