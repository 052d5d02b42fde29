import { inspect } from 'node:util';
import * as mss from '@x/mss';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failure, flipped, hex, unhex } from '../../../presets/testing.js';
import {
  contextFrom,
  mssVectors,
  raisedByQ,
  readyKeys,
  readySecrets,
  secretsOf,
  signatureFrom,
  verifierFrom,
} from './vectors.js';

const { generate, Secrets, verify } = mss;
const roundsOf = (secrets) => secrets.getAllKeys().map(({ round }) => round);

test.each(mssVectors.cases)('matches go-algorand: $name', (it) => {
  const secrets = secretsOf(it);
  expect(secrets.verifier).toEqual(verifierFrom(it.verifierMsgpack));
  expect(secrets.context).toEqual(contextFrom(it.signerContextMsgpack));
  expect(roundsOf(secrets)).toEqual(it.keyRounds.map(BigInt));
  for (const { round, message, msgpack } of it.signatures) {
    expect(secrets.sign(BigInt(round), unhex(message))).toEqual(signatureFrom(msgpack));
    expect(verify(secrets.verifier, BigInt(round), unhex(message), signatureFrom(msgpack))).toBe(true);
  }
  for (const { round, result, index } of it.signAttempts) {
    const attempt = () => secrets.sign(BigInt(round), '');
    if (result === 'ok') expect(attempt().index).toBe(BigInt(index));
    else expect(attempt).toThrow(failure('no-key-for-round'));
  }
});

test("exports the scheme's constants", () => {
  expect(mss).toMatchObject({ PRIMITIVES_ID: 0, HASH_TYPE: 1, COMMITMENT_SIZE: 64, DEFAULT_KEY_LIFETIME: 256n });
});

describe('generate', () => {
  test.each([1, 2])('gives round 0 a key and reports progress, on %i threads', async (threads) => {
    const seen = [];
    const secrets = await generate({ firstValid: 0, lastValid: 767, threads, onProgress: (it) => seen.push(it) });
    expect(roundsOf(secrets)).toEqual([0n, 256n, 512n]);
    expect(seen).toEqual([1, 2, 3].map((done) => ({ phase: 'keys', done, total: 3 })));
    expect(verify(secrets.verifier, 0, 'hello', secrets.sign(0, 'hello'))).toBe(true);
  });

  test('leaves the work to other threads when given several', async () => {
    const draw = vi.spyOn(crypto, 'getRandomValues');
    onTestFinished(() => draw.mockRestore());
    await generate({ firstValid: 1, lastValid: 2, keyLifetime: 1, threads: 2 });
    expect(draw).not.toHaveBeenCalled();
    await generate({ firstValid: 1, lastValid: 1, keyLifetime: 1, threads: 1 });
    expect(draw).toHaveBeenCalled();
  });

  test.each([1, 2])('starts on 2^16 keys and stops at an abort, on %i threads', async (threads) => {
    const controller = new AbortController();
    const onProgress = vi.fn(() => controller.abort('enough'));
    const job = { threads, onProgress, signal: controller.signal };
    await expect(generate({ firstValid: 1, lastValid: 65_536, keyLifetime: 1, ...job })).rejects.toBe('enough');
    expect(onProgress.mock.calls).toEqual([[{ phase: 'keys', done: 1, total: 65_536 }]]);
  });

  test('commits to zero keys when the rounds hold no multiple of the lifetime', async () => {
    const { verifier } = await generate({ firstValid: 257, lastValid: 511 });
    expect(hex(verifier.commitment)).toBe(mssVectors.noKeysCommitment);
    expect(mss.isEmpty(verifier)).toBe(false);
  });

  test.each([
    ...mssVectors.createErrors.map((it) => [
      BigInt(it.firstValid),
      BigInt(it.lastValid),
      BigInt(it.keyLifetime),
      it.result,
    ]),
    [0, 65_536, 1, 'too-many-keys'],
    [0, 2n ** 64n - 1n, 1, 'too-many-keys'],
    [-1, 5, 1, 'invalid-uint64'],
    [0, 2 ** 53, 1, 'invalid-uint64'],
    [0, 2n ** 64n, 1, 'invalid-uint64'],
    [0, '5', 1, 'invalid-uint64'],
  ])('refuses %s to %s by %s before any work: %s', async (firstValid, lastValid, keyLifetime, code) => {
    const onProgress = vi.fn();
    await expect(generate({ firstValid, lastValid, keyLifetime, onProgress })).rejects.toEqual(failure(code));
    expect(onProgress).not.toHaveBeenCalled();
  });
});

describe('Secrets', () => {
  test('looks keys up by any round of their lifetime', () => {
    const [secrets, keys] = [readySecrets(), readyKeys()];
    const found = [255, 256, 511, 512, 1279, 1280].map((round) => secrets.getKey(round));
    expect(found).toEqual([undefined, keys[0], keys[0], keys[1], keys[3], undefined]);
    expect(() => secrets.getSigner(255)).toThrow(failure('no-key-for-round'));
  });

  test('shares no bytes with its caller', () => {
    const keys = readyKeys();
    const secrets = Secrets.fromKeys({ firstValid: 200, keys });
    const { proof, publicKey } = secrets.sign(256, 'hello');
    const pairs = [keys[0], secrets.getKey(256), secrets.getAllKeys()[0].key].flatMap(Object.values);
    const nodes = [secrets.verifier.commitment, ...proof.path, ...secrets.context.tree.levels.flat()];
    for (const bytes of [publicKey, ...pairs, ...nodes]) bytes.fill(0);
    expect(secrets.verifier).toEqual(readySecrets().verifier);
    expect(verify(secrets.verifier, 256, 'hello', secrets.sign(256, 'hello'))).toBe(true);
  });

  test('deleteBefore ends past rounds, for signers too, and keeps the rest', () => {
    const secrets = readySecrets();
    const { verifier } = secrets;
    const signer = secrets.getSigner(600);
    expect(signer.sign('hello')).toEqual(secrets.sign(600, 'hello'));
    expect([511, 512, 800, 800].map((round) => secrets.deleteBefore(round))).toEqual([0, 1, 1, 0]);
    expect(roundsOf(secrets)).toEqual([768n, 1024n]);
    expect(() => secrets.sign(767, 'hello')).toThrow(failure('no-key-for-round'));
    expect(() => signer.sign('hello')).toThrow(failure('no-key-for-round'));
    expect(verify(verifier, 800, 'hello', secrets.sign(800, 'hello'))).toBe(true);
    secrets.destroy();
    expect(roundsOf(secrets)).toEqual([]);
    expect(secrets.verifier).toEqual(verifier);
  });

  test('deleteBefore zeroes the bytes themselves', () => {
    const store = vi.spyOn(Map.prototype, 'set');
    const secrets = readySecrets();
    const held = store.mock.calls.map(([, value]) => value?.secretKey).filter(Boolean);
    store.mockRestore();
    secrets.deleteBefore(768);
    expect(held.map((bytes) => bytes.every((byte) => byte === 0))).toEqual([true, true, false, false]);
  });

  test('shows no secret when printed or serialised', () => {
    const secrets = readySecrets();
    const everything = { showHidden: true, getters: true, depth: null, maxArrayLength: null };
    const digitsOf = (text) => text.replace(/"\d+":|\D/g, '');
    const print = (value) =>
      inspect(value, everything) + JSON.stringify(value, (_, it) => (typeof it === 'bigint' ? String(it) : it));
    const secret = readyKeys()[0].secretKey.subarray(0, 16);
    expect(digitsOf(print(secrets.getKey(256)))).toContain(secret.join(''));
    expect(JSON.stringify(secrets)).toBe('{}');
    for (const text of [print(secrets), print(secrets.getSigner(256))]) {
      expect(digitsOf(text)).not.toContain(secret.join(''));
      expect(text).not.toContain(hex(secret));
    }
  });

  test.each([0, 1, 700, 1500, 2304])('never takes a secret key that is damaged at byte %i', (at) => {
    const [key] = readyKeys();
    const keys = [{ ...key, secretKey: flipped(key.secretKey, at) }];
    expect(() => Secrets.fromKeys({ firstValid: 0, keys })).toThrow(failure('key-mismatch'));
  });

  test('never signs with a key that only the exact check can fault', () => {
    const [key] = readyKeys();
    const keys = [{ ...key, publicKey: raisedByQ(key.publicKey) }];
    const secrets = Secrets.fromKeys({ firstValid: 0, keys });
    expect(() => secrets.sign(0, 'hello')).toThrow(failure('key-mismatch'));
  });

  test.each([[undefined], [[null]], [[{ publicKey: new Uint8Array(3) }]]])(
    'refuses what is no list of keys %#',
    (keys) => {
      expect(() => Secrets.fromKeys({ firstValid: 0, keys })).toThrow(failure('invalid-key'));
    },
  );

  test('refuses keys whose rounds would pass 2^64', () => {
    expect(() => Secrets.fromKeys({ firstValid: 2n ** 64n - 300n, keys: readyKeys() })).toThrow(
      failure('invalid-uint64'),
    );
  });
});

describe('Secrets.fromContext', () => {
  const pairs = readySecrets().getAllKeys();

  test('places any of the keys, in any order', () => {
    const secrets = Secrets.fromContext(readySecrets().context, [pairs[3], pairs[1]]);
    expect(secrets.getAllKeys()).toEqual([pairs[1], pairs[3]]);
  });

  test.each([
    ['repeated-round', [pairs[0], pairs[0]]],
    ['key-mismatch', [{ ...pairs[0], round: 512 }]],
    ['key-mismatch', [{ ...pairs[0], round: 257 }]],
  ])('refuses misplaced keys: %s', (code, keys) => {
    expect(() => Secrets.fromContext(readySecrets().context, keys)).toThrow(failure(code));
  });

  test.each([
    ['hash type', (tree) => Object.assign(tree, { hashType: 3 })],
    ['kind', (tree) => Object.assign(tree, { vectorCommitment: false })],
    ['size', (tree) => Object.assign(tree, { size: 3 })],
    ['height', (tree) => tree.levels.pop()],
    ['width', (tree) => tree.levels[0].pop()],
    ['inner node', (tree) => tree.levels[1][1].fill(7)],
    ['root', (tree) => tree.levels[2][0].fill(7)],
  ])('refuses a tree with a wrong %s', (_, damage) => {
    const { context } = readySecrets();
    damage(context.tree);
    expect(() => Secrets.fromContext(context, [])).toThrow(failure('invalid-context'));
  });
});
