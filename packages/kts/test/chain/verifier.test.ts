import { Signer, Verifier } from '@x/kts';
import { expect, onTestFinished, test, vi } from 'vitest';
import { concat, failure, flipped, range, seededBytes } from '../../../../presets/testing.js';
import { forge, modelKey } from './model.js';

const seed = seededBytes(32);
const salt = seededBytes(32, 2);
const schedule = { start: 10_000, interval: 1000 };
const plain = modelKey({ uses: 3 }, seed);
const timed = modelKey({ uses: 6, schedule }, seed);
const signed = range(6).map((slot) => timed.sign(slot, salt, 'a'));
const at = (time, options = {}) => new Verifier(timed.publicKey, { clock: () => time, ...options });

test('anything changed is false, and leaves the verifier where it was', () => {
  const good = plain.sign(0, salt, 'a');
  const { values } = good;
  const verifier = new Verifier(plain.publicKey);
  const before = verifier.position;
  const damaged = [
    ...range(34).map((chain) => ({ ...good, values: flipped(values, 32 * chain + (chain % 32)) })),
    ...[values.slice(32), concat(values, salt), [...values], null].map((values) => ({ ...good, values })),
    ...[flipped(salt), salt.slice(1), undefined].map((salt) => ({ ...good, salt })),
    ...[1, -1, 0.5, '0', 0n, 2 ** 32, Number.NaN].map((slot) => ({ ...good, slot })),
    ...[null, undefined, 'text', {}, plain.sign(1, salt, 'a')],
  ];
  for (const signature of damaged) expect(verifier.verify('a', signature)).toBe(false);
  for (const message of ['b', '', '\ud800', null]) expect(verifier.verify(message, good)).toBe(false);
  expect(verifier.position).toEqual(before);
  expect([verifier.verify('a', good), verifier.verify('a', good)]).toEqual([true, false]);
});

test('forward does not move, and a position can be restored', () => {
  const [first, second] = range(2).map((slot) => plain.sign(slot, salt, 'a'));
  const verifier = new Verifier(plain.publicKey);
  const position = verifier.forward('a', first);
  expect(position).toEqual(plain.positionAfter(0));
  expect(verifier.forward('a', second)).toBeUndefined();
  const restored = new Verifier(plain.publicKey, { position });
  position.link.fill(0);
  restored.position.link.fill(0);
  expect([restored.verify('a', first), restored.verify('a', second)]).toEqual([false, true]);
});

test('check gives the position or the reason, and does not move', () => {
  const verifier = at(12_000);
  expect(verifier.check('a', signed[2])).toEqual({ valid: true, position: timed.positionAfter(2) });
  expect(verifier.position.next).toBe(0);
  for (const [verdict, refusal] of [
    [verifier.check('b', signed[2]), { reason: 'mismatch' }],
    [verifier.check('a', null), { reason: 'malformed' }],
    [at(16_000).check('a', { ...signed[2], slot: 6 }), { reason: 'no-such-slot' }],
    [at(11_899).check('a', signed[2]), { reason: 'too-early', from: 11_900 }],
    [at(12_900).check('a', signed[2]), { reason: 'too-late', until: 12_900 }],
    [at(12_750, { clockError: 250 }).check('a', signed[2]), { reason: 'too-late', until: 12_750 }],
    [at(Number.NaN).check('a', signed[2]), { reason: 'broken-clock' }],
    [at(12_000, { maxSkip: 1 }).check('a', signed[2]), { reason: 'too-far-ahead', skipped: 2, maxSkip: 1 }],
    [at(12_000, { position: timed.positionAfter(2) }).check('a', signed[2]), { reason: 'slot-passed', next: 3 }],
    [new Verifier(plain.publicKey).check('a', plain.sign(1, salt, 'a')), { reason: 'out-of-order', next: 0 }],
  ]) {
    expect(verdict).toEqual({ valid: false, ...refusal });
  }
});

test('nothing verifies under a changed public key, at the start or later', () => {
  const changes = [
    { uses: 7 },
    { schedule: undefined },
    { schedule: { ...schedule, start: 10_001 } },
    { schedule: { ...schedule, interval: 1001 } },
    { nonce: flipped(timed.publicKey.nonce) },
  ];
  for (const [slot, position] of [undefined, timed.positionAfter(0)].entries()) {
    const accepts = (change) =>
      new Verifier({ ...timed.publicKey, ...change }, { position, clock: () => 10_500 + 1000 * slot }).verify(
        'a',
        signed[slot],
      );
    expect([{}, ...changes].map(accepts)).toEqual([true, ...changes.map(() => false)]);
    if (slot === 0) expect(accepts({ anchor: flipped(timed.publicKey.anchor) })).toBe(false);
  }
});

test('with no schedule, a disclosed secret fools only a verifier that is behind', () => {
  const forged = forge(plain.publicKey, 'a', plain.sign(1, salt, 'a'), 'forged');
  const verifier = new Verifier(plain.publicKey);
  expect(verifier.forward('forged', forged)).toBeDefined();
  verifier.verify('a', plain.sign(0, salt, 'a'));
  expect(verifier.verify('forged', forged)).toBe(false);
});

test('with a schedule, a forgery from a disclosed secret comes too late', async () => {
  const signer = await Signer.create({ uses: 6, seed, schedule, clock: () => 13_000 });
  const forged = forge(signer.publicKey, 'a', await signer.sign('a'), 'forged');
  // It is a sound signature, and only the time tells against it.
  expect(at(12_899).verify('forged', forged)).toBe(true);
  for (const time of [12_900, 13_000, 99_000]) expect(at(time).verify('forged', forged)).toBe(false);
});

test('a window is moved earlier by the clock error', () => {
  const accepts = (clockError) => (time) => at(time, { clockError }).verify('a', signed[1]);
  expect([10_899, 10_900, 11_899, 11_900].map(accepts(undefined))).toEqual([false, true, true, false]);
  expect([10_999, 11_000, 11_999, 12_000].map(accepts(0))).toEqual([false, true, true, false]);
});

test('from every position, exactly the later slots within maxSkip are accepted', () => {
  for (const next of range(7)) {
    const position = next > 0 ? timed.positionAfter(next - 1) : undefined;
    for (const slot of range(6)) {
      const reached = at(10_000 + 1000 * slot, { position, maxSkip: 3 }).forward('a', signed[slot]);
      expect(reached).toEqual(slot >= next && slot <= next + 3 ? timed.positionAfter(slot) : undefined);
    }
  }
});

test('a clock that goes back or breaks opens no window', () => {
  let now = 10_000;
  const verifier = new Verifier(timed.publicKey, { clock: () => now });
  for (now of [Number.NaN, Infinity, -Infinity, undefined, '10000']) {
    expect(verifier.verify('a', signed[0])).toBe(false);
  }
  now = 11_000;
  expect(verifier.verify('a', signed[0])).toBe(false);
  now = 10_000;
  expect(verifier.verify('a', signed[0])).toBe(false);
  expect(verifier.verify('a', signed[1])).toBe(true);
});

test('the default clock keeps running when the system time is set back', () => {
  vi.useFakeTimers({ now: 10_000, toFake: ['Date', 'performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const verifier = new Verifier(timed.publicKey);
  vi.advanceTimersByTime(1000);
  vi.setSystemTime(10_000);
  expect([verifier.verify('a', signed[0]), verifier.verify('a', signed[1])]).toEqual([false, true]);
});

test.each([
  ['invalid-public-key', null, {}],
  ['invalid-public-key', { ...plain.publicKey, nonce: salt }, {}],
  ['invalid-uses', { ...plain.publicKey, uses: 0 }, {}],
  ['invalid-position', plain.publicKey, { position: null }],
  ['invalid-position', plain.publicKey, { position: { next: 0, link: salt } }],
  ['invalid-position', plain.publicKey, { position: { next: 4, link: salt } }],
  ['invalid-max-skip', plain.publicKey, { maxSkip: 1 }],
  ['invalid-max-skip', timed.publicKey, { maxSkip: Number.NaN }],
  ['invalid-clock', timed.publicKey, { clock: 1 }],
  ...[-1, 1000, Number.NaN].map((clockError) => ['invalid-clock-error', timed.publicKey, { clockError }]),
])('misuse throws %s', (code, publicKey, options) => {
  expect(() => new Verifier(publicKey, options)).toThrow(failure(code));
});
