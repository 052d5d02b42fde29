import { createHash } from 'node:crypto';
import { setBackend } from '@x/hash';
import { advanceKeyChains, chainHash } from '@x/hash/chains';
import { afterAll, describe, expect, test } from 'vitest';
import { concat, failure, hex, seededBytes, suiteBackend, unhex } from '../../../../presets/testing.js';

const id = seededBytes(16);
const prefix = concat(id, unhex('0000fffe'));

afterAll(() => setBackend(suiteBackend));

describe.each([
  ['sha256', 'sha256', 32],
  ['sha256-192', 'sha256', 24],
  ['shake256', 'shake256', 32],
  ['shake256-192', 'shake256', 24],
])('%s', (hash, algorithm, size) => {
  const digest = (data) => createHash(algorithm, { outputLength: 32 }).update(data).digest().subarray(0, size);

  test.each(['auto', 'wasm', 'js'])('the chains of nine keys, over two windows, equal the model on %s', (backend) => {
    setBackend(backend);
    const chainsPerKey = 265;
    const values = seededBytes(9 * chainsPerKey * size);
    const from = [...seededBytes(9 * chainsPerKey, 2)];
    const to = from.map((first, at) => Math.min(256, first + (at % 3)));
    const expected = from.map((first, at) => {
      const message = Buffer.concat([id, Buffer.alloc(7), values.subarray(at * size, (at + 1) * size)]);
      message.writeUInt32BE(0xfffe + Math.floor(at / chainsPerKey), 16);
      message.writeUInt16BE(at % chainsPerKey, 20);
      for (let step = first; step < to[at]; step++) message.set(digest(message.fill(step, 22, 23)), 23);
      return message.subarray(23);
    });
    advanceKeyChains({ hash, prefix, chainsPerKey }, values, from, to);
    expect(hex(values)).toBe(hex(Buffer.concat(expected)));
  });

  test.each(['auto', 'wasm', 'js'])('its hash is right at the edges of a block, on %s', (backend) => {
    setBackend(backend);
    for (const data of [0, 55, 135, 136, 137, 272, 70_000].map((length) => seededBytes(length))) {
      const [left, right] = [data.subarray(0, 9), data.subarray(9)];
      const ours = chainHash(hash);
      const stream = ours.create().update(left).update(right);
      const digests = [ours.digest(data), ours.merge(left, right), stream.digest(), ours.digestMany([right], left)];
      expect(digests.map(hex)).toEqual(Array(4).fill(hex(digest(data))));
    }
  });
});

test('refuses a hash, prefix or count that does not fit', () => {
  const run = (change) => () =>
    advanceKeyChains({ hash: 'sha256', prefix, chainsPerKey: 1, ...change }, new Uint8Array(32), [0], [1]);
  expect(run({ hash: 'constructor' })).toThrow(failure('unknown-hash'));
  for (const change of [{ hash: 'sha256-192' }, { prefix: id }, { chainsPerKey: 0 }, { chainsPerKey: 2 ** 16 + 1 }]) {
    expect(run(change)).toThrow(failure('invalid-input'));
  }
});
