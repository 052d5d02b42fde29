import { createHash } from 'node:crypto';
import { generateKeys, publicKeyOf, sign, verify } from '@x/mss/falcon';
import { describe, expect, test } from 'vitest';
import { failure, hex, unhex } from '../../../../presets/testing.js';
import { falconVectors, raisedByQ, readyKeys } from '../vectors.js';

const keys = readyKeys();
const [{ publicKey, secretKey }] = keys;
const digestOfSignature = (message) =>
  createHash('sha256')
    .update(sign(secretKey, unhex(message)))
    .digest('hex');

describe('sign', () => {
  test.each([0, 1, 2, 3])("gives Algorand's signatures for key %i", (at) => {
    for (const { message, compressed } of falconVectors.keys[at].signatures) {
      expect(hex(sign(keys[at].secretKey, unhex(message)))).toBe(compressed);
    }
  });

  test("agrees with Algorand's C on all rounding-sensitive messages but one", () => {
    const differing = falconVectors.roundingSensitive.filter(
      (it) => digestOfSignature(it.message) !== it.compressedSha256,
    );
    expect(differing.map((it) => it.message)).toEqual(['00008bd6']);
  });

  // If an upgrade of noble moves this, existing keys would give a second signature of one message.
  test("keeps noble's own answer for that one", () => {
    expect(digestOfSignature('00008bd6')).toBe('a3129def02d068e054a5ae5c7aeb7cdd12029462807884e69524d1c9f6173732');
    expect(verify(publicKey, unhex('00008bd6'), sign(secretKey, unhex('00008bd6')))).toBe(true);
  });

  test.each([new Uint8Array(2305), secretKey.subarray(1), undefined])('refuses bad key %#', (key) => {
    expect(() => sign(key, 'hello')).toThrow(failure('invalid-key'));
  });
});

describe('verify', () => {
  test.each(falconVectors.verify)('$name: $verdict', (it) => {
    const key = it.publicKey ? unhex(it.publicKey) : publicKey;
    expect(verify(key, unhex(it.message), unhex(it.signature))).toBe(it.verdict === 'valid');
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
});

describe('generateKeys', () => {
  test.each([1, 2])('makes distinct, whole keys on %i threads', async (threads) => {
    const made = await generateKeys(3, { threads });
    expect(new Set(made.map((key) => hex(key.publicKey))).size).toBe(3);
    for (const key of made) expect(publicKeyOf(key.secretKey)).toEqual(key.publicKey);
  });

  test.each([
    [-1, 'invalid-count'],
    [1.5, 'invalid-count'],
    [65_537, 'too-many-keys'],
  ])('refuses a count of %d', async (count, code) => {
    await expect(generateKeys(count)).rejects.toEqual(failure(code));
  });
});
