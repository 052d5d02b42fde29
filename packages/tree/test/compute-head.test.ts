import { sha256 } from '@x/hash';
import { algorandVector, bitcoin, computeHead, guildOfWeavers, MerkleTree } from '@x/tree';
import { describe, expect, test } from 'vitest';
import { concat, failure, range, seededBytes } from '../../../presets/testing.js';
import { allModels, fixedValues, modelTree, onEachBackend } from './model.js';

function spanned(values) {
  let end = 0;
  const spans = new Uint32Array(2 * values.length);
  for (const [at, { length }] of values.entries()) {
    end += 1 + length;
    spans.set([end - length, end], 2 * at);
  }
  const data = new Uint8Array(end);
  for (const [at, value] of values.entries()) data.set(value, spans[2 * at]);
  return { data, spans };
}

const cut = (data, size) => range(data.length / size).map((at) => data.subarray(at * size, (at + 1) * size));

onEachBackend(() => {
  test.each(allModels)("$title: every size up to 64 has the model's head, in every form", (model) => {
    const pool = model.values(64);
    for (let size = model.least; size <= 64; size++) {
      const values = pool.slice(0, size);
      const head = { root: modelTree(model, values).root, size };
      for (const form of [values, values.values(), spanned(values)])
        expect(computeHead(form, { scheme: model.scheme })).toEqual(head);
    }
  });
});

describe('long lists have the head of their tree', () => {
  const bytes = seededBytes(2 ** 21);
  const own = [
    {
      title: 'bit-reversed leaves of 5 bytes',
      scheme: { ...algorandVector(sha256), valueSize: 5, padding: bytes.slice(0, 5) },
    },
    { title: 'short promoted leaves', scheme: { name: 'own', hash: sha256, valueSize: 20, odd: 'promote' } },
    // Their batches have an odd number of values.
    { title: 'leaves of 157 bytes', scheme: guildOfWeavers(sha256, { valueSize: 157 }) },
    { title: 'values of 157 bytes', valueSize: 157 },
  ];

  test.each([...allModels, ...own])('$title', ({ scheme, valueSize = scheme?.valueSize ?? 32 }) => {
    for (const size of [2049, 4095, 4096, 4097, 8192, 12_289]) {
      const data = bytes.subarray(1, 1 + size * valueSize);
      const { head } = MerkleTree.create({ data, valueSize }, { scheme });
      const values = size % 4096 === 1 ? cut(data, valueSize) : undefined;
      const forms = [{ data, valueSize }, ...(values ? [values, values.values(), spanned(values)] : [])];
      for (const form of forms) expect(computeHead(form, { scheme })).toEqual(head);
    }
    expect(Buffer.compare(bytes.subarray(0, 4096), seededBytes(4096))).toBe(0);
  });
});

test.each([
  [2, 1],
  [8, 2],
  [4096, 1],
  [4098, 1],
  [8192, 4096],
  [16_384, 2],
])('a Bitcoin list of %i that repeats its last %i is refused, unless one more follows', (size, run) => {
  const data = seededBytes(32 * (size + 1));
  data.copyWithin(32 * (size - run), 32 * (size - 2 * run), 32 * (size - run));
  const options = { scheme: bitcoin() };
  expect(() => computeHead({ data: data.subarray(0, -32), valueSize: 32 }, options)).toThrow(failure('repeated-tail'));
  expect(computeHead({ data, valueSize: 32 }, options)).toEqual(
    MerkleTree.create({ data, valueSize: 32 }, options).head,
  );
});

test('the root of one ready leaf is a copy', () => {
  const [leaf] = fixedValues(1);
  const data = Buffer.from(concat(leaf));
  const { root } = computeHead({ data, valueSize: 32 }, { scheme: bitcoin() });
  data.fill(0);
  expect(root).toEqual(leaf);
});

test.each([
  [[], { scheme: bitcoin() }, 'too-few-values'],
  [fixedValues(1), { scheme: guildOfWeavers() }, 'too-few-values'],
  [['short'], { scheme: bitcoin() }, 'invalid-value'],
  ['text', undefined, 'invalid-values'],
  [{ data: new Uint8Array(3), valueSize: 2 }, { scheme: algorandVector(sha256) }, 'invalid-values'],
  [['a'], bitcoin(), 'invalid-scheme'],
])('misuse %# is refused as a tree refuses it', (values, options, code) => {
  expect(() => computeHead(values, options)).toThrow(failure(code));
});
