import { assertValid, firstRoundInKeyLifetime, isEmpty, validateSaltVersion, verify } from '@x/mss';
import { describe, expect, test } from 'vitest';
import { concat, failure, flipped, range, unhex } from '../../../presets/testing.js';
import { mssVectors, readySecrets, signatureFrom, verifierFrom } from './vectors.js';

const secrets = readySecrets();
const { verifier } = secrets;
const good = secrets.sign(512, 'hello');
const [low, high] = good.proof.path;
const withProof = (change) => ({ proof: { ...good.proof, ...change } });

test.each(mssVectors.verify)("go-algorand's case, refused if lenient: $name", (it) => {
  const signature = signatureFrom(it.signatureMsgpack ?? mssVectors.verifyBase.signatureMsgpack);
  const verdict = verify(verifierFrom(it.verifierMsgpack), BigInt(it.round), unhex(it.message), signature);
  expect(verdict).toBe(it.verdict === 'valid' && !it.lenient);
  if (it.saltVersionIsZero) expect(() => validateSaltVersion(signature, 0)).not.toThrow();
  if (it.saltVersionIsZero === false) {
    expect(() => validateSaltVersion(signature, 0)).toThrow(failure('salt-version-mismatch'));
    expect(() => validateSaltVersion(signature, 1)).not.toThrow();
  }
});

describe('a damaged signature', () => {
  test.each([
    ['Falcon bit', { signature: flipped(good.signature, 100) }, 'verification-failed'],
    ['public key bit', { publicKey: flipped(good.publicKey, 1792) }, 'key-not-committed'],
    ['short public key', { publicKey: good.publicKey.subarray(0, -1) }, 'malformed-signature'],
    ['other index', { index: 2n }, 'key-not-committed'],
    ['index plus 2^depth', { index: 5n }, 'index-out-of-bounds'],
    ['index plus 2^32', { index: 2n ** 32n + 1n }, 'index-out-of-bounds'],
    ['doubled index under a raised depth', { index: 2n, ...withProof({ depth: 3 }) }, 'malformed-signature'],
    ['lowered depth', withProof({ depth: 1 }), 'malformed-signature'],
    ['depth of 17', withProof({ depth: 17, path: range(17).map(() => low) }), 'malformed-signature'],
    ['shorter path', withProof({ depth: 1, path: [low] }), 'key-not-committed'],
    ['longer path', withProof({ depth: 3, path: [low, high, high] }), 'key-not-committed'],
    ['swapped path', withProof({ path: [high, low] }), 'key-not-committed'],
    ['sibling bit', withProof({ path: [low, flipped(high, 63)] }), 'key-not-committed'],
    ['empty sibling', withProof({ path: [low, new Uint8Array(0)] }), 'malformed-signature'],
    ['missing sibling', withProof({ path: [low, null] }), 'malformed-signature'],
    ['sibling with excess', withProof({ path: [concat(low, Uint8Array.of(0)), high] }), 'malformed-signature'],
    ...[0, 2, 3].map((hashType) => [`hash type ${hashType}`, withProof({ hashType }), 'malformed-signature']),
  ])('%s', (_, change, code) => {
    expect(verify(verifier, 512, 'hello', { ...good, ...change })).toBe(false);
    expect(() => assertValid(verifier, 512, 'hello', { ...good, ...change })).toThrow(failure(code));
  });

  test('a sibling of two digests cannot push a false key out of the hash', () => {
    const forged = { ...secrets.sign(256, 'hello'), index: good.index };
    forged.proof.path = [low, concat(...secrets.context.tree.levels[1])];
    expect(() => assertValid(verifier, 512, 'hello', forged)).toThrow(failure('malformed-signature'));
  });

  test('junk in any field is false, and never throws', () => {
    expect(verify(verifier, 512, 'hello', good)).toBe(true);
    for (const junk of [
      undefined,
      null,
      true,
      -1,
      0.5,
      Number.NaN,
      '1',
      2n ** 64n,
      [],
      {},
      Symbol(),
      new Uint8Array(1),
    ]) {
      const signatures = [
        junk,
        ...Object.keys(good).map((field) => ({ ...good, [field]: junk })),
        ...Object.keys(good.proof).map((field) => ({ ...good, ...withProof({ [field]: junk }) })),
      ];
      for (const signature of signatures) expect(verify(verifier, 512, 'hello', signature)).toBe(false);
      for (const other of [junk, { ...verifier, commitment: junk }, { ...verifier, keyLifetime: junk }]) {
        expect(verify(other, 512, 'hello', good)).toBe(false);
      }
    }
  });
});

test.each([
  ['key-not-committed', verifier, 768, 'hello'],
  ['verification-failed', verifier, 512, 'Hello'],
  ['zero-lifetime', { ...verifier, keyLifetime: 0 }, 512, 'hello'],
  ['invalid-verifier', { ...verifier, commitment: new Uint8Array(32) }, 512, 'hello'],
  ['invalid-uint64', verifier, -1, 'hello'],
])('assertValid gives the reason %s', (code, ...trusted) => {
  expect(() => assertValid(...trusted, good)).toThrow(failure(code));
});

test("a round that is no uint64 is the caller's mistake", () => {
  expect(() => verify(verifier, '512', 'hello', good)).toThrow(failure('invalid-uint64'));
});

test('firstRoundInKeyLifetime rounds down, exactly', () => {
  const rounds = [0, 255, 256, 2n ** 64n - 1n].map((round) => firstRoundInKeyLifetime(verifier, round));
  expect(rounds).toEqual([0n, 0n, 256n, 2n ** 64n - 256n]);
});

test('only a commitment of zeros is empty', () => {
  expect(isEmpty({ commitment: new Uint8Array(64), keyLifetime: 256 })).toBe(true);
  expect(isEmpty({ commitment: flipped(new Uint8Array(64), 63), keyLifetime: 256 })).toBe(false);
});
