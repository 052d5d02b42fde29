import { inspect } from 'node:util';
import { setBackend } from '@x/hash';
import { memoryStore, Signer, Verifier } from '@x/kts';
import { expect, onTestFinished, test, vi } from 'vitest';
import { failure, fixture, hex, range, seededBytes, suiteBackend, unhex, utf8 } from '../../../../presets/testing.js';
import { modelKey } from './model.js';

const seed = seededBytes(32);
const schedule = { start: 1_800_000_000_000, interval: 1000 };

test.each([1, 2, 3, 4, 5, 7, 10])('a key of %i uses matches the plain model, kept open or reopened', async (uses) => {
  const model = modelKey({ uses }, seed);
  const store = memoryStore();
  const kept = await Signer.create({ uses, seed });
  await Signer.create({ uses, seed, store });
  const verifier = new Verifier(model.publicKey);
  for (const slot of range(uses)) {
    for (const signer of [kept, await Signer.open(store)]) {
      expect(signer.remaining).toBe(uses - slot);
      const signature = await signer.sign('hello');
      expect(signature).toEqual(model.sign(slot, signature.salt, 'hello'));
      expect(signer.publicKey).toStrictEqual(model.publicKey);
      expect(verifier.verify('hello', signature)).toBe(signer === kept);
    }
    expect(verifier.position).toEqual(model.positionAfter(slot));
  }
  await expect(kept.sign('more')).rejects.toThrow(failure('key-exhausted'));
});

test.each(['auto', 'js'])('the frozen keys, states and signatures hold on the %s back end', async (backend) => {
  setBackend(backend);
  onTestFinished(() => setBackend(suiteBackend));
  for (const { terms, seed, nonce, anchor, state, signatures } of fixture(import.meta.url, 'chain.json')) {
    let now = terms.schedule?.start;
    const clock = () => now;
    const publicKey = { nonce: unhex(nonce), anchor: unhex(anchor), ...terms };
    const signer = await Signer.create({ ...terms, seed: unhex(seed) });
    expect(signer.publicKey).toEqual(publicKey);
    expect(hex(signer.exportState())).toBe(state);
    const reopened = await Signer.open(memoryStore(unhex(state)), { clock });
    const verifier = new Verifier(publicKey, { clock });
    for (const { slot, message, salt, values } of signatures) {
      expect(verifier.forward('new', await reopened.sign('new'))?.next).toBe(slot + 1);
      expect(verifier.verify(message, { slot, salt: unhex(salt), values: unhex(values) })).toBe(true);
      now += terms.schedule?.interval;
    }
  }
});

test('calls at once get slots in order, fresh salts, and the message as it was', async () => {
  const signer = await Signer.create({ uses: 12 });
  const message = Buffer.alloc(1);
  const pending = range(12).map((slot) => signer.sign(message.fill(slot)));
  expect(() => signer.exportState()).toThrow(failure('signer-busy'));
  const signatures = await Promise.all(pending);
  const verifier = new Verifier(signer.publicKey);
  expect(signatures.filter((signature, slot) => verifier.verify(Uint8Array.of(slot), signature))).toHaveLength(12);
  expect(new Set(signatures.map(({ salt }) => hex(salt))).size).toBe(12);
});

test('exportState and handOver give a new signer the remaining uses', async () => {
  const signer = await Signer.create({ uses: 3 });
  const verifier = new Verifier(signer.publicKey);
  verifier.verify('a', await signer.sign('a'));
  expect((await Signer.open(memoryStore(signer.exportState()))).remaining).toBe(2);
  const [second, state] = await Promise.all([signer.sign('b'), signer.handOver()]);
  await expect(signer.sign('c')).rejects.toThrow(failure('key-exhausted'));
  const heir = await Signer.open(memoryStore(state));
  expect([verifier.verify('b', second), verifier.verify('c', await heir.sign('c'))]).toEqual([true, true]);
});

test('a bad message or a failing store costs no slot', async () => {
  const store = memoryStore();
  const swap = vi.fn((expected, next) => store.swap(expected, next));
  const signer = await Signer.create({ uses: 2, store: { load: () => store.load(), swap } });
  await expect(signer.sign('\ud800')).rejects.toThrow(failure('invalid-input'));
  swap.mockRejectedValueOnce(new Error('disk full'));
  await expect(signer.sign('a')).rejects.toThrow(failure('store-failed'));
  expect((await signer.sign('a')).slot).toBe(0);
  await expect(Signer.create({ uses: 2 ** 20, store })).rejects.toThrow(failure('store-not-empty'));
});

test('a signer shows no secret, shares no memory, and stops when destroyed', async () => {
  const signer = await Signer.create({ uses: 4, seed, schedule, clock: () => schedule.start });
  expect(`${inspect(signer, { depth: 9 })}${JSON.stringify(signer)}`).toMatch(/^\w+ {}{}$/);
  signer.publicKey.anchor.fill(0);
  signer.publicKey.schedule.start = 0;
  const pending = signer.sign('a');
  signer.destroy();
  await expect(pending).rejects.toThrow(failure('signer-destroyed'));
  expect(signer.publicKey).toEqual(modelKey({ uses: 4, schedule }, seededBytes(32)).publicKey);
  expect(seed).toEqual(seededBytes(32));
});

test('key generation reports progress, lets timers run, and stores nothing if aborted', async () => {
  const seen = [];
  await Signer.create({ uses: 3, onProgress: (progress) => seen.push(progress) });
  expect(seen).toEqual([1, 2, 3].map((done) => ({ phase: 'slots', done, total: 3 })));
  const store = memoryStore();
  const signal = AbortSignal.timeout(20);
  await expect(Signer.create({ uses: 2 ** 20, store, signal })).rejects.toMatchObject({ name: 'TimeoutError' });
  expect(await store.load()).toBeUndefined();
});

test.each([
  ...[0, 1.5, '2', undefined, 2 ** 20 + 1].map((uses) => [{ uses }, 'invalid-uses']),
  ...[new Uint8Array(31), 'a'.repeat(64), null].map((seed) => [{ seed }, 'invalid-seed']),
  ...[null, { start: 0, interval: 0 }, { start: -1, interval: 1 }, { start: 0, interval: 2 ** 52 }].map((schedule) => [
    { schedule },
    'invalid-schedule',
  ]),
  [{ clock: 5 }, 'invalid-clock'],
  [{ threads: 0 }, 'invalid-threads'],
])('create refuses %o', async (options, code) => {
  await expect(Signer.create({ uses: 2, ...options })).rejects.toThrow(failure(code));
});

test('a scheduled signer uses the current slot only, and once', async () => {
  let now = 0;
  const options = { clock: () => schedule.start + now, store: memoryStore() };
  const signer = await Signer.create({ uses: 9, schedule, ...options });
  const rival = await Signer.open(options.store, options);
  const signAt = (time, who = signer) => {
    now = time;
    return who.sign(utf8('a')).then(
      ({ slot }) => slot,
      ({ code }) => code,
    );
  };
  expect(await signAt(-1)).toBe('too-early');
  expect(await signAt(0)).toBe(0);
  expect(await signAt(999)).toBe('slot-used');
  expect(await signAt(999, rival)).toBe('slot-used');
  expect(await signAt(Number.NaN)).toBe('invalid-clock');
  expect(await signAt(5000)).toBe(5);
  expect(await signAt(4000)).toBe('slot-used');
  now = 7000;
  expect(signer.remaining).toBe(2);
  expect(await signAt(9000)).toBe('key-expired');
  expect(signer.remaining).toBe(0);
});

test.each([-1000, 1000])('nothing is released if the clock moves by %i ms during the claim', async (jump) => {
  let now = schedule.start;
  const store = memoryStore();
  await Signer.create({ uses: 3, schedule, store });
  const swap = (expected, next) => {
    now += jump;
    return store.swap(expected, next);
  };
  const signer = await Signer.open({ load: () => store.load(), swap }, { clock: () => now });
  await expect(signer.sign('a')).rejects.toThrow(failure('slot-missed'));
});
