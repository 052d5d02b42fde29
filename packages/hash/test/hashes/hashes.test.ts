import { runInNewContext } from 'node:vm';
import { blake2s } from '@noble/hashes/blake2.js';
import { sha256 as nobleSha256, sha384, sha512, sha512_256 } from '@noble/hashes/sha2.js';
import { keccak_256 } from '@noble/hashes/sha3.js';
import { chain, createHash, fromHex, fromNoble, getBackend, hashNames, setBackend, sha256, toHex } from '@x/hash';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { concat, failure, hex, range, seededBytes, suiteBackend, utf8 } from '../../../../presets/testing.js';
import { plainSumhash } from './plain-sumhash.js';

const references = {
  sha256: nobleSha256,
  sha512_256,
  sha512,
  keccak256: keccak_256,
  blake2s256: blake2s,
  sumhash512: plainSumhash,
};
const pool = seededBytes(300_000);

test('every hash has a reference', () => expect(hashNames).toEqual(Object.keys(references)));

describe.each(Object.keys(references))('%s', (name) => {
  const hash = createHash(name);
  const answers = new Map();
  /** The reference's digest of `prefix` and a part of the pool. */
  function expected(start, length, prefix = new Uint8Array(0)) {
    const key = `${start} ${length} ${prefix.length} ${prefix[0]}`;
    if (!answers.has(key))
      answers.set(key, hex(references[name](concat(prefix, pool.subarray(start, start + length)))));
    return answers.get(key);
  }

  describe.each(['auto', 'wasm', 'js'])('on %s', (backend) => {
    beforeAll(() => setBackend(backend));
    afterAll(() => setBackend(suiteBackend));

    test('equals its reference at every length from 0 to 300 and every count from 0 to 9', () => {
      expect(getBackend()).toBe(backend === 'js' ? 'js' : 'wasm');
      for (const length of range(301)) {
        expect(hex(hash.digest(pool.subarray(0, length)))).toBe(expected(0, length));
        for (const count of range(10)) {
          const starts = range(count).map((at) => at * length);
          const digests = starts.map((start) => expected(start, length)).join('');
          expect(hex(hash.digestMany(starts.map((start) => pool.subarray(start, start + length))))).toBe(digests);
          if (length === 0) continue;
          expect(hex(hash.digestMany({ data: pool.subarray(0, count * length), valueSize: length }))).toBe(digests);
        }
      }
    });

    test('hashes values of one size behind a long prefix', () => {
      for (const [prefixLength, valueSize, count] of [
        [63, 1, 9],
        [64, 64, 9],
        [119, 1, 1],
        [200, 33, 19],
        [70_001, 2, 3],
      ]) {
        const prefix = seededBytes(prefixLength, 9);
        const digests = range(count).map((at) => expected(at * valueSize, valueSize, prefix));
        expect(hex(hash.digestMany({ data: pool.subarray(0, count * valueSize), valueSize }, prefix))).toBe(
          digests.join(''),
        );
      }
      expect(hex(hash.digest(pool.subarray(0, 5)))).toBe(expected(0, 5));
    });

    test('hashes mixed lengths behind a prefix', () => {
      const lengths = fc.array(fc.nat(200), { maxLength: 40 });
      fc.assert(
        fc.property(lengths, fc.constantFrom(1, 2, 15, 17, 64, 100, 300), (sizes, prefixLength) => {
          const prefix = seededBytes(prefixLength, 9);
          const spans = Uint32Array.from(sizes.flatMap((size, at) => [at * 201, at * 201 + size]));
          const digests = sizes.map((size, at) => expected(at * 201, size, prefix)).join('');
          expect(hex(hash.digestMany({ data: pool, spans }, prefix))).toBe(digests);
        }),
        { numRuns: 40 },
      );
    });

    test('hashes values around the limits of the lanes and of the window', () => {
      const lengths = [3, 3071, 3072, 8191, 8191, 8191, 8192, 5, 8193, 65535, 65536, 65537, 140_000, 0];
      const prefix = Uint8Array.of(7);
      const values = lengths.map((length) => pool.subarray(0, length));
      expect(hex(hash.digestMany(values, prefix))).toBe(lengths.map((length) => expected(0, length, prefix)).join(''));
      expect(hex(hash.digestMany({ data: pool.subarray(0, 11 * 8192), valueSize: 8192 }))).toBe(
        range(11)
          .map((at) => expected(at * 8192, 8192))
          .join(''),
      );
      const long = pool.subarray(0, 20_000);
      expect(hex(hash.digestMany([''], long))).toBe(expected(0, 20_000));
    });

    test('hashes more values than fill one window', () => {
      const values = range(2100).map((at) => pool.subarray(at % 7, (at % 7) + 33));
      const digests = range(2100)
        .map((at) => expected(at % 7, 33))
        .join('');
      expect(hex(hash.digestMany(values))).toBe(digests);
      expect(hex(hash.digestMany({ data: concat(...values), valueSize: 33 }))).toBe(digests);
    });

    test('streams and merges, wherever the message is cut, with other work in between', () => {
      for (const length of [0, 64, 128, 136, 272, 300]) {
        for (let cut = 0; cut <= length; cut += 8) {
          const [left, right] = [pool.subarray(0, cut), pool.subarray(cut, length)];
          const stream = hash.create().update(left);
          expect(hex(hash.merge(left, right))).toBe(expected(0, length));
          expect(hex(stream.update(right).digest())).toBe(expected(0, length));
        }
      }
    });
  });
});

describe('input', () => {
  test('text is UTF-8, even when it looks like hex', () => {
    const texts = ['0xab', 'é', '😀', '', 'x'.repeat(600), 'aé'];
    expect(hex(sha256.digestMany(texts))).toBe(texts.map((text) => hex(nobleSha256(utf8(text)))).join(''));
  });

  test('bytes may come from another realm', () => {
    expect(sha256.digest(runInNewContext('Uint8Array.of(1, 2)'))).toEqual(nobleSha256(Uint8Array.of(1, 2)));
  });

  test('an iterator may reuse its buffer, and may itself hash', () => {
    function* values() {
      const buffer = new Uint8Array(32);
      for (const at of range(9)) {
        buffer.set(sha256.digest(String(at)));
        yield buffer;
      }
    }
    const digests = range(9).map((at) => nobleSha256(nobleSha256(utf8(String(at)))));
    expect(sha256.digestMany(values())).toEqual(concat(...digests));
  });

  const data = new Uint8Array(10);
  test.each([
    ['a lone surrogate', () => sha256.digest('a\ud800'), 'invalid-input'],
    ['a lone surrogate in a list', () => sha256.digestMany(['\udc00']), 'invalid-input'],
    ['a number', () => sha256.digest(5), 'invalid-input'],
    ['a string for a list', () => sha256.digestMany('abc'), 'invalid-values'],
    ['bytes for a list', () => sha256.digestMany(data), 'invalid-values'],
    ['a size that leaves a rest', () => sha256.digestMany({ data, valueSize: 3 }), 'invalid-values'],
    ['a size of 0', () => sha256.digestMany({ data, valueSize: 0 }), 'invalid-values'],
    ['a span past the end', () => sha256.digestMany({ data, spans: Uint32Array.of(0, 11) }), 'invalid-values'],
    ['spans that overlap', () => sha256.digestMany({ data, spans: Uint32Array.of(0, 5, 4, 6) }), 'invalid-values'],
    ['too little room', () => sha256.digestMany(['a'], undefined, data), 'invalid-input'],
    ['an unknown hash', () => createHash('constructor'), 'unknown-hash'],
    ['an unknown back end', () => setBackend('gpu'), 'unknown-backend'],
    ['negative steps', () => chain(sha256, 'a', -1), 'invalid-steps'],
    ['odd hex', () => fromHex('abc'), 'invalid-hex'],
    ['a stray in hex', () => fromHex('0g'), 'invalid-hex'],
  ])('refuses %s', (_, run, code) => expect(run).toThrow(failure(code)));

  test('a stream ends with its digest', () => {
    const stream = sha256.create();
    stream.digest();
    expect(() => stream.update('a')).toThrow(failure('stream-ended'));
  });
});

test('hex goes both ways, in either case', () => {
  const bytes = Uint8Array.from(range(256));
  expect(toHex(bytes)).toBe(hex(bytes));
  for (const text of [hex(bytes), `0x${hex(bytes).toUpperCase()}`]) expect(fromHex(text)).toEqual(bytes);
});

test('fromNoble wraps any hash', () => {
  expect(fromNoble('sha384', sha384).digestMany(['a', 'b'])).toEqual(concat(sha384(utf8('a')), sha384(utf8('b'))));
});

test('chain hashes again and again, and leaves its input alone', () => {
  const start = utf8('a');
  expect(chain(sha256, start, 3)).toEqual(nobleSha256(nobleSha256(nobleSha256(utf8('a')))));
  expect(chain(sha256, start, 0)).toEqual(utf8('a'));
});

test('a message of over 2 GiB, which Node does not take in one piece', () => {
  // From sha256sum.
  const expected = 'b8030a8ab89280935633d8d991da3d9907c0f12e8b6fc3bfc515f4d440872b6e';
  expect(hex(sha256.digest(new Uint8Array(2 ** 31 + 1)))).toBe(expected);
});
