import { falcon1024 } from '@noble/post-quantum/falcon.js';
import { sign, verify } from '@x/mss/falcon';
import { describe, expect, test } from 'vitest';
import { range, seededBytes, unhex, utf8 } from '../../../../presets/testing.js';
import { hashToPoint } from '../../src/falcon/hash-to-point.js';
import { encodePublicKey } from '../../src/falcon/key-encoding.js';
import { decodeSignature, encodeSignature } from '../../src/falcon/signature-encoding.js';
import { falconTrace, falconVectors, ordinaryForm, raisedByQ, readyKeys } from '../vectors.js';

const [{ publicKey, secretKey }] = readyKeys();

test("hashes to the reference's point", () => {
  const { message, saltVersion, first16 } = falconVectors.hashToPoint;
  expect([...hashToPoint(saltVersion, unhex(message), new Int32Array(1024)).subarray(0, 16)]).toEqual(first16);
});

test.each(falconVectors.verify)('$name: $verdict', (it) => {
  const key = it.publicKey ? unhex(it.publicKey) : publicKey;
  expect(verify(key, unhex(it.message), unhex(it.signature))).toBe(it.verdict === 'valid');
});

test.each(falconTrace.verify.cases)('$name: $verdict', (it) => {
  const { message, signatures } = falconTrace.verify;
  expect(verify(unhex(it.publicKey), unhex(message), unhex(signatures[it.signature]))).toBe(it.verdict === 'valid');
});

test('refuses a public key with a coefficient raised by q', () => {
  const raised = raisedByQ(publicKey);
  expect(raised).toHaveLength(1793);
  expect(verify(raised, '', sign(secretKey, ''))).toBe(false);
});

test('is false for what is not a key or a signature', () => {
  const signature = sign(secretKey, '');
  for (const junk of [undefined, null, 'ba00', [0xba], new Uint8Array(1793), new Uint8Array(1424).fill(0xba)]) {
    expect(verify(junk, '', signature)).toBe(false);
    expect(verify(publicKey, '', junk)).toBe(false);
  }
});

test('a signature that is cut short is not completed by the one verified before it', () => {
  const signature = sign(secretKey, '');
  for (let length = 0; length < signature.length; length++) {
    expect([verify(publicKey, '', signature), verify(publicKey, '', signature.subarray(0, length))]).toEqual([
      true,
      false,
    ]);
  }
});

test('encodes no coefficient beyond ±2047, and no more than 1423 bytes', () => {
  const zeros = new Int32Array(1024);
  const decoded = new Int32Array(1024);
  expect(decodeSignature(encodeSignature(zeros.with(7, -2047)), decoded)).toBe(true);
  expect(decoded).toEqual(zeros.with(7, -2047));
  expect([encodeSignature(zeros.with(7, 2048)), encodeSignature(zeros.fill(384))]).toEqual([undefined, undefined]);
});

describe('noble gives the same verdict', () => {
  const message = utf8('judged');
  const signature = sign(secretKey, message);
  const choices = new Uint32Array(seededBytes(40_000).buffer);
  let used = 0;
  const below = (limit) => choices[used++] % limit;
  const withBitFlipped = (bytes, bit) => bytes.with(bit >> 3, bytes[bit >> 3] ^ (0x80 >> (bit & 7)));
  const anyBitFlipped = (bytes) => withBitFlipped(bytes, below(8 * bytes.length));

  /** How many of the pairs are valid. */
  function judge(count, damage) {
    const verdicts = range(count).map((at) => {
      const [key, candidate] = damage(at);
      const theirs = candidate[0] === 0xba && falcon1024.verify(ordinaryForm(candidate), message, key);
      expect(verify(key, message, candidate), `case ${at}`).toBe(theirs);
      return theirs;
    });
    return verdicts.filter(Boolean).length;
  }

  test.each([
    ['a bit of the signature', 1000, () => [publicKey, anyBitFlipped(signature)]],
    ['a bit of the key', 600, () => [anyBitFlipped(publicKey), signature]],
    ['the headers and the salt version', 16, (at) => [publicKey, withBitFlipped(signature, at)]],
    ["the key's header", 8, (at) => [withBitFlipped(publicKey, at), signature]],
    ['the last bits', 32, (at) => [publicKey, withBitFlipped(signature, 8 * signature.length - 1 - at)]],
    ['a signature cut short', 200, (at) => [publicKey, signature.subarray(0, -1 - at)]],
    ['a byte added', 256, (at) => [publicKey, Uint8Array.of(...signature, at)]],
  ])('on %s', (_, count, damage) => {
    expect(judge(count, damage)).toBe(0);
  });

  // Damage at random is far from valid. With s2 = 1, the key chooses s1 freely, so these lie on both sides of the bound.
  test('on made-up keys whose norm is near the bound', () => {
    const point = hashToPoint(0, message, new Int32Array(1024));
    const one = encodeSignature(new Int32Array(1024).with(0, 1));
    const valid = judge(300, (at) => {
      const s1 = new Int32Array(seededBytes(4096, at).buffer).map((random) => random % 454);
      return [encodePublicKey(point.map((value, degree) => (value - s1[degree] + 12289) % 12289)), one];
    });
    expect(Math.min(valid, 300 - valid)).toBeGreaterThan(75);
  });
});
