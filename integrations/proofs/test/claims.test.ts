// Every field of a claim that a page would send to the contract must agree with the proof.
import { StandardMerkleTree } from '@openzeppelin/merkle-tree';
import { commit, openProof, verifyProof } from '@x/proofs/airdrop';
import { abiNotation } from '@x/proofs/rows';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';

const [ALICE, BOB] = ['11', '22'].map((byte) => `0x${byte.repeat(20)}`);
const PAIR = ['address', 'uint256'];

async function published(rows, options) {
  const airdrop = await commit(rows, options);
  const file = JSON.parse([...airdrop.claimsFile()].join(''));
  const changed = (change) => ({ ...file, claims: { ...file.claims, [BOB]: { ...file.claims[BOB], ...change } } });
  return { head: airdrop.head, file, changed };
}

function expectContradiction(head, file, value, field) {
  const details = { reason: expect.stringContaining(`the claim has another ${field}`) };
  expect(() => openProof(head, file, { value })).toThrow(expect.objectContaining({ code: 'invalid-proof', details }));
}

test.each(['openzeppelin', 'merkletreejs', 'uniswap'])('%s: a whole row does not excuse the claim', async (scheme) => {
  const { head, file, changed } = await published(
    [
      [ALICE, 5],
      [BOB, 7],
    ],
    { scheme, types: PAIR },
  );
  for (const value of [`${BOB},7`, [BOB, 7n]]) {
    for (const amount of ['0x07', '7', 7, { type: 'BigNumber', hex: '0x07' }]) {
      expect(verifyProof(head, changed({ amount, address: BOB }), { value })).toBe(true);
    }
    for (const amount of ['0x08', 5, '', null, [7], true, '7.5'])
      expectContradiction(head, changed({ amount }), value, 'amount');
    expectContradiction(head, changed({ account: ALICE }), value, 'account');
    expect(verifyProof(head, file, { value })).toBe(true);
  }
});

test("a claim's row does not excuse its amount, nor the address that is asked for its row", async () => {
  const types = ['uint256', 'address', 'uint256'];
  const { head, file, changed } = await published(
    [
      [0, ALICE, 5],
      [1, BOB, 7],
    ],
    { types },
  );
  expect(openProof(head, file, { value: BOB })).toEqual([{ value: ['1', BOB, '7'], present: true }]);
  for (const amount of ['0x08', '0x01']) expectContradiction(head, changed({ amount }), BOB, 'amount');
  expectContradiction(head, changed({ row: ['1', ALICE, '7'] }), BOB, 'row');
  expectContradiction(head, changed({ row: ['1', BOB, '8'] }), `1,${BOB},7`, 'row');
});

test("an index that is asked for does not excuse the index in Uniswap's claim", async () => {
  const { head, file, changed } = await published(
    [
      [ALICE, 5],
      [BOB, 7],
    ],
    { scheme: 'uniswap' },
  );
  expect(verifyProof(head, file, { value: [1, BOB, 7] })).toBe(true);
  expectContradiction(head, changed({ index: 0 }), `1,${BOB},7`, 'index');
});

test('an amount too large for a JSON number is compared by its digits', () => {
  const amount = 10n ** 24n + 1n;
  const tree = StandardMerkleTree.of(
    [
      [ALICE, 5],
      [BOB, amount],
    ],
    PAIR,
  );
  const head = { scheme: 'openzeppelin', types: PAIR, root: tree.root };
  const claim = (digits) => `{"amount":${digits},"proof":${JSON.stringify(tree.getProof(1))}}`;
  expect(verifyProof(head, claim(amount), { value: [BOB, amount] })).toBe(true);
  expectContradiction(head, claim(amount + 1n), [BOB, amount], 'amount');
});

test('two spellings of one address are refused, since a page may read either', async () => {
  const carol = `0x${'ab'.repeat(20)}`;
  const { head, file } = await published(
    [
      [carol, 5],
      [BOB, 7],
    ],
    { types: PAIR },
  );
  expect(verifyProof(head, file, { value: carol })).toBe(true);
  file.claims[carol] = { amount: '0x09', proof: [] };
  expect(verifyProof(head, file, { value: carol })).toBe(false);
});

test('a row in a string is cut as csv-parse cuts it', () => {
  const { parse: encode, toValue } = abiNotation('string,string,string');
  const text = fc.string({ unit: fc.constantFrom('a', 'é', ' ', ',', '"') });
  const plain = fc.stringMatching(/^ ?([aé][aé "]*)?$/);
  const cell = fc.oneof(
    plain,
    text.map((one) => ` "${one.replaceAll('"', '""')}" `),
  );
  fc.assert(
    fc.property(fc.tuple(cell, cell, cell), (cells) => {
      const [expected] = parse(cells.join().trim(), { trim: true, relax_quotes: true });
      expect(toValue(encode(cells.join()))).toEqual(expected.map((one) => one.trim()));
    }),
    { seed: 1 },
  );
  expect(() => encode('a,b,"c')).toThrow(expect.objectContaining({ code: 'bad-usage' }));
});
