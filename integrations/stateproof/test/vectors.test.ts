import { sha256, sumhash512 } from '@x/hash';
import { hashMessage, lnOfWeight, messageCodec, stateProofCodec } from '@x/stateproof';
import { algorandVector, MerkleTree } from '@x/tree';
import { expect, test } from 'vitest';
import { failure, fixture, hex, unhex } from '../../../presets/testing.js';
import { coinSeed, headerLeaf, participantLeaf } from '../src/preimages.js';
import { areEnoughCoins, drawCoins } from '../src/weights.js';
import { message, proof, vectors } from './vectors.js';

const { chain } = vectors;

test('the logarithm of a weight', () => {
  for (const { weight, ln } of vectors.ln) expect(lnOfWeight(BigInt(weight))).toBe(BigInt(ln));
  expect(lnOfWeight(Number(chain.provenWeight))).toBe(BigInt(chain.lnProvenWeight));
  for (const weight of [0, -1, 1.5, 2 ** 53, 2n ** 64n])
    expect(() => lnOfWeight(weight)).toThrow(failure('invalid-weight'));
});

test.each(vectors.weights)('$positions coins for a signed weight of $signedWeight', (vector) => {
  const { positions, signedWeight, lnProvenWeight, strengthTarget, accepted } = vector;
  expect(areEnoughCoins(positions, BigInt(signedWeight), BigInt(lnProvenWeight), strengthTarget)).toBe(accepted);
});

test.each(vectors.coins)('the coins for a signed weight of $signedWeight', (vector) => {
  const statement = {
    votersCommitment: unhex(vector.votersCommitment),
    lnProvenWeight: BigInt(vector.lnProvenWeight),
    messageHash: unhex(vector.messageHash),
  };
  const seed = coinSeed(statement, unhex(vector.sigCommit), BigInt(vector.signedWeight));
  expect(hex(seed)).toBe(vector.seed);
  expect(drawCoins(seed, BigInt(vector.signedWeight), vector.coins.length).map(String)).toEqual(vector.coins);
});

test.each([...vectors.lightHeaders, chain.lightHeader])('the light header of round $round', (vector) => {
  const fields = ['seed', 'blockHash', 'genesisHash', 'txnCommitment'];
  const header = Object.fromEntries(fields.map((name) => [name, unhex(vector[name] ?? '00'.repeat(32))]));
  const leaf = headerLeaf({ ...header, round: BigInt(vector.round) });
  expect([hex(leaf), hex(sha256.digest(leaf))]).toEqual([vector.leafPreimage, vector.leafHash]);
});

test('the participants and their commitment', () => {
  const leaves = chain.participants.map(({ weight, keyLifetime, commitment }) =>
    participantLeaf({
      weight: BigInt(weight),
      verifier: { keyLifetime: BigInt(keyLifetime), commitment: unhex(commitment) },
    }),
  );
  expect(leaves.map(hex)).toEqual(chain.participants.map(({ leafPreimage }) => leafPreimage));
  expect(hex(MerkleTree.create(leaves, { scheme: algorandVector(sumhash512) }).root)).toBe(chain.votersCommitment);
});

test('the message and the proof, in msgpack and through JSON', () => {
  expect(hex(messageCodec.marshal(message))).toBe(chain.message.msgpack);
  expect(hex(hashMessage(message))).toBe(chain.message.hash);
  const json = JSON.stringify(stateProofCodec.toJSON(stateProofCodec.unmarshal(proof)));
  expect(hex(stateProofCodec.marshal(stateProofCodec.fromJSON(JSON.parse(json))))).toBe(chain.stateProofMsgpack);
});

test.each(fixture(import.meta.url, 'msgpack-strictness.json').cases)('strictness of $type: $name', (vector) => {
  const codec = { StateProof: stateProofCodec, Message: messageCodec }[vector.type];
  const input = vector.input + (vector.thenRepeat?.bytes.repeat(vector.thenRepeat.count) ?? '');
  const again = () => hex(codec.marshal(codec.unmarshal(unhex(input))));
  if (vector.accepted && vector.canonical) expect(again()).toBe(input);
  else expect(again).toThrow(expect.objectContaining({ name: 'MerkleError' }));
});
