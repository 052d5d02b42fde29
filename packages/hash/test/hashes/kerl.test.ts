import { keccak_384 } from '@noble/hashes/sha3.js';
import { setBackend } from '@x/hash';
import {
  advanceKerlChains,
  bytesToTrits,
  correctBlocks,
  Kerl,
  kerl,
  tritsToBytes,
  tritsToTrytes,
  trytesToTrits,
} from '@x/hash/kerl';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { concat, failure, fixture, hex, range, seededBytes, suiteBackend, unhex } from '../../../../presets/testing.js';

const vectors = fixture(import.meta.url, 'kerl.json');
const T = 3n ** 242n;
const toBlockBytes = (value) => unhex(BigInt.asUintN(384, value).toString(16).padStart(96, '0'));

function modelCorrect(bytes) {
  const value = BigInt.asIntN(384, BigInt(`0x${hex(bytes)}`));
  return toBlockBytes(value > T / 2n ? value - T : value < -(T / 2n) ? value + T : value);
}
const modelKerl = (bytes) => modelCorrect(keccak_384(bytes));

function sponge({ absorb, squeezeTrits, thenAbsorb }) {
  const state = new Kerl();
  for (const trytes of absorb) state.absorb(trytesToTrits(trytes));
  const output = tritsToTrytes(state.squeeze(squeezeTrits));
  if (thenAbsorb) state.absorb(trytesToTrits(thenAbsorb));
  return output;
}

test('converts as iota.go does', () => {
  for (const { trytes, trits } of vectors.trytesToTrits) {
    expect([[...trytesToTrits(trytes)], tritsToTrytes(trits)]).toEqual([trits, trytes]);
  }
  for (const { trytes, bytes } of vectors.trytesToBytes) expect(hex(tritsToBytes(trytesToTrits(trytes)))).toBe(bytes);
  for (const { trytes, bytes } of vectors.bytesToTrytes) expect(tritsToTrytes(bytesToTrits(unhex(bytes)))).toBe(trytes);
});

test('corrects just the numbers outside the range', () => {
  const edges = [T / 2n, -(T / 2n), 0n, 2n ** 383n].flatMap((edge) => [edge - 1n, edge, edge + 1n]).map(toBlockBytes);
  expect(correctBlocks(concat(...edges))).toEqual(concat(...edges.map(modelCorrect)));
});

test("the sponge gives iota.go's outputs and errors", () => {
  for (const sample of vectors.kerl) expect(sponge(sample), sample.name).toBe(sample.output);
  const codes = [...Array(5).fill('invalid-trits'), 'invalid-length', 'stream-ended'];
  for (const [at, sample] of vectors.kerlErrors.entries()) expect(() => sponge(sample)).toThrow(failure(codes[at]));
});

test('a reset sponge starts again', () => {
  const state = new Kerl();
  state.absorb(new Int8Array(243));
  state.squeeze(243);
  state.reset();
  expect(tritsToTrytes(state.squeeze(243))).toBe(vectors.kerl[0].output);
});

test('refuses what is not trytes, trits or blocks', () => {
  for (const text of ['a', '@', 'A A', 7]) expect(() => trytesToTrits(text)).toThrow(failure('invalid-trytes'));
  for (const trits of [[0, 1], [0, 1, 2], 'ABC', null])
    expect(() => tritsToTrytes(trits)).toThrow(failure('invalid-trits'));
  expect(() => bytesToTrits(new Uint8Array(47))).toThrow(failure('invalid-input'));
  expect(() => advanceKerlChains(new Uint8Array(48), [-1])).toThrow(failure('invalid-steps'));
});

describe.each(['wasm', 'js'])('on %s', (backend) => {
  beforeAll(() => setBackend(backend));
  afterAll(() => setBackend(suiteBackend));

  test('the hash on bytes equals the model at every length and count', () => {
    for (const length of [...range(301), 1296, 9000]) {
      const values = range(length % 10).map((at) => seededBytes(length, at));
      expect(hex(kerl.digestMany(values))).toBe(hex(concat(...values.map(modelKerl))));
      expect(hex(kerl.digest(seededBytes(length)))).toBe(hex(modelKerl(seededBytes(length))));
    }
  });

  test.each([0, 1, 2, 3, 27, 1400])('%i chains of mixed lengths equal the model', (count) => {
    const starts = range(count).map((at) => seededBytes(48, at));
    const steps = seededBytes(count).map((byte) => byte % (count > 27 ? 3 : 27));
    const values = concat(...starts);
    advanceKerlChains(values, steps);
    expect(hex(values)).toBe(hex(concat(...starts.map((start, at) => range(steps[at]).reduce(modelKerl, start)))));
  });
});
