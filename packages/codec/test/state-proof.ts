// Algorand's state proof types, described as a user of the package would.
import { array, bytes, fixedBytes, map, refined, struct, uint, uint64 } from '@x/codec';
import { proof, signature, verifier } from '@x/codec/mss';

const participant = struct({
  verifier: ['p', refined(verifier, (value) => !verifier.isZero(value), 'must not be empty')],
  weight: ['w', uint64],
});
const slot = struct({ weightBefore: ['l', uint64], signature: ['s', signature] });

export const stateProof = struct({
  slotCommitment: ['c', bytes({ max: 64 })],
  signedWeight: ['w', uint64],
  slotProof: ['S', proof],
  participantProof: ['P', proof],
  saltVersion: ['v', uint({ max: 255 })],
  reveals: ['r', map(uint64, struct({ participant: ['p', participant], slot: ['s', slot] }), { max: 640 })],
  positions: ['pr', array(uint64, { max: 640 })],
});

export const message = struct({
  blockHeadersCommitment: ['b', bytes({ max: 32 })],
  votersCommitment: ['v', bytes({ max: 64 })],
  lnProvenWeight: ['P', uint64],
  firstAttestedRound: ['f', uint64],
  lastAttestedRound: ['l', uint64],
});

export const lightBlockHeader = struct({
  seed: ['0', fixedBytes(32)],
  blockHash: ['1', fixedBytes(32)],
  round: ['r', uint64],
  genesisHash: ['gh', fixedBytes(32)],
  txnCommitment: ['tc', refined(bytes({ max: 32 }), ({ length }) => length === 32, 'must have 32 bytes')],
});
