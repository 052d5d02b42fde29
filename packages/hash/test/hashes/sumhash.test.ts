import { saltedSumhash512, setBackend, sumhash512 } from '@x/hash';
import { afterAll, expect, test } from 'vitest';
import { failure, fixture, hex, runModule, suiteBackend, unhex } from '../../../../presets/testing.js';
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

test("a big-endian host gives go-sumhash's digests, without the kernels", () => {
  const [{ message, digest }] = vectors.unsalted;
  // Words and bytes that share memory see each other as they would on such a host.
  const code = `
    Uint16Array.of = (word) => new Uint16Array(Uint8Array.of(word >> 8, word).buffer);
    globalThis.Uint32Array = new Proxy(Uint32Array, {
      construct: (Words, [source, ...rest]) =>
        new Words(source.byteLength ? Buffer.from(source.slice(0)).swap32().buffer : source, ...rest),
    });
    const { fromHex, getBackend, sumhash512, toHex } = await import('@x/hash');
    console.log(getBackend(), toHex(sumhash512.digest(fromHex('${message}'))));`;
  expect(runModule(import.meta.url, code)).toBe(`js ${digest}`);
});
