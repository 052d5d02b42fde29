// Algorand's state proof types, with go-algorand's msgpack keys and limits.
import { array, bytes, type Codec, fixedBytes, map, refined, struct, type Uint64, uint, uint64 } from '@x/codec';
import { type Loose, type Proof, proof, type Signature, signature, type Verifier, verifier } from '@x/codec/mss';

export const MAX_POSITIONS = 640;
export const SUMHASH_SIZE = 64;
export const SHA256_SIZE = 32;

export interface Participant {
  verifier: Verifier;
  weight: bigint;
}

export interface Reveal {
  participant: Participant;
  /** `weightBefore` is the weight of all who signed in earlier slots. */
  slot: { weightBefore: bigint; signature: Signature };
}

export interface StateProof {
  slotCommitment: Uint8Array;
  /** As the prover claims it. */
  signedWeight: bigint;
  slotProof: Proof;
  participantProof: Proof;
  saltVersion: number;
  /** By position, which is the same among the slots and the participants. */
  reveals: Map<bigint, Reveal>;
  /** The position that each coin falls on. */
  positions: bigint[];
}

/** What the voters sign for an interval of rounds. Its voters and weight are the trust for the next interval. */
export interface Message {
  blockHeadersCommitment: Uint8Array;
  votersCommitment: Uint8Array;
  lnProvenWeight: bigint;
  firstAttestedRound: bigint;
  lastAttestedRound: bigint;
}

/** Of `seed` and `blockHash`, the one that a header lacks is all zeros. */
export interface LightHeader {
  seed: Uint8Array;
  blockHash: Uint8Array;
  round: Uint64;
  genesisHash: Uint8Array;
  txnCommitment: Uint8Array;
}

const participant = struct({
  verifier: ['p', refined(verifier, (value) => !verifier.isZero(value), 'must not be empty')],
  weight: ['w', uint64],
});
const slot = struct({ weightBefore: ['l', uint64], signature: ['s', signature] });
const reveal = struct({ participant: ['p', participant], slot: ['s', slot] });

export const stateProofCodec: Codec<StateProof> = struct({
  slotCommitment: ['c', bytes({ max: SUMHASH_SIZE })],
  signedWeight: ['w', uint64],
  slotProof: ['S', proof],
  participantProof: ['P', proof],
  saltVersion: ['v', uint({ max: 255 })],
  reveals: ['r', map(uint64, reveal, { max: MAX_POSITIONS })],
  positions: ['pr', array(uint64, { max: MAX_POSITIONS })],
});

export const messageCodec: Codec<Message, Loose<Message>> = struct({
  blockHeadersCommitment: ['b', bytes({ max: SHA256_SIZE })],
  votersCommitment: ['v', bytes({ max: SUMHASH_SIZE })],
  lnProvenWeight: ['P', uint64],
  firstAttestedRound: ['f', uint64],
  lastAttestedRound: ['l', uint64],
});

export const lightHeaderCodec: Pick<Codec<LightHeader>, 'marshal'> = struct({
  seed: ['0', fixedBytes(SHA256_SIZE)],
  blockHash: ['1', fixedBytes(SHA256_SIZE)],
  round: ['r', uint64],
  genesisHash: ['gh', fixedBytes(SHA256_SIZE)],
  // Not of a fixed size, so that it is written even when all zeros.
  txnCommitment: ['tc', bytes({ max: SHA256_SIZE })],
});
