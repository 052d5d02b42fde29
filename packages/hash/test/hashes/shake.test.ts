import { createHash } from 'node:crypto';
import { keccak256, setBackend, shake256 } from '@x/hash';
import { afterAll, expect, test } from 'vitest';
import { concat, failure, hex, seededBytes, suiteBackend } from '../../../../presets/testing.js';

afterAll(() => setBackend(suiteBackend));

test.each(['wasm', 'js'])("gives Node's SHAKE256 in pieces of any size, on %s", (backend) => {
  setBackend(backend);
  for (const length of [0, 1, 48, 135, 136, 137, 70_000]) {
    const input = seededBytes(length);
    const reader = shake256(input);
    const pieces = [0, 1, 135, 136, 7, 272, 40_000, 129, 8].map((size) => {
      keccak256.digest('other work on the same kernel');
      return reader.read(new Uint8Array(size));
    });
    const output = concat(...pieces);
    expect(hex(output)).toBe(createHash('shake256', { outputLength: output.length }).update(input).digest('hex'));
    reader.destroy();
    expect(() => reader.read(new Uint8Array(1))).toThrow(failure('stream-ended'));
  }
});
