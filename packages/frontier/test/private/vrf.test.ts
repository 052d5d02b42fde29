import crypto from 'node:crypto';
import { readFileSync } from 'node:fs';
import { ED25519_TORSION_SUBGROUP } from '@noble/curves/ed25519.js';
import { setBackend } from '@x/hash';
import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  concat,
  flipped,
  hex,
  publicData,
  range,
  seededBytes,
  suiteBackend,
  unhex,
  utf8,
} from '../../../../presets/testing.js';
import { decodePoint, evaluate, expandKey, proveOutput, verifiedOutput } from '../../src/private/vrf/ecvrf.js';
import { evaluatorOf } from '../../src/private/vrf/x25519.js';
import { bytesOf, craft, modelOutput, numberOf, ORDER_EIGHT, Point, Q, scalarOf } from './model.js';

const vectors = publicData('vrf/rfc9381.json');

describe.skipIf(!vectors)('the examples of RFC 9381', () => {
  function casesOf(suite) {
    const cases = JSON.parse(readFileSync(vectors, 'utf8')).cases.filter((one) => one.suite.endsWith(suite));
    expect(cases).toHaveLength(3);
    return cases;
  }

  test('have our keys, proofs and outputs', () => {
    for (const { secretKey, publicKey, alpha, proof, beta } of casesOf('ELL2')) {
      const [key, input] = [expandKey(unhex(secretKey)), unhex(alpha)];
      expect(hex(key.publicKey)).toBe(publicKey);
      expect(proveOutput(key, input)).toEqual({ proof: unhex(proof), output: unhex(beta) });
      expect(hex(evaluate(key, input))).toBe(beta);
      expect(evaluatorOf(key)([input]).map(hex)).toEqual([beta]);
      expect(hex(verifiedOutput(unhex(publicKey), input, unhex(proof)))).toBe(beta);
    }
  });

  test('are refused where they are of the other suite', () => {
    for (const { publicKey, alpha, proof } of casesOf('TAI')) {
      expect(verifiedOutput(unhex(publicKey), unhex(alpha), unhex(proof))).toBeUndefined();
    }
  });
});

describe('verifying', () => {
  const secret = seededBytes(32);
  const [key, x, input] = [expandKey(secret), scalarOf(secret), utf8('mallory')];
  const { publicKey } = key;
  const { proof, output } = proveOutput(key, input);
  const withGamma = (gamma) => concat(gamma, proof.subarray(32));
  const isMultipleOfEight = (c) => c % 8n === 0n;
  const P = 2n ** 255n - 19n;

  test('gives the output, whatever the nonce', () => {
    expect(output).toEqual(modelOutput(secret, input));
    expect(verifiedOutput(publicKey, input, proof)).toEqual(output);
    expect(verifiedOutput(publicKey, input, craft({ x, input, publicKey }).proof)).toEqual(output);
  });

  test.each([
    ['a short key', publicKey.subarray(1), proof],
    ['a long key', concat(publicKey, Uint8Array.of(0)), proof],
    ['a key off the curve', bytesOf(2n), proof],
    ['another key', expandKey(seededBytes(32, 2)).publicKey, proof],
    ['a short proof', publicKey, proof.subarray(0, 79)],
    ['a long proof', publicKey, concat(proof, Uint8Array.of(0))],
    ['a Gamma off the curve', publicKey, withGamma(bytesOf(2n))],
    ['a Gamma with y past the field', publicKey, withGamma(bytesOf(P + 3n))],
    ['a Gamma with a negative zero', publicKey, withGamma(bytesOf(2n ** 255n + 1n))],
    ['s + q', publicKey, concat(proof.subarray(0, 48), bytesOf(numberOf(proof.subarray(48)) + Q))],
    ['c and s of zero', publicKey, concat(proof.subarray(0, 32), new Uint8Array(48))],
    ...[0, 31, 32, 47, 48, 79].map((at) => [`a change in byte ${at}`, publicKey, flipped(proof, at)]),
  ])('refuses %s', (_, givenKey, givenProof) => {
    expect(verifiedOutput(givenKey, input, givenProof)).toBeUndefined();
  });

  // Nobody knows a logarithm with which to make a proof around these, so a refused proof says nothing about decoding.
  test.each([
    ['y past the field', P + 3n, 3n],
    ['a negative zero', 2n ** 255n + 1n, 1n],
  ])('does not decode a point with %s', (_, odd, canonical) => {
    expect(decodePoint(bytesOf(canonical)).equals(Point.fromBytes(bytesOf(odd), true))).toBe(true);
    expect(decodePoint(bytesOf(odd))).toBeUndefined();
  });

  test('refuses another input', () => {
    expect(verifiedOutput(publicKey, utf8('Mallory'), proof)).toBeUndefined();
  });

  test.each([...ED25519_TORSION_SUBGROUP, hex(bytesOf(P + 1n)), hex(bytesOf(2n ** 255n + 1n))])(
    'refuses the key of small order %s, with a proof that is otherwise right',
    (weak) => {
      const forged = craft({ x: 0n, input, publicKey: unhex(weak), suits: isMultipleOfEight });
      expect(verifiedOutput(unhex(weak), input, forged.proof)).toBeUndefined();
    },
  );

  test('gives the usual output for a Gamma outside the subgroup, if the challenge hides that', () => {
    const twisted = (suits) => craft({ x, input, publicKey, twist: ORDER_EIGHT, suits }).proof;
    expect(verifiedOutput(publicKey, input, twisted(isMultipleOfEight))).toEqual(output);
    expect(
      verifiedOutput(
        publicKey,
        input,
        twisted((c) => (Q - c) % 8n === 0n),
      ),
    ).toBeUndefined();
  });

  test('takes a key outside the subgroup', () => {
    const mixed = Point.fromBytes(publicKey).add(ORDER_EIGHT).toBytes();
    const crafted = craft({ x, input, publicKey: mixed, suits: isMultipleOfEight });
    expect(verifiedOutput(mixed, input, crafted.proof)).toEqual(crafted.output);
  });
});

describe('outputs in bulk', () => {
  const inputs = range(12).map((length) => seededBytes(20 * length, length));
  function expectModel(secret) {
    expect(evaluatorOf(expandKey(secret))(inputs)).toEqual(inputs.map((input) => modelOutput(secret, input)));
  }
  afterEach(() => {
    vi.restoreAllMocks();
    setBackend(suiteBackend);
  });

  test.each(['auto', 'js'])("are the model's on the %s back end", (backend) => {
    setBackend(backend);
    const exchange = vi.spyOn(crypto, 'diffieHellman');
    for (const seed of range(3)) expectModel(seededBytes(32, seed));
    expect(exchange.mock.calls.length > 2 * inputs.length).toBe(backend === 'auto');
  });

  test("are the model's where Node has no X25519", () => {
    vi.spyOn(crypto, 'diffieHellman').mockImplementation(() => {
      throw new Error('unsupported');
    });
    expectModel(seededBytes(32));
  });

  test.each([2n ** 254n + 2n ** 200n - 8n, 2n ** 255n - 8n])('are right where adding 8 to the scalar carries', (x) => {
    const key = { scalar: bytesOf(x), publicKey: Point.BASE.multiply(x % Q).toBytes() };
    const { output } = craft({ x: x % Q, input: inputs[1], publicKey: key.publicKey });
    expect(evaluatorOf(key)([inputs[1]])).toEqual([output]);
  });
});
