// The bytes that Algorand hashes. Each kind begins with an id of its own, so that none can pass for another.
import { type Loose, signature } from '@x/codec/mss';
import { concatBytes, sha256 } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import {
  type LightHeader,
  lightHeaderCodec,
  type Message,
  messageCodec,
  type Participant,
  type Reveal,
} from './wire.js';

const COIN_SEED_VERSION = 0;

/** What a state proof is checked against. */
export interface Statement {
  votersCommitment: Uint8Array;
  lnProvenWeight: bigint;
  round: bigint;
  messageHash: Uint8Array;
}

/** Integers are written as 64 bits, little-endian. */
function preimage(id: string, ...parts: (Uint8Array | bigint)[]): Uint8Array {
  const encoded = parts.map((part): Uint8Array => {
    if (typeof part !== 'bigint') return part;
    const word = new Uint8Array(8);
    new DataView(word.buffer).setBigUint64(0, part, true);
    return word;
  });
  return concatBytes(toBytes(id), ...encoded);
}

export function participantLeaf({ weight, verifier }: Participant): Uint8Array {
  return preimage('spp', weight, verifier.keyLifetime, verifier.commitment);
}

export function slotLeaf(slot: Reveal['slot']): Uint8Array {
  return preimage('sps', slot.weightBefore, signature.hashable(slot.signature));
}

export function coinSeed(statement: Statement, slotCommitment: Uint8Array, signedWeight: bigint): Uint8Array {
  const { votersCommitment, lnProvenWeight, messageHash } = statement;
  const version = Uint8Array.of(COIN_SEED_VERSION);
  return preimage('spc', version, votersCommitment, lnProvenWeight, slotCommitment, signedWeight, messageHash);
}

export function headerLeaf(header: LightHeader): Uint8Array {
  return preimage('B256', lightHeaderCodec.marshal(header));
}

export function transactionLeaf(txid: Uint8Array, stibHash: Uint8Array): Uint8Array {
  return preimage('TL', txid, stibHash);
}

/** The 32 bytes that the voters sign. */
export function hashMessage(message: Loose<Message>): Uint8Array {
  return sha256.digest(preimage('spm', messageCodec.marshal(message)));
}

/** The `txid` of a transaction's msgpack, without its signature. It is not the usual id, which uses SHA-512/256. */
export function hashTransaction(msgpack: Uint8Array): Uint8Array {
  return sha256.digest(preimage('TX', toBytes(msgpack)));
}
