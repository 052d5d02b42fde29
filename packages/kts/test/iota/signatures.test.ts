import { createHash } from 'node:crypto';
import { setBackend } from '@x/hash';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { failure, fixture, range, suiteBackend } from '../../../../presets/testing.js';
import { toTrytes } from '../../src/iota/blocks.js';
import { kerlHasher } from '../../src/iota/hasher.js';
import { leafSeed, offsetSeed } from '../../src/iota/seed.js';
import { addressOfKey, normalize, privateKey } from '../../src/iota/winternitz.js';
import {
  hashMessage,
  Kerl,
  merkleRoot,
  randomSeed,
  signatureFragments,
  validateSignatureFragments,
  verifySignature,
} from '../../src/iota.js';

const keys = fixture(import.meta.url, 'iota/keys.json');
const { signatures, merkleRoots } = fixture(import.meta.url, 'iota/signatures.json');
const { validate, signErrors } = fixture(import.meta.url, 'iota/negative.json');
const named = (name) => validate.find((vector) => vector.name === name);
const control = named('control: untouched, level 2');

test.each(keys.subseeds)('subseed: $name at $index', ({ seed, index, outcome, subseed }) => {
  const run = () => toTrytes(kerlHasher.hash.digest(leafSeed(seed, index)));
  if (outcome === 'ok') expect(run()).toBe(subseed);
  else expect(run).toThrow(failure('invalid-seed'));
});

test('adding an index in bytes is adding it in trits', () => {
  for (const seed of [keys.keys[0].seed, '9'.repeat(81), 'Z'.padEnd(81, '9')]) {
    for (const index of [0, 1, 255, 256, 2 ** 31, 2 ** 32 - 1]) {
      expect(offsetSeed(leafSeed(seed, 0), index)).toEqual(leafSeed(seed, index));
    }
  }
});

test.each(keys.normalize)('normalize: $name', ({ hash, normalized }) => {
  expect(normalize(hash)).toEqual(normalized.flat());
});

describe.each(['auto', 'js'])('on the %s back end', (backend) => {
  beforeAll(() => setBackend(backend));
  afterAll(() => setBackend(suiteBackend));

  test.each(keys.keys)('key $index at level $securityLevel', ({ seed, index, securityLevel, keySha256, address }) => {
    const key = privateKey(kerlHasher, leafSeed(seed, index), securityLevel);
    expect(createHash('sha256').update(toTrytes(key)).digest('hex')).toBe(keySha256);
    expect(toTrytes(addressOfKey(kerlHasher, key))).toBe(address);
  });
});

describe.each([
  ['the fast path', undefined],
  ['a sponge', new Kerl()],
  ['a maker of sponges', () => new Kerl()],
])('with %s', (_, sponge) => {
  test.each(signatures)('signature: $name, level $securityLevel', (vector) => {
    expect(signatureFragments({ ...vector, sponge })).toEqual(vector.fragments);
    expect(merkleRoot({ ...vector, leaf: vector.address, sponge })).toBe(vector.root);
    expect(validateSignatureFragments({ ...vector, sponge })).toBe(true);
  });

  test.each(validate)('verdict: $name', (vector) => {
    const expected = vector.wellFormed === true && vector.valid === true;
    expect(validateSignatureFragments({ ...vector, sponge })).toBe(expected);
  });

  test.each(merkleRoots)('root: $name', (vector) => {
    const run = () => merkleRoot({ ...vector, sponge });
    const code = { '33 entries': 'invalid-path', 'leaf with trit 242 set': 'invalid-node' }[vector.name];
    if (vector.outcome === 'ok') expect(run()).toBe(vector.root);
    else expect(run).toThrow(failure(code ?? 'invalid-index'));
  });
});

test('another sponge is really used, and a broken one is refused', () => {
  class Negated extends Kerl {
    squeeze(length) {
      return super.squeeze(length).map((trit) => -trit);
    }
  }
  const vector = { ...signatures[0], leaf: signatures[0].address, sponge: new Negated() };
  expect(signatureFragments(vector)).not.toEqual(vector.fragments);
  expect(merkleRoot(vector)).not.toBe(vector.root);
  expect(validateSignatureFragments(vector)).toBe(false);
  for (const sponge of [null, {}, () => 1, { absorb() {}, reset() {}, squeeze: () => new Int8Array(3) }]) {
    expect(() => merkleRoot({ ...vector, sponge })).toThrow(failure('invalid-sponge'));
  }
});

test.each(signErrors)('signing refuses: $name', (vector) => {
  const subject = vector.name.match(/seed|level|hash/)[0].replace('level', 'security-level');
  expect(() => signatureFragments(vector)).toThrow(failure(`invalid-${subject}`));
});

test.each([-1, 0.5, 2 ** 32, '1', undefined])('signing refuses the index %s', (leafIndex) => {
  expect(() => signatureFragments({ ...signatures[0], leafIndex })).toThrow(failure('invalid-index'));
});

test('junk in any field is false', () => {
  const junk = [undefined, null, -1, 2.5, Number.NaN, '2', 2n, {}, [], [null], Array(2), Array(3), Array(2 ** 30)];
  const key = { root: control.root, securityLevel: 2, depth: 3 };
  expect(verifySignature(key, control.hash, control)).toBe(true);
  for (const value of junk) {
    for (const field of ['root', 'leafIndex', 'auditPath', 'fragments', 'hash']) {
      expect(validateSignatureFragments({ ...control, [field]: value })).toBe(false);
    }
    for (const field of Object.keys(key)) {
      expect(verifySignature({ ...key, [field]: value }, control.hash, control)).toBe(false);
    }
    expect(verifySignature(key, control.hash, value)).toBe(false);
  }
});

test('a known level and depth are insisted on', () => {
  expect(validateSignatureFragments({ ...control, securityLevel: 2, depth: 3 })).toBe(true);
  expect(validateSignatureFragments({ ...control, securityLevel: 3 })).toBe(false);
  const short = named('short path checked against the inner node it reaches');
  expect(validateSignatureFragments({ ...short, depth: 3 })).toBe(false);
  expect(verifySignature({ root: short.root, securityLevel: 1, depth: 3 }, short.hash, short)).toBe(false);
});

test('verifySignature takes one spelling of a signature', () => {
  const [plain, respelled] = [named('control: untouched, level 1'), named('trit 242 set in two signature segments')];
  const key = { root: plain.root, securityLevel: 1, depth: 3 };
  expect(verifySignature(key, plain.hash, plain)).toBe(true);
  expect(verifySignature(key, respelled.hash, respelled)).toBe(false);
});

test('hashMessage is as documented', () => {
  for (const message of ['', 'é', ...range(20).map((length) => new Uint8Array(10 * length))]) {
    const stream = createHash('shake256', { outputLength: 200 })
      .update('merkle-kts iota message 1\n')
      .update(createHash('sha512').update(message).digest());
    const kept = [...stream.digest()].filter((byte) => byte < 243).slice(0, 81);
    expect(hashMessage(message)).toBe(kept.map((byte) => '9ABCDEFGHIJKLMNOPQRSTUVWXYZ'[byte % 27]).join(''));
  }
});

test('random seeds differ, and take every clean ending and no other', () => {
  const seeds = range(500).map(randomSeed);
  expect(new Set(seeds).size).toBe(500);
  expect(new Set(seeds.map((seed) => seed.slice(80)))).toEqual(new Set('9ABCDWXYZ'));
  expect(new Set(seeds.join('')).size).toBe(27);
});

describe('the limits that the manual states', () => {
  const key = { seed: '9'.repeat(81), leafIndex: 0, securityLevel: 3 };

  test('trytes 0, 27 and 54 of a hash are never signed', () => {
    const hash = hashMessage('a');
    const changed = (hash, at, tryte) => hash.slice(0, at) + tryte + hash.slice(at + 1);
    for (const some of range(20).map((n) => hashMessage(`${n}`))) {
      for (const tryte of '9ABCDEFGHIJKLMNOPQRSTUVWXYZ') {
        for (const at of [0, 27, 54]) expect(normalize(changed(some, at, tryte))).toEqual(normalize(some));
      }
    }
    const other = [0, 27, 54].reduce((text, at) => changed(text, at, text[at] === 'A' ? 'B' : 'A'), hash);
    expect(signatureFragments({ ...key, hash: other })).toEqual(signatureFragments({ ...key, hash }));
  });

  test('a third can leave its first 13 trytes unsigned', () => {
    const ending = 'M'.repeat(14).padEnd(68, '9');
    expect(normalize(`PAY9ALICE9TEN${ending}`)).toEqual(normalize(`PAY9EVE9LOTS9${ending}`));
  });

  test('seeds that differ by a small number share keys', () => {
    const hash = hashMessage('a');
    const plusFive = 'E'.padEnd(81, '9');
    expect(signatureFragments({ ...key, seed: plusFive, hash })).toEqual(
      signatureFragments({ ...key, leafIndex: 5, hash }),
    );
  });
});
