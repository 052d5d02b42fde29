import * as codecs from '@x/codec/mss';
import { expect, test } from 'vitest';
import { failure, fixture, hex, unhex } from '../../../presets/testing.js';

const load = (name) => fixture(import.meta.url, `${name}.json`);

/** Checks both directions, and the way through JSON text. */
function expectEncoding(codec, value, msgpack) {
  expect(hex(codec.marshal(value))).toBe(msgpack);
  const json = JSON.stringify(codec.toJSON(codec.unmarshal(unhex(msgpack))));
  expect(json).toBe(JSON.stringify(codec.toJSON(value)));
  expect(hex(codec.marshal(codec.fromJSON(JSON.parse(json))))).toBe(msgpack);
  expect(codec.maxSize(value)).toBeGreaterThanOrEqual(msgpack.length / 2);
}

function decoded(codec, msgpack) {
  const value = codec.unmarshal(unhex(msgpack));
  expectEncoding(codec, value, msgpack);
  return value;
}

test.each(load('mss').cases)('keys and signatures: $name', (vector) => {
  const keyLifetime = BigInt(vector.keyLifetime);
  expectEncoding(codecs.verifier, { commitment: unhex(vector.commitment), keyLifetime }, vector.verifierMsgpack);
  if (vector.signerContextMsgpack) {
    const context = decoded(codecs.signerContext, vector.signerContextMsgpack);
    expect(context).toMatchObject({ firstValid: BigInt(vector.firstValid), keyLifetime });
    expect(context.tree).toMatchObject({ hashType: 1, vectorCommitment: true });
    expect(hex(context.tree.levels.at(-1)[0])).toBe(vector.commitment);
  }
  for (const entry of vector.keys ?? []) {
    const key = { publicKey: unhex(entry.publicKey), secretKey: unhex(entry.privateKey) };
    const round = BigInt(entry.round);
    expectEncoding(codecs.keyPair, key, entry.falconSignerMsgpack);
    expectEncoding(codecs.keyRoundPair, { round, key }, entry.keyRoundPairMsgpack);
    expect(hex(codecs.committablePublicKey.hashable({ publicKey: key.publicKey, round }))).toBe(entry.leafPreimage);
  }
  for (const entry of vector.signatures ?? []) {
    const signature = decoded(codecs.signature, entry.msgpack);
    expect(signature).toMatchObject({ index: BigInt(entry.index), proof: { hashType: 1, depth: entry.treeDepth } });
    if (entry.fixedLength) expect(hex(codecs.signature.hashable(signature))).toBe(entry.fixedLength);
  }
});

test.each(load('merklearray').trees)('a $hash tree of $size, vector commitment $vectorCommitment', (vector) => {
  const { hashType, vectorCommitment } = vector;
  if (vector.treeMsgpack) {
    expect(decoded(codecs.tree, vector.treeMsgpack)).toMatchObject({
      hashType,
      vectorCommitment,
      size: BigInt(vector.size),
    });
  }
  for (const entry of [...vector.single, ...vector.multi]) {
    const proof = { hashType, path: entry.path.map(unhex), depth: entry.treeDepth };
    expectEncoding(codecs.proof, proof, entry.msgpack);
    if (entry.fixedLength) expect(hex(codecs.proof.hashable(proof))).toBe(entry.fixedLength);
  }
});

const byType = {
  Verifier: codecs.verifier,
  Proof: codecs.proof,
  Tree: codecs.tree,
  Signature: codecs.signature,
  SignerContext: codecs.signerContext,
  KeyRoundPair: codecs.keyRoundPair,
};

test.each(load('msgpack-strictness').cases)('strictness of $type: $name', (vector) => {
  const codec = byType[vector.type];
  const input = vector.input + (vector.thenRepeat?.bytes.repeat(vector.thenRepeat.count) ?? '');
  const decode = () => codec.unmarshal(unhex(input));
  if (vector.accepted && vector.canonical) expect(hex(codec.marshal(decode()))).toBe(input);
  else expect(decode).toThrow(expect.objectContaining({ name: 'MerkleError' }));
});

const proof = { hashType: 1, path: [], depth: 0 };
const formOf = (signature, change = {}) =>
  codecs.signature.hashable({ signature, index: 0, proof: { ...proof, ...change }, publicKey: new Uint8Array(1793) });
const falcon = load('falcon');

test('a hashable signature holds the CT form', () => {
  for (const { compressed, ct } of falcon.signatures) expect(hex(formOf(unhex(compressed)).slice(2, 1540))).toBe(ct);
});

test.each(falcon.verify)('conversion to CT form: $name', ({ name, signature, convertsToCt }) => {
  // The reference ignores bytes left over.
  if (convertsToCt && name !== 'one zero byte appended') expect(formOf(unhex(signature))[3]).toBe(unhex(signature)[1]);
  else expect(() => formOf(unhex(signature))).toThrow(failure('invalid-value'));
});

test('the CT form holds magnitudes up to 2047', () => {
  const startingWith = (first) => {
    const bytes = (first + '000000001'.repeat(1023))
      .match(/.{1,8}/g)
      .map((bits) => Number.parseInt(bits.padEnd(8, '0'), 2));
    return Uint8Array.of(0xba, 0, ...bytes);
  };
  expect(hex(formOf(startingWith(`11111111${'0'.repeat(15)}1`)).slice(4, 7))).toBe('801000');
  expect(() => formOf(startingWith(`10000000${'0'.repeat(16)}1`))).toThrow(failure('invalid-value'));
});

test.each([
  ['another hash', { hashType: 3 }, 'invalid-value'],
  ['a path shorter than the depth', { depth: 1 }, 'invalid-value'],
  ['a path longer than the depth', { path: [new Uint8Array(64)] }, 'invalid-value'],
  ['a short sibling', { depth: 1, path: [new Uint8Array(63)] }, 'invalid-value'],
  ['a depth of 17', { depth: 17, path: Array(17).fill(new Uint8Array(64)) }, 'too-large'],
])('a signature with %s has no hashable form', (_, change, code) => {
  expect(() => formOf(unhex(falcon.signatures[0].compressed), change)).toThrow(failure(code));
});
