import { readFileSync } from 'node:fs';
import { assertStateProof, hashMessage, stateProofCodec, verifyStateProof } from '@x/stateproof';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { concat, failure, flipped, hex, publicData } from '../../../presets/testing.js';
import * as vector from './vectors.js';

const betanet = publicData('algorand-betanet');
const madeUp = () => ({
  statement: { ...vector.trust, round: 512, messageHash: hashMessage(vector.message) },
  encoded: vector.proof,
});

function real() {
  const json = (name) => JSON.parse(readFileSync(`${betanet}/${name}.json`, 'utf8'));
  const statement = {
    votersCommitment: Buffer.from(json('previousVotersCommitment'), 'base64'),
    lnProvenWeight: 2334949,
    round: 20134400,
    messageHash: Uint8Array.from(json('stateProofMessageHash')),
  };
  return { statement, encoded: readFileSync(`${betanet}/stateProof.msgp`) };
}

describe.skipIf(!betanet)('the proof from betanet', () => {
  test('holds for the rounds of one key lifetime', () => {
    const { statement, encoded } = real();
    expect(assertStateProof(statement, encoded)).toEqual({ signedWeight: 9910111063270494n });
    const verdicts = [20134399, 20134400, 20134655n, 20134656].map((round) =>
      verifyStateProof({ ...statement, round }, encoded),
    );
    expect(verdicts).toEqual([false, true, true, false]);
  });

  test('is written back as it came', () => {
    const { encoded } = real();
    const proof = stateProofCodec.unmarshal(encoded);
    expect([proof.positions.length, proof.reveals.size]).toEqual([148, 20]);
    expect(hex(stateProofCodec.marshal(proof))).toBe(hex(encoded));
  });
});

const flip = (holder, name, at = 0) => Object.assign(holder, { [name]: flipped(holder[name], at) });
const otherPosition = ({ positions }) => positions.find((position) => position !== positions[0]);

/** Each changes one thing in the `proof`, its `first` reveal, that reveal's `signature`, or what is `trusted`. */
const CHANGES = [
  ['the signed weight', 'wrong-weight', ({ proof }) => proof.signedWeight++],
  ['the proven weight, lowered', 'wrong-weight', ({ trusted }) => trusted.lnProvenWeight--],
  ['the proven weight, raised', 'insufficient-weight', ({ trusted }) => (trusted.lnProvenWeight = 2_400_000)],
  ['no signed weight', 'insufficient-weight', ({ proof }) => (proof.signedWeight = 0)],
  ['the last coin removed', 'insufficient-weight', ({ proof }) => proof.positions.pop()],
  [
    'no coins or reveals',
    'insufficient-weight',
    ({ proof }) => Object.assign(proof, { positions: [], reveals: new Map() }),
  ],
  ["a voter's weight", 'participants-not-committed', ({ first }) => first.participant.weight++],
  ["a voter's lifetime", 'participants-not-committed', ({ first }) => first.participant.verifier.keyLifetime++],
  ["a voter's key", 'participants-not-committed', ({ first }) => flip(first.participant.verifier, 'commitment')],
  ["a slot's weight", 'slots-not-committed', ({ first }) => first.slot.weightBefore++],
  ['a position', 'wrong-position', ({ proof }) => (proof.positions[0] = otherPosition(proof))],
  ['a position, to one not revealed', 'missing-reveal', ({ proof }) => (proof.positions[0] = 2n ** 63n)],
  ['a reveal removed', 'missing-reveal', ({ proof }) => proof.reveals.delete(proof.positions[0])],
  ['a reveal added', 'unused-reveal', ({ proof, first }) => proof.reveals.set(5000n, first)],
  ['a Falcon signature', 'invalid-signature', ({ signature }) => flip(signature, 'signature', 100)],
  ['a Falcon key', 'invalid-signature', ({ signature }) => flip(signature, 'publicKey', 100)],
  ["a signature's index", 'invalid-signature', ({ signature }) => (signature.index ^= 1n)],
  ["a signature's path", 'invalid-signature', ({ signature }) => flip(signature.proof.path, 0)],
  ["a signature's salt", 'salt-version-mismatch', ({ signature }) => flip(signature, 'signature', 1)],
  ["a signature's hash type", 'malformed-signature', ({ signature }) => (signature.proof.hashType = 3)],
  ["a signature's depth", 'malformed-signature', ({ signature }) => signature.proof.depth++],
  ["the slots' path", 'slots-not-committed', ({ proof }) => flip(proof.slotProof.path, 0)],
  ["the slots' path, longer", 'slots-not-committed', ({ proof }) => proof.slotProof.path.push(new Uint8Array(64))],
  ["the voters' path", 'participants-not-committed', ({ proof }) => flip(proof.participantProof.path, 0)],
  ["the voters' path, shorter", 'participants-not-committed', ({ proof }) => proof.participantProof.path.pop()],
  ["the slots' commitment", 'slots-not-committed', ({ proof }) => flip(proof, 'slotCommitment')],
  ['the voters', 'wrong-voters', ({ trusted }) => flip(trusted, 'votersCommitment')],
  ['the message', 'wrong-message', ({ trusted }) => flip(trusted, 'messageHash')],
  ['the round', 'wrong-round', ({ trusted }) => trusted.round--],
  ['the salt version', 'unknown-salt-version', ({ proof }) => (proof.saltVersion = 1)],
  ["the slots' hash type", 'wrong-hash-type', ({ proof }) => (proof.slotProof.hashType = 2)],
  ["the voters' hash type", 'wrong-hash-type', ({ proof }) => (proof.participantProof.hashType = 3)],
  ['a short commitment', 'wrong-commitment-size', ({ proof }) => (proof.slotCommitment = new Uint8Array(32))],
  ['a short sibling', 'wrong-sibling-size', ({ proof }) => (proof.slotProof.path[0] = new Uint8Array(32))],
  ['a missing sibling', 'wrong-sibling-size', ({ proof }) => (proof.participantProof.path[0] = new Uint8Array(0))],
  ['a depth', 'depth-mismatch', ({ proof }) => proof.slotProof.depth++],
  ['a depth of 21', 'tree-too-deep', ({ proof }) => (proof.participantProof.depth = 21)],
  ['voters of 32 bytes', 'invalid-trust', ({ trusted }) => (trusted.votersCommitment = new Uint8Array(32))],
  ['a rounded round', 'invalid-trust', ({ trusted }) => (trusted.round = 2 ** 60)],
  [
    'each position doubled, in deeper trees',
    'participants-not-committed',
    ({ proof }) => {
      proof.positions = proof.positions.map((position) => 2n * position);
      proof.reveals = new Map([...proof.reveals].map(([position, reveal]) => [2n * position, reveal]));
      proof.participantProof.depth = ++proof.slotProof.depth;
    },
  ],
];

for (const [name, load, isThere] of [
  ['made-up', madeUp, true],
  ['real', real, betanet],
]) {
  test.skipIf(!isThere).each(CHANGES)(`the ${name} proof with a change to %s is %s`, (_, code, change) => {
    const { statement: trusted, encoded } = load();
    const proof = stateProofCodec.unmarshal(encoded);
    const first = proof.reveals.get(proof.positions[0]);
    change({ proof, first, signature: first.slot.signature, trusted });
    const changed = stateProofCodec.marshal(proof);
    expect(() => assertStateProof(trusted, changed)).toThrow(failure(code));
    expect(verifyStateProof(trusted, changed)).toBe(false);
  });
}

test('what is not a canonical proof is false', () => {
  const { statement, encoded } = madeUp();
  expect(verifyStateProof(statement, encoded)).toBe(true);
  const longer = concat(encoded, Uint8Array.of(0));
  for (const other of [
    undefined,
    null,
    'text',
    {},
    new Uint8Array(0),
    encoded.slice(0, -1),
    longer,
    new Uint8Array(9e6),
  ]) {
    expect(() => assertStateProof(statement, other)).toThrow(failure('malformed-proof'));
    expect(verifyStateProof(statement, other)).toBe(false);
  }
});

test('no byte of a proof can be changed', () => {
  const { statement, encoded } = madeUp();
  // Most bytes are in signatures. The structure is at both ends.
  const place = fc.oneof(fc.nat(encoded.length - 1), fc.nat(600), fc.integer({ min: -300, max: -1 }));
  const isRefused = (at, mask) => !verifyStateProof(statement, encoded.with(at, encoded.at(at) ^ mask));
  fc.assert(fc.property(place, fc.integer({ min: 1, max: 255 }), isRefused), { numRuns: 300 });
});
