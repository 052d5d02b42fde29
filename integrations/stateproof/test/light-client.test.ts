import { clientStateCodec, LightClient } from '@x/stateproof';
import { beforeAll, describe, expect, test } from 'vitest';
import { concat, failure, fixture, flipped, seededBytes, unhex } from '../../../presets/testing.js';
import { makeInterval, makeVoters, prove } from './network.js';
import { claim, message, proof, trust } from './vectors.js';

function advanced() {
  const client = new LightClient(trust);
  client.advance(message, proof);
  return client;
}

test("go-algorand's interval leads to its header and transaction", () => {
  const client = new LightClient(trust);
  expect(client.verifyTransaction(claim)).toBe(false);
  expect(client.advance(message, proof)).toEqual({
    firstAttestedRound: 257n,
    lastAttestedRound: 512n,
    signedWeight: 10_000_000_000_000_001n,
  });
  expect([client.verifyHeader(claim), client.verifyTransaction(claim)]).toEqual([true, true]);
});

test.each([
  ['blockHeadersCommitment', flipped(message.blockHeadersCommitment), 'wrong-message'],
  ['votersCommitment', flipped(message.votersCommitment), 'wrong-message'],
  ['votersCommitment', new Uint8Array(0), 'malformed-message'],
  ['lnProvenWeight', 0, 'wrong-message'],
  ['lastAttestedRound', 513, 'wrong-message'],
  ['lastAttestedRound', 511, 'wrong-round'],
  ['lastAttestedRound', 256, 'invalid-interval'],
  ['lastAttestedRound', 2n ** 64n - 1n, 'invalid-interval'],
  ['firstAttestedRound', 258, 'out-of-order'],
])('a message with another %s changes nothing (%#)', (name, value, code) => {
  const client = new LightClient(trust);
  const before = client.toData();
  expect(() => client.advance({ ...message, [name]: value }, proof)).toThrow(failure(code));
  expect(client.toData()).toEqual(before);
});

const { headerProof, transactionProof, txid, blockHash } = claim;
const inHeader = (change) => ({ headerProof: { ...headerProof, ...change } });
const inTransaction = (change) => ({ transactionProof: { ...transactionProof, ...change } });

test.each([
  ['not-included', { txid: flipped(txid) }],
  ['not-included', { genesisHash: flipped(claim.genesisHash) }],
  ['not-included', { blockHash: flipped(blockHash) }],
  ['not-included', { blockHash: undefined, seed: blockHash }],
  ['not-included', { round: 301, ...inHeader({ index: 44 }) }],
  ['not-included', inHeader({ proof: flipped(headerProof.proof, 255) })],
  ['not-included', inTransaction({ index: 0 })],
  ['not-included', inTransaction({ proof: flipped(transactionProof.proof) })],
  ['not-included', inTransaction({ stibHash: flipped(transactionProof.stibHash) })],
  ['wrong-header-proof', { round: 301 }],
  ['wrong-header-proof', inHeader({ treeDepth: 7, proof: headerProof.proof.slice(32) })],
  ['round-not-attested', { round: 256 }],
  ['round-not-attested', { round: 556 }],
  ['malformed-response', inTransaction({ index: 2, treeDepth: 3 })],
  ['malformed-response', inTransaction({ index: 5 })],
  ['malformed-response', inTransaction({ treeDepth: 2 ** 40 })],
  ['malformed-response', inHeader({ proof: headerProof.proof.slice(1) })],
  ['malformed-response', { headerProof: null }],
  [
    'invalid-claim',
    { txid: txid.slice(0, 31), ...inTransaction({ stibHash: concat(txid.slice(31), transactionProof.stibHash) }) },
  ],
  ['invalid-claim', { txid: 'A'.repeat(52) }],
  ['invalid-claim', { blockHash: undefined }],
  ['invalid-claim', { seed: blockHash }],
  ['invalid-claim', { round: 300.5 }],
])('a changed transaction claim is %s (%#)', (code, change) => {
  const client = advanced();
  expect(() => client.assertTransaction({ ...claim, ...change })).toThrow(failure(code));
  expect(client.verifyTransaction({ ...claim, ...change })).toBe(false);
});

test('a header with other transactions is refused', () => {
  expect(advanced().verifyHeader({ ...claim, txnCommitment: flipped(claim.txnCommitment) })).toBe(false);
});

test('a client shares no memory with its caller', () => {
  const [ownTrust, ownMessage] = structuredClone([trust, message]);
  const client = new LightClient(ownTrust);
  ownTrust.votersCommitment.fill(0);
  client.advance(ownMessage, proof);
  ownMessage.blockHeadersCommitment.fill(0);
  client.toData().intervals[0].blockHeadersCommitment.fill(0);
  expect(client.verifyTransaction(claim)).toBe(true);
});

test('a state of version 1 opens, from JSON and from msgpack', () => {
  const { json, msgpack } = fixture(import.meta.url, 'client-state-v1.json');
  for (const data of [clientStateCodec.fromJSON(json), clientStateCodec.unmarshal(unhex(msgpack))]) {
    expect(data).toEqual(advanced().toData());
    expect(LightClient.fromData(data).verifyTransaction(claim)).toBe(true);
  }
});

test('a damaged state is refused', () => {
  const data = advanced().toData();
  const [interval] = data.intervals;
  for (const change of [
    { version: 2 },
    { nextRound: 514n },
    { votersCommitment: new Uint8Array(63) },
    { intervals: undefined },
    { intervals: [null] },
    { intervals: [interval, interval] },
    { intervals: [{ ...interval, firstAttestedRound: 600n }] },
  ]) {
    expect(() => LightClient.fromData({ ...data, ...change })).toThrow(failure('invalid-data'));
  }
  expect(() => new LightClient({ ...trust, nextRound: undefined })).toThrow(failure('invalid-trust'));
});

describe('on a private network', () => {
  let early;
  let late;
  let intervals;
  const start = () => new LightClient({ ...early.trust, nextRound: 1 });
  const accept = (client, at) => client.advance(intervals[at].message, intervals[at].proof);

  beforeAll(async () => {
    early = await makeVoters([2n ** 58n, 2n ** 57n, 1n]);
    late = await makeVoters([1000n]);
    intervals = [
      [early, makeInterval(1, 16, late)],
      [late, makeInterval(17, 17, early)],
      [early, makeInterval(18, 70, late)],
    ].map(([voters, interval]) => ({ ...interval, proof: prove(voters, interval.message) }));
  });

  test('intervals of any length follow in order, and every earlier transaction still verifies', () => {
    let client = start();
    for (const at of intervals.keys()) {
      for (const other of intervals.keys())
        if (other !== at) expect(() => accept(client, other)).toThrow(failure('out-of-order'));
      accept(client, at);
      client = LightClient.fromData(clientStateCodec.unmarshal(clientStateCodec.marshal(client.toData())));
      for (const [other, { claims }] of intervals.entries()) {
        for (const one of claims)
          expect([client.verifyHeader(one), client.verifyTransaction(one)]).toEqual([other <= at, other <= at]);
      }
    }
    client.forgetBefore(17);
    expect([client.firstRound, client.nextRound]).toEqual([17n, 71n]);
    expect(intervals.map(({ claims }) => client.verifyTransaction(claims[0]))).toEqual([false, true, true]);
  });

  test('voters whose turn is over cannot sign', () => {
    const client = start();
    accept(client, 0);
    const { message } = intervals[1];
    expect(() => client.advance(message, prove(early, message))).toThrow(failure('wrong-voters'));
  });

  test.each([
    ['a third of the weight signs', 'insufficient-weight', { signers: [1, 2] }],
    ['a third signs, and claims it all', 'wrong-weight', { signers: [1, 2], signedWeight: 3n * 2n ** 57n }],
    ['a twelfth is missing', 'wrong-position', { signers: [0], signedWeight: 2n ** 58n + 2n ** 55n }],
    ['a true reveal has no coin', 'unused-reveal', { alsoReveal: [2] }],
    ['the slots have a deeper tree', 'depth-mismatch', { spareSlots: 2 }],
    ['the signed weight is understated', 'weight-overflow', { signedWeight: 3n * 2n ** 57n - 1n }],
  ])('when %s, the proof is %s', (_, code, options) => {
    const { message } = intervals[0];
    expect(() => start().advance(message, prove(early, message, options))).toThrow(failure(code));
  });

  test('a transaction is not in another block', () => {
    const client = start();
    accept(client, 0);
    const [one, other] = [intervals[0].claims[0], intervals[0].claims.at(-1)];
    expect(client.verifyTransaction({ ...one, txid: other.txid, transactionProof: other.transactionProof })).toBe(
      false,
    );
    expect(client.verifyTransaction({ ...one, txid: seededBytes(32, 5) })).toBe(false);
  });
});
