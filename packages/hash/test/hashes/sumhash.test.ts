import { saltedSumhash512, setBackend, sumhash512 } from '@x/hash';
import { afterAll, expect, test } from 'vitest';
import { failure, fixture, hex, suiteBackend, unhex } from '../../../../presets/testing.js';
import { plainCompress } from './plain-sumhash.js';

const vectors = fixture(import.meta.url, 'sumhash.json');
afterAll(() => setBackend(suiteBackend));

test("the plain reference gives go-sumhash's compressions", () => {
  for (const { input, output } of vectors.compress) expect(hex(plainCompress(unhex(input)))).toBe(output);
});

test.each(['wasm', 'js'])("gives go-sumhash's digests on %s", (backend) => {
  setBackend(backend);
  for (const { message, digest } of vectors.unsalted) expect(hex(sumhash512.digest(unhex(message)))).toBe(digest);
  for (const { salt, message, digest } of vectors.salted) {
    expect(hex(saltedSumhash512(unhex(salt)).digest(unhex(message)))).toBe(digest);
  }
});

test('refuses a salt of the wrong length', () => {
  expect(() => saltedSumhash512(new Uint8Array(32))).toThrow(failure('invalid-salt'));
});
