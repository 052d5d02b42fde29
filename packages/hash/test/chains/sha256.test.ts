import { createHash } from 'node:crypto';
import { setBackend } from '@x/hash';
import { advanceChains } from '@x/hash/chains';
import { afterAll, expect, test } from 'vitest';
import { concat, failure, hex, range, seededBytes, suiteBackend } from '../../../../presets/testing.js';

const prefix = seededBytes(20);

function modelChain(start, chain, from, to) {
  const step = (value, at) =>
    createHash('sha256')
      .update(concat(prefix, Uint8Array.of(0, chain, at), value))
      .digest();
  return range(to).slice(from).reduce(step, start);
}

afterAll(() => setBackend(suiteBackend));

test.each(['auto', 'wasm', 'js'])('chains of mixed lengths equal the model, on %s', (backend) => {
  setBackend(backend);
  for (const count of [...range(10), 34, 256]) {
    const starts = range(count).map((at) => seededBytes(32, at));
    const from = [...seededBytes(count, count)].map((byte, at) => (at === 0 ? 0 : byte));
    const to = from.map((first, at) => [256, first, Math.min(256, first + (at % 40))][at % 3]);
    const values = concat(...starts);
    advanceChains(prefix, values, from, to);
    expect(hex(values)).toBe(hex(concat(...starts.map((start, at) => modelChain(start, at, from[at], to[at])))));
  }
});

test('refuses steps and sizes that do not fit', () => {
  const value = new Uint8Array(32);
  for (const [from, to] of [
    [2, 1],
    [0, 257],
    [-1, 0],
    [0, 0.5],
  ]) {
    expect(() => advanceChains(prefix, value, [from], [to])).toThrow(failure('invalid-steps'));
  }
  expect(() => advanceChains(value, value, [0], [1])).toThrow(failure('invalid-input'));
  expect(() => advanceChains(prefix, value, [0, 0], [1, 1])).toThrow(failure('invalid-input'));
});
