import { bitcoin, MerkleTree, verify, verifyBatch } from '@x/tree';
import { Block, Transaction } from 'bitcoinjs-lib';
import { expect, test } from 'vitest';
import { failure, hex, range, seededBytes } from '../../../presets/testing.js';
import { fixedValues, models, modelTree } from './model.js';

const options = { scheme: bitcoin() };
const model = models.find(({ title }) => title === 'bitcoin');

function transaction(number) {
  const made = new Transaction();
  made.addInput(seededBytes(32, number), 0);
  made.addOutput(Uint8Array.of(0x51), BigInt(number));
  return made;
}

test('every size to 70 has the root that bitcoinjs-lib gives', () => {
  const all = range(70).map(transaction);
  for (const size of range(71).slice(1)) {
    const block = all.slice(0, size);
    const txids = block.map((one) => one.getHash());
    expect(hex(MerkleTree.create(txids, options).root)).toBe(hex(Block.calculateMerkleRoot(block)));
  }
});

test('a list that repeats its tail is refused, and no copy verifies, whatever size is claimed', () => {
  let shared = 0;
  for (const size of range(32).slice(3)) {
    const values = fixedValues(size);
    const { root } = MerkleTree.create(values, options);
    // Writes the copies out, for one odd level after another.
    for (let longer = values, run = 1; run < longer.length; run *= 2) {
      if ((longer.length / run) % 2 === 0) continue;
      longer = [...longer, ...longer.slice(-run)];
      const forged = modelTree(model, longer);
      expect(hex(forged.root)).toBe(hex(root));
      expect(() => MerkleTree.create(longer, options)).toThrow(failure('repeated-tail'));
      shared++;
      for (const index of range(longer.length).slice(size)) {
        const passing = range(40).filter(
          (claimed) =>
            verify({ root, size: claimed }, longer[index], { index, path: forged.path([index]) }, options) ||
            verifyBatch(
              { root, size: claimed },
              [values[0], longer[index]],
              { indices: [0, index], path: forged.path([0, index]) },
              options,
            ),
        );
        expect(passing).toEqual([]);
      }
    }
  }
  expect(shared).toBeGreaterThan(40);
});

test.each([
  [3, 1],
  [2 ** 16 + 2, 2],
])('so does the async builder, for %i values and %i more', async (size, run) => {
  const values = fixedValues(size);
  await expect(MerkleTree.createAsync([...values, ...values.slice(-run)], options)).rejects.toThrow(
    failure('repeated-tail'),
  );
});
