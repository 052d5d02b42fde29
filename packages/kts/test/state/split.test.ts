import { hashMessage, IotaSigner, verifySignature } from '@x/kts/iota';
import { describeSignature, LmsSigner, memoryStore, verify } from '@x/kts/lms';
import { describe, expect, test } from 'vitest';
import { failure, range } from '../../../../presets/testing.js';
import { quickKey } from '../lms/keys.js';
import { Ledger } from '../lms/ledger.js';

/** Each key has 8 uses left. `sign` checks a signature, and counts its index from the first of those. */
const SCHEMES = [
  {
    Kind: LmsSigner,
    create: () => quickKey([5], { firstIndex: 24 }),
    async sign(signer, publicKey) {
      const signature = await signer.sign('message');
      expect(verify(publicKey, 'message', signature)).toBe(true);
      return Number(describeSignature(signature).index) - 24;
    },
  },
  {
    Kind: IotaSigner,
    create: () => IotaSigner.create({ depth: 3, securityLevel: 1 }),
    async sign(signer, publicKey) {
      const signature = await signer.sign(hashMessage('message'));
      expect(verifySignature(publicKey, hashMessage('message'), signature)).toBe(true);
      return signature.leafIndex;
    },
  },
];

describe.each(SCHEMES)('$Kind.name', async ({ Kind, create, sign }) => {
  const made = await create();
  const fresh = await made.handOver();
  const open = (state) => Kind.open(memoryStore(state));

  /** The indices of all that a store can still sign, reopened for each. */
  async function useUp(store) {
    const indices = [];
    while ((await Kind.open(store)).remaining > 0) indices.push(await sign(await Kind.open(store), made.publicKey));
    await expect(sign(await Kind.open(store))).rejects.toEqual(failure('key-exhausted'));
    return indices;
  }

  test('a standby has the next indices and no others, also when it is split again or handed over', async () => {
    const store = memoryStore(fresh);
    const [signer, other] = [await Kind.open(store), await Kind.open(store)];
    expect(await sign(signer, made.publicKey)).toBe(0);
    const standby = await open(await signer.split(4));
    expect([signer.remaining, standby.remaining]).toEqual([3, 4]);
    // It has not seen the split.
    expect(await sign(other, made.publicKey)).toBe(5);
    await expect(standby.split(5)).rejects.toEqual(failure('too-few-uses'));
    expect(await useUp(memoryStore(await standby.split(1)))).toEqual([1]);
    expect(await useUp(memoryStore(await standby.handOver()))).toEqual([2, 3, 4]);
    expect(await useUp(memoryStore(await signer.split(2)))).toEqual([6, 7]);
    expect([await useUp(store), standby.remaining]).toEqual([[], 0]);
  });

  test('a number that cannot be split off changes nothing', async () => {
    const store = memoryStore(fresh);
    const signer = await Kind.open(store);
    for (const uses of [0, -1, 1.5, '2', 2n, Number.NaN, undefined]) {
      await expect(signer.split(uses)).rejects.toEqual(failure('invalid-uses'));
    }
    await expect(signer.split(9)).rejects.toEqual(failure('too-few-uses'));
    expect(await store.load()).toEqual(fresh);
  });

  test('splits that race with each other and with signatures share out each index once', async () => {
    const store = memoryStore(fresh);
    const signers = await Promise.all(range(3).map(() => Kind.open(store)));
    const split = async (signer, uses) => useUp(memoryStore(await signer.split(uses)));
    const work = [split(signers[0], 2), sign(signers[1], made.publicKey), split(signers[2], 3), split(signers[1], 1)];
    const indices = [await Promise.all(work), await useUp(store)].flat(2);
    expect(indices.toSorted()).toEqual(range(8));
  });

  test.each([
    ['before its write', false, range(8)],
    ['after its write', true, [3, 4, 5, 6, 7]],
  ])('a split whose store fails %s gives no state', async (_, writes, left) => {
    const inner = memoryStore(fresh);
    async function swap(expected, next) {
      if (writes) await inner.swap(expected, next);
      throw new Error('The power is gone.');
    }
    await expect((await Kind.open({ ...inner, swap })).split(3)).rejects.toEqual(failure('store-failed'));
    expect(await useUp(inner)).toEqual(left);
  });

  test('a signer that is destroyed during the write still gives a sound standby', async () => {
    const inner = memoryStore(fresh);
    function swap(expected, next) {
      signer.destroy();
      return inner.swap(expected, next);
    }
    const signer = await Kind.open({ ...inner, swap });
    expect(await useUp(memoryStore(await signer.split(2)))).toEqual([0, 1]);
  });

  test("a running signer notices when its standby is put in the key's place", async () => {
    let inner = memoryStore(fresh);
    const signer = await Kind.open({ load: () => inner.load(), swap: (...states) => inner.swap(...states) });
    inner = memoryStore(await signer.split(2));
    await expect(sign(signer)).rejects.toEqual(failure('key-changed'));
  });
});

test('where a split cuts through a tree, both sides sign that tree with the same bytes', async () => {
  const signer = await quickKey([5, 5], { firstIndex: 30 });
  const standby = await LmsSigner.open(memoryStore(await signer.split(4)));
  const ledger = new Ledger(signer.publicKey);
  for (const at of range(4)) {
    for (const side of [signer, standby]) ledger.add(`${at}`, await side.sign(`${at}`));
  }
  expect(ledger.indices).toEqual([34, 30, 35, 31, 36, 32, 37, 33]);
});
