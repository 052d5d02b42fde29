import { toHex } from '@x/hash';
import { parseExactJson } from '@x/hash/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { failure, hex, range, runModule, seededBytes } from '../../../presets/testing.js';

test('toHex agrees with Node at every short length', () => {
  for (const length of [...range(140), 100_000]) {
    const bytes = seededBytes(length, length);
    expect(toHex(bytes)).toBe(hex(bytes));
  }
});

test('toHex takes 16 MiB under a small heap, and refuses what no string holds', () => {
  const code = `import { toHex } from '@x/hash';
    console.log(toHex(new Uint8Array(2 ** 24).fill(0xa5)) === Buffer.alloc(2 ** 24, 0xa5).toString('hex'));`;
  expect(runModule(import.meta.url, code, ['--max-old-space-size=96'])).toBe('true');
  expect(() => toHex(new Uint8Array(2 ** 28))).toThrow(failure('too-large'));
});

test('parseExactJson keeps numbers as written, and strings as they are', () => {
  const text = fc.string({ unit: fc.constantFrom('"', '\\', '1', '-', 'e', ',', '\n') });
  const number = fc.constantFrom('0', '-0.10', '1E+400', '18446744073709551617');
  fc.assert(
    fc.property(fc.array(fc.tuple(text, number, text)), (rows) => {
      const written = rows.map(
        ([key, digits, after]) => `[{${JSON.stringify(key)}:${digits}},${JSON.stringify(after)}]`,
      );
      expect(parseExactJson(`[${written}]`)).toEqual(rows.map(([key, digits, after]) => [{ [key]: digits }, after]));
    }),
  );
  expect(parseExactJson('1.50')).toBe('1.50');
});

test('parseExactJson takes a string of millions of escapes', () => {
  const long = '"\\\n'.repeat(2_500_000);
  const [text, number] = parseExactJson(`[${JSON.stringify(long)},1.0]`);
  expect([text === long, number]).toEqual([true, '1.0']);
});
