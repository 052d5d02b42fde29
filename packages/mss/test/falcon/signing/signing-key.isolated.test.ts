import { falcon1024 } from '@noble/post-quantum/falcon.js';
import { setBackend } from '@x/hash';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { failure, flipped, hex, seededBytes, suiteBackend, unhex, utf8 } from '../../../../../presets/testing.js';
import { solvesNtru, spectraOf, withBasis } from '../../../src/falcon/basis.js';
import { encodeSecretKey } from '../../../src/falcon/key-encoding.js';
import { encodeSignature } from '../../../src/falcon/signature-encoding.js';
import { expandKey } from '../../../src/falcon/signing/expanded-key.js';
import { seedStream } from '../../../src/falcon/signing/short-vector.js';
import { SigningKey, sign } from '../../../src/falcon/signing/signing-key.js';
import { verify } from '../../../src/falcon/verify.js';
import { Secrets } from '../../../src/secrets.js';
import { falconVectors, ordinaryForm, readyKeys, sha256Hex } from '../../vectors.js';

// These do their real work unless a test says otherwise. Of noble, only `verify` is there to be called.
vi.mock('../../../src/falcon/signature-encoding.js', { spy: true });
vi.mock('../../../src/falcon/signing/short-vector.js', { spy: true });
vi.mock('@noble/post-quantum/falcon.js', async (original) => ({
  falcon1024: { verify: vi.fn((await original()).falcon1024.verify) },
}));

const keys = readyKeys();
const [{ publicKey, secretKey }] = keys;

afterEach(() => {
  falcon1024.verify.mockReset();
  vi.unstubAllGlobals();
});

describe.each(['auto', 'js'])('on the back end %s, sign', (backend) => {
  function useBackend() {
    setBackend(backend);
    onTestFinished(() => setBackend(suiteBackend));
  }

  test.each([0, 1, 2, 3])("gives Algorand's signatures for key %i", (at) => {
    useBackend();
    for (const { message, compressed } of falconVectors.keys[at].signatures) {
      expect(hex(sign(keys[at].secretKey, unhex(message)))).toBe(compressed);
    }
  });

  test("agrees with Algorand's C on every rounding-sensitive message", () => {
    useBackend();
    const { roundingSensitive } = falconVectors;
    expect(roundingSensitive.map(({ message }) => message)).toContain('00008bd6');
    for (const { message, compressedSha256 } of roundingSensitive) {
      expect(sha256Hex(sign(secretKey, unhex(message))), message).toBe(compressedSha256);
    }
  });
});

test('takes a long message and a Buffer, and changes neither', () => {
  const [key, message] = [Buffer.from(secretKey), seededBytes(200_000)];
  expect(verify(publicKey, message, sign(key, message))).toBe(true);
  expect([hex(key), sha256Hex(message)]).toEqual([hex(secretKey), sha256Hex(seededBytes(200_000))]);
});

test('a message in shared memory is signed as it was, even if it changes after the seeds are drawn', () => {
  const expected = sign(secretKey, 'hello');
  const shared = new Uint8Array(new SharedArrayBuffer(5));
  shared.set(utf8('hello'));
  seedStream.mockImplementationOnce((key, message) => {
    const seeds = seedStream(key, message);
    shared.set(utf8('jello'));
    return seeds;
  });
  expect([sign(secretKey, shared), shared[0]]).toEqual([expected, utf8('j')[0]]);
});

describe('the check before release', () => {
  test('shows noble the signature that is released', () => {
    const signature = sign(secretKey, 'hello');
    expect(falcon1024.verify.mock.calls).toEqual([[ordinaryForm(signature), utf8('hello'), publicKey]]);
  });

  test.each([
    ['sign', () => sign(secretKey, 'hello')],
    ['Secrets', () => Secrets.fromKeys({ firstValid: 0, keys }).sign(0, 'hello')],
  ])('withholds from %s a signature that a fault has changed, and zeroes it', (_, run) => {
    const faulty = flipped(sign(secretKey, 'hello'), 2);
    encodeSignature.mockReturnValueOnce(faulty);
    expect(run).toThrow(failure('signing-failed'));
    expect(faulty.some(Boolean)).toBe(false);
  });
});

describe('a damaged key is refused', () => {
  const refusal = failure('invalid-key');
  const constant = (value) => new Int8Array(1024).with(0, value);
  const [f, g, F] = withBasis(secretKey, ({ f, g, F }) => [f.slice(), g.slice(), F.slice()]);

  test.each([
    ['no bytes', undefined],
    ['text', hex(secretKey)],
    ['a byte short', secretKey.subarray(0, -1)],
    ['a byte long', Uint8Array.of(...secretKey, 0)],
    ['zeros', new Uint8Array(2305)],
    ['zeros after the header', new Uint8Array(2305).with(0, 0x5a)],
    ['−16 in f', encodeSecretKey(f.with(5, -16), g, F)],
    ['−16 in g', encodeSecretKey(f, g.with(5, -16), F)],
    ['−128 in F', encodeSecretKey(f, g, F.with(5, -128))],
    // The reference takes these four, since G comes out small.
    ['F zeroed', encodeSecretKey(f, g, constant(0))],
    ['g zeroed', encodeSecretKey(f, constant(0), F)],
    ['f in place of F', encodeSecretKey(f, g, f)],
    [
      'F negated',
      encodeSecretKey(
        f,
        g,
        F.map((value) => -value),
      ),
    ],
  ])('%s', (_, key) => {
    expect(() => sign(key, 'hello')).toThrow(refusal);
  });

  test('with a bit changed anywhere', () => {
    for (let at = 0; at < secretKey.length; at += 9) {
      expect(() => sign(secretKey.with(at, secretKey[at] ^ (1 << (at % 8))), 'hello'), `${at}`).toThrow(refusal);
    }
  });

  test('when it solves the equation, but is not short', () => {
    // The rows change places: (F, G) is far too long to be the first.
    const swapped = withBasis(secretKey, ({ f, g, F, G }) => ({
      f: F.slice(),
      g: G.slice(),
      F: f.map((value) => -value),
      G: g.map((value) => -value),
    }));
    const spectra = spectraOf(swapped);
    expect(solvesNtru(spectra)).toBe(true);
    expect(() => expandKey({ spectra })).toThrow(refusal);
  });
});

describe('secrets are zeroed', () => {
  /** Every array of doubles or of small integers that is made from now on. noble's own are left out. */
  function watchArrays() {
    sign(secretKey, 'so that the tables are built');
    falcon1024.verify.mockReturnValue(true);
    const made = [];
    for (const Kind of [Float64Array, Int32Array, Int8Array]) {
      const construct = (_, args) => made[made.push(new Kind(...args)) - 1];
      vi.stubGlobal(Kind.name, new Proxy(Kind, { construct }));
    }
    const { slice } = Object.getPrototypeOf(Int8Array.prototype);
    const spy = vi.spyOn(Object.getPrototypeOf(Int8Array.prototype), 'slice').mockImplementation(function (...range) {
      const copy = slice.apply(this, range);
      if (!(copy instanceof Uint8Array)) made.push(copy);
      return copy;
    });
    onTestFinished(() => spy.mockRestore());
    return made;
  }
  const unwiped = (arrays) => arrays.filter((array) => array.some(Boolean));
  /** How many lists of multipliers there are, and how many of them are not zeroed. */
  function treesIn(arrays) {
    const trees = arrays.filter(({ length }) => length === 10_240);
    return [trees.length, unwiped(trees).length];
  }

  test('after sign, all but the point of the message and its transform', () => {
    const made = watchArrays();
    sign(secretKey, 'hello');
    expect(made.length).toBeGreaterThan(30);
    const [point, spectrum, ...rest] = unwiped(made);
    expect([point.constructor.name, spectrum.constructor.name, rest.length]).toEqual(['Int32Array', 'Float64Array', 0]);
    expect(point.every((value) => value >= 0 && value < 12289)).toBe(true);
  });

  test('Secrets keeps one expanded key, until that key is deleted', () => {
    const secrets = Secrets.fromKeys({ firstValid: 0, keys });
    const made = watchArrays();
    const signed = [0, 1, 256, 257].map((round) => secrets.sign(round, `${round}`).signature);
    expect(treesIn(made)).toEqual([2, 1]);
    secrets.deleteBefore(256);
    expect(treesIn(made)).toEqual([2, 1]);
    secrets.deleteBefore(512);
    expect(treesIn(made)).toEqual([2, 0]);
    expect(() => secrets.sign(256, 'hello')).toThrow(failure('no-key-for-round'));
    secrets.sign(512, 'hello');
    secrets.destroy();
    expect(treesIn(made)).toEqual([3, 0]);
    expect(signed).toEqual([0, 1, 256, 257].map((round) => sign(keys[round >> 8].secretKey, `${round}`)));
  });

  test('and a destroyed key signs no more', () => {
    const key = new SigningKey(secretKey);
    key.destroy();
    expect(() => key.sign(utf8('hello'))).toThrow(failure('invalid-key'));
  });
});
