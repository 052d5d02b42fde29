import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { failure, fixture, flipped, hex, range, unhex } from '../../../../presets/testing.js';
import { createMerkleTree, hashMessage, IotaSigner, memoryStore, verifySignature } from '../../src/iota.js';
import { decodeState, encodeState } from '../../src/state/record.js';

const [vector] = fixture(import.meta.url, 'iota/signatures.json').signatures;
const { seed, hash, root } = vector;
const options = { seed, securityLevel: 1, depth: 3, threads: 1 };

test("signs as iota.go does, with each leaf once, whoever of a store's signers is asked", async () => {
  const store = memoryStore();
  const signers = [await IotaSigner.create({ ...options, store }), await IotaSigner.open(store)];
  expect(signers[1].publicKey).toEqual({ root, securityLevel: 1, depth: 3 });
  expect(await signers[0].sign(hash)).toEqual({
    leafIndex: 0,
    fragments: vector.fragments,
    auditPath: vector.auditPath,
  });
  const signatures = await Promise.all(range(7).map((at) => signers[at % 2].sign(hash)));
  expect(signatures.map(({ leafIndex }) => leafIndex).sort()).toEqual([1, 2, 3, 4, 5, 6, 7]);
  for (const signature of signatures) expect(verifySignature(signers[0].publicKey, hash, signature)).toBe(true);
  await expect(signers[0].sign(hash)).rejects.toEqual(failure('key-exhausted'));
  await expect(IotaSigner.create({ ...options, store })).rejects.toEqual(failure('store-not-empty'));
});

test('a key is random and of level 2 by default', async () => {
  const [one, other] = [await IotaSigner.create({ depth: 1 }), await IotaSigner.create({ depth: 1 })];
  const signature = await one.sign(hashMessage('a'));
  expect(signature.fragments).toHaveLength(2);
  expect(verifySignature(one.publicKey, hashMessage('a'), signature)).toBe(true);
  expect(verifySignature(one.publicKey, hashMessage('b'), signature)).toBe(false);
  expect(verifySignature(other.publicKey, hashMessage('a'), signature)).toBe(false);
});

test('a bad hash costs no leaf, and a failing store gives no signature', async () => {
  const store = memoryStore();
  const signer = await IotaSigner.create({ ...options, store });
  await expect(signer.sign(hash.toLowerCase())).rejects.toEqual(failure('invalid-hash'));
  expect((await IotaSigner.open(store)).remaining).toBe(8);
  const failing = await IotaSigner.open({ load: () => store.load(), swap: () => Promise.reject(new Error('full')) });
  await expect(failing.sign(hash)).rejects.toEqual(failure('store-failed'));
});

test('a deep key stores one layer, and signs across its subtrees', { timeout: 20_000 }, async () => {
  const tree = await createMerkleTree({ ...options, depth: 11 });
  const store = memoryStore();
  await IotaSigner.create({ seed, securityLevel: 1, tree, store, firstLeaf: 2043 });
  expect((await store.load()).length).toBeLessThan(1024 * 48 + 200);
  const signer = await IotaSigner.open(store);
  for (const [at, signature] of (await Promise.all(range(5).map(() => signer.sign(hash)))).entries()) {
    expect(signature).toMatchObject({ leafIndex: 2043 + at, auditPath: tree.auditPath(2043 + at) });
    expect(verifySignature({ root: tree.root, securityLevel: 1, depth: 11 }, hash, signature)).toBe(true);
  }
  expect(signer.remaining).toBe(0);
});

test('wrong options leave the store empty', async () => {
  const tree = await createMerkleTree(options);
  const store = memoryStore();
  for (const [change, code] of [
    [{ tree, seed: undefined }, 'wrong-tree'],
    [{ tree, securityLevel: 2 }, 'wrong-tree'],
    [{ tree, depth: 2 }, 'wrong-tree'],
    [{ depth: undefined }, 'invalid-depth'],
    [{ depth: 32 }, 'too-large'],
    [{ firstLeaf: 8 }, 'invalid-index'],
    [{ seed: '' }, 'invalid-seed'],
  ]) {
    await expect(IotaSigner.create({ ...options, store, ...change })).rejects.toEqual(failure(code));
  }
  expect(await store.load()).toBeUndefined();
});

test('a key that does not hold together signs nothing', async () => {
  const state = decodeState((await IotaSigner.create(options)).exportState());
  const open = (key) => IotaSigner.open(memoryStore(encodeState({ ...state, key })));
  await expect(open(state.key.with(0, 2))).rejects.toEqual(failure('unknown-version'));
  await expect(open(state.key.with(1, 4))).rejects.toEqual(failure('corrupt-state'));
  await expect(open(state.key.subarray(0, -48))).rejects.toEqual(failure('corrupt-state'));
  await expect((await open(flipped(state.key, 20))).sign(hash)).rejects.toEqual(failure('corrupt-state'));
});

test('handOver moves the unused leaves', async () => {
  const signer = await IotaSigner.create(options);
  await signer.sign(hash);
  const heir = await IotaSigner.open(memoryStore(await signer.handOver()));
  expect((await heir.sign(hash)).leafIndex).toBe(1);
  await expect(signer.sign(hash)).rejects.toEqual(failure('key-exhausted'));
});

test('a signer destroyed at any moment gives a sound signature or none', async () => {
  const state = (await IotaSigner.create(options)).exportState();
  const outcomes = new Set();
  for (let ticks = 0; ticks < 120; ticks++) {
    const signer = await IotaSigner.open(memoryStore(state));
    const outcome = signer.sign(hash).then(
      (signature) => verifySignature(signer.publicKey, hash, signature),
      (error) => error.code,
    );
    for (const _ of range(ticks)) await undefined;
    signer.destroy();
    outcomes.add(await outcome);
  }
  expect(outcomes).toEqual(new Set(['signer-destroyed', true]));
});

test('printing shows only the public key', async () => {
  const signer = await IotaSigner.create(options);
  expect(JSON.parse(JSON.stringify(signer))).toEqual({ publicKey: signer.publicKey });
  expect(inspect(signer, { showHidden: true, depth: 9 })).not.toMatch(new RegExp(`${seed}|Uint8Array`));
});

test('the stored form is frozen', async () => {
  const { state } = fixture(import.meta.url, 'iota/state-v1.json');
  expect(hex((await IotaSigner.create(options)).exportState())).toBe(state);
  expect((await (await IotaSigner.open(memoryStore(unhex(state)))).sign(hash)).fragments).toEqual(vector.fragments);
});
