// White space takes a small file past the size that is parsed whole, and must change no verdict.
import { commit, describeProof, describeProofStream, openProof, openProofStream } from '@x/proofs';
import { expect, test } from 'vitest';
import { failure, range } from '../../../presets/testing.js';

const SPACES = Buffer.alloc(2 ** 20, ' ');
const types = ['address', 'uint256'];
const rows = range(9).map((n) => [`0x${`${n + 1}`.repeat(40)}`, `${n + 1}`]);

async function* padded(text) {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += 997) yield bytes.subarray(at, at + 997);
  for (const _ of range(33)) yield SPACES;
}

test('a file of claims, and the output of murky', async () => {
  const airdrop = await commit(rows, { scheme: 'murky', types });
  for (const text of [airdrop.claimsFile(), airdrop.murkyFile()].map((pieces) => [...pieces].join(''))) {
    const open = (value, file = text) => openProofStream(airdrop.head, padded(file), { value });
    expect(await open(rows[7][0])).toEqual([{ value: rows[7], present: true }]);
    await expect(open([rows[7][0], 9])).rejects.toEqual(failure('invalid-proof'));
    await expect(open(`0x${'a'.repeat(40)}`)).rejects.toEqual(failure('invalid-proof'));
    await expect(open(rows[0][0], text.slice(0, -9))).rejects.toEqual(failure('bad-file'));
  }
  const twice = [...airdrop.claimsFile()].join('').replace(/\}\n$/, ',"claims":{}}');
  await expect(openProofStream(airdrop.head, padded(twice), { value: rows[0][0] })).rejects.toEqual(
    failure('bad-file'),
  );
});

test('a list of proofs, whole or for one value', async () => {
  const list = await commit(range(1500).map((n) => `é${n}`));
  const [{ head }, text] = [list, [...list.proveAll()].join('')];
  expect(text.length).toBeGreaterThan(2 ** 20);
  expect([...(await describeProofStream(head, padded(text)))].join('')).toBe([...describeProof(head, text)].join(''));
  expect(await openProofStream(head, padded(text), { value: 'é1499' })).toEqual(
    openProof(head, text, { value: 'é1499' }),
  );
  await expect(openProofStream(head, padded(text), { value: 'x' })).rejects.toEqual(failure('invalid-proof'));
  await expect(describeProofStream(head, padded(text.replace('é1499', 'x')))).rejects.toEqual(failure('invalid-proof'));
});

test("any row of murky's output is found, also where the rows have no address", async () => {
  const airdrop = await commit(
    [
      [1, 2],
      [3, 4],
      [5, 6],
    ],
    { scheme: 'murky', types: ['uint8', 'uint8'] },
  );
  const proved = await openProofStream(airdrop.head, padded([...airdrop.murkyFile()].join('')), { value: [5, 6] });
  expect(proved).toEqual([{ value: ['5', '6'], present: true }]);
});
