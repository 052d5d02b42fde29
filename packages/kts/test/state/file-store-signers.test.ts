import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Signer, Verifier } from '@x/kts';
import { fileStore } from '@x/kts/node';
import { expect, test } from 'vitest';
import { failure, flipped, range, scratchFolder, seededBytes, withSlowTests } from '../../../../presets/testing.js';
import { repeats, signingProcess, sorted, startTogether } from './signing-processes.js';

async function setUp(uses: number) {
  const path = join(scratchFolder(), 'key');
  return { path, signer: await Signer.create({ uses, store: fileStore(path) }) };
}

test.runIf(withSlowTests)(
  'killed 100 times at random moments, a signer repeats no index and always starts again',
  async () => {
    const { path, signer } = await setUp(4000);
    const slots: number[] = [];
    // The next processes load while this one signs.
    const victims = range(2).map(() => signingProcess('file', path));
    for (const [round, chance] of seededBytes(100).entries()) {
      const victim = victims[round];
      if (victims.length < 100) victims.push(signingProcess('file', path));
      await startTogether([victim]);
      await victim.signsMore(1);
      await sleep(chance % 20);
      victim.kill('SIGKILL');
      expect(await victim.ended).toBe('SIGKILL');
      slots.push(...victim.slots());
    }
    slots.push((await signer.sign('last')).slot);
    expect(repeats(slots)).toEqual([]);
    expect(slots).toEqual(sorted(slots));
    // Each kill wastes one index at most.
    expect(4000 - signer.remaining - slots.length).toBeLessThanOrEqual(100);
    expect(readdirSync(dirname(path))).toEqual(['key']);
  },
  300_000,
);

test('four processes on one file use each index exactly once', async () => {
  const { path } = await setUp(200);
  symlinkSync(path, `${path}-link`);
  const signers = [path, path, `${path}-link`, relative('.', path)].map((name) => signingProcess('file', name, 50));
  await startTogether(signers);
  expect(await Promise.all(signers.map(({ ended }) => ended))).toEqual([0, 0, 0, 0]);
  expect(sorted(signers.flatMap(({ slots }) => slots()))).toEqual(range(200));
});

test('a stopped process blocks nobody, and repeats no index when it continues', async () => {
  const { path, signer } = await setUp(1000);
  const sleeper = signingProcess('file', path);
  await startTogether([sleeper]);
  const slots: number[] = [];
  for (const chance of seededBytes(20)) {
    await sleeper.signsMore(1);
    await sleep(chance % 8);
    sleeper.kill('SIGSTOP');
    for (const message of ['a', 'b']) slots.push((await signer.sign(message)).slot);
    sleeper.kill('SIGCONT');
  }
  await sleeper.signsMore(2);
  sleeper.kill('SIGKILL');
  await sleeper.ended;
  expect(repeats([...slots, ...sleeper.slots()])).toEqual([]);
});

test('many calls at once on one signer verify in call order', async () => {
  const { signer } = await setUp(100);
  const signatures = await Promise.all(range(100).map((at) => signer.sign(`message ${at}`)));
  expect(signatures.map(({ slot }) => slot)).toEqual(range(100));
  const verifier = new Verifier(signer.publicKey);
  for (const at of range(100)) expect(verifier.verify(`message ${at}`, signatures[at])).toBe(true);
});

test('an empty, truncated or altered file is refused, and never treated as new', async () => {
  const { path, signer } = await setUp(4);
  const store = fileStore(path);
  const good = new Uint8Array(readFileSync(path));
  await expect(Signer.create({ uses: 4, store })).rejects.toEqual(failure('store-not-empty'));
  for (const damaged of [new Uint8Array(), good.subarray(0, -1), flipped(good, 33)]) {
    writeFileSync(path, damaged);
    await expect(signer.sign('message')).rejects.toEqual(failure('corrupt-state'));
    await expect(Signer.open(store)).rejects.toEqual(failure('corrupt-state'));
    await expect(Signer.create({ uses: 4, store })).rejects.toEqual(failure('store-not-empty'));
    expect(await store.load()).toEqual(damaged);
  }
});
