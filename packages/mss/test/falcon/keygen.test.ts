import { falcon1024 } from '@noble/post-quantum/falcon.js';
import { fromHex, toHex } from '@x/hash';
import { generateKeys, sign } from '@x/mss/falcon';
import { describe, expect, test } from 'vitest';
import { twiddles } from '../../src/falcon/fft.js';
import { keygen, publicKeyOf } from '../../src/falcon/keygen/key-pair.js';
import { sha256Hex as sha256, falconVectors as vectors } from '../vectors.js';

const withCode = (code) => expect.objectContaining({ code });

describe('keygen', () => {
  test("gives Algorand's keys", () => {
    for (const { seed, publicKey, privateKey } of vectors.keys) {
      const key = keygen(fromHex(seed));
      expect([toHex(key.publicKey), toHex(key.secretKey)]).toEqual([publicKey, privateKey]);
    }
  });

  // Five of these seeds first draw a solvable pair on which the reference gives up.
  test("gives Algorand's keys in bulk, and its signatures with them", () => {
    for (const { seed, publicKeySha256, privateKeySha256, signatureOfSeedSha256 } of vectors.bulk) {
      const key = keygen(fromHex(seed));
      expect([sha256(key.publicKey), sha256(key.secretKey)], seed).toEqual([publicKeySha256, privateKeySha256]);
      expect(sha256(sign(key.secretKey, fromHex(seed))), seed).toBe(signatureOfSeedSha256);
    }
  });

  test.each([0, 1, 2])("gives noble's key for the seed of 48 bytes %i", (byte) => {
    const seed = new Uint8Array(48).fill(byte);
    const { publicKey, secretKey } = falcon1024.keygen(seed);
    expect(keygen(seed)).toEqual({ publicKey, secretKey });
    expect(seed).toEqual(new Uint8Array(48).fill(byte));
  });

  test('gives a new key each time without a seed', () => {
    expect(keygen().publicKey).not.toEqual(keygen().publicKey);
  });

  test('refuses a seed that is not bytes', () => {
    expect(() => keygen('seed')).toThrow(withCode('invalid-seed'));
  });

  test("has the reference's roots of unity, to the last bit", () => {
    const { re, im } = twiddles();
    const table = Float64Array.from([...re.keys()].slice(2).flatMap((at) => [re[at], im[at]]));
    expect(sha256(table)).toBe('8e7afabb6cef25f617ed85f2ef21b6ca45b5843b31aa52a85fec5eb0f7ce52b0');
  });
});

describe('publicKeyOf', () => {
  const [{ publicKey, privateKey }] = vectors.keys;

  test('recovers the public key', () => {
    expect(toHex(publicKeyOf(fromHex(privateKey)))).toBe(publicKey);
  });

  test.each([0, 1, 640, 641, 1280, 1281, 2304])('refuses a key with byte %i changed', (at) => {
    const damaged = fromHex(privateKey);
    damaged[at] ^= 1;
    expect(() => publicKeyOf(damaged)).toThrow(withCode('invalid-key'));
  });
});

describe('generateKeys', () => {
  test.each([1, 2])('makes distinct, whole keys on %i threads', async (threads) => {
    const made = await generateKeys(3, { threads });
    expect(new Set(made.map((key) => toHex(key.publicKey))).size).toBe(3);
    for (const key of made) expect(publicKeyOf(key.secretKey)).toEqual(key.publicKey);
  });

  test.each([
    [-1, 'invalid-count'],
    [1.5, 'invalid-count'],
    [65_537, 'too-many-keys'],
  ])('refuses a count of %d', async (count, code) => {
    await expect(generateKeys(count)).rejects.toEqual(withCode(code));
  });
});
