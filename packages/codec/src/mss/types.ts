// The plain data of @x/mss, declared again because neither package depends on the other.
import type { Uint64 } from '../schema/integers.js';

/** A value as codecs take it: a number will do for each bigint. */
export type Loose<Value> = Value extends bigint
  ? Uint64
  : Value extends Uint8Array
    ? Value
    : { [Name in keyof Value]: Loose<Value[Name]> };

export interface Verifier {
  commitment: Uint8Array;
  keyLifetime: bigint;
}

export interface Proof {
  hashType: number;
  /** The siblings, leaf end first. A missing one is empty. */
  path: Uint8Array[];
  depth: number;
}

export interface Signature {
  /** Falcon's, compressed. */
  signature: Uint8Array;
  index: bigint;
  proof: Proof;
  publicKey: Uint8Array;
}

export interface Tree {
  hashType: number;
  levels: Uint8Array[][];
  size: bigint;
  vectorCommitment: boolean;
}

export interface SignerContext {
  firstValid: bigint;
  keyLifetime: bigint;
  tree: Tree;
}

export interface KeyPair {
  publicKey: Uint8Array;
  secretKey: Uint8Array;
}

export interface KeyRoundPair {
  round: bigint;
  key: KeyPair;
}

export interface CommittablePublicKey {
  publicKey: Uint8Array;
  round: bigint;
}
