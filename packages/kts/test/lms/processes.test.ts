// Real processes that sign and split from one store, across changes of tree. `kill-signers.js` does so 10,000 times.
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileStore } from '@x/kts/node';
import { postgresStore } from '@x/kts/postgres';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { range, scratchFolder, seededBytes, withSlowTests } from '../../../../presets/testing.js';
import { clustersFolder, startCluster } from '../state/postgres/clusters.js';
import { signingProcess, sorted, startTogether } from '../state/signing-processes.js';
import { quickKey } from './keys.js';
import { Ledger } from './ledger.js';

/** The two lower trees both change at 1,024. */
const FIRST = 1016;

async function newStore(kind) {
  if (kind === 'file') {
    const name = join(scratchFolder(), 'key');
    return { name, store: fileStore(name) };
  }
  // A server of its own, since other tests crash the shared one.
  const cluster = await startCluster();
  vi.stubEnv('TEST_POSTGRES_URL', cluster.url);
  onTestFinished(() => void vi.unstubAllEnvs());
  return { name: 'key', store: postgresStore(cluster.pool(), 'key'), cluster };
}

async function setUp(kind) {
  const { name, store, cluster } = await newStore(kind);
  const signer = await quickKey([5, 5, 5], { store, firstIndex: FIRST });
  const start = (count) => signingProcess(kind, name, count, 'lms');
  return { signer, ledger: new Ledger(signer.publicKey), start, cluster };
}

describe.for(['file', 'postgres'])('%s', (kind) => {
  const lacksServer = kind === 'postgres' && !clustersFolder;
  const check = test.skipIf(lacksServer);

  test.skipIf(lacksServer || !withSlowTests)(
    'killed at random moments, signers use no leaf twice and always start again',
    async () => {
      const { signer, ledger, start } = await setUp(kind);
      const chances = seededBytes(kind === 'file' ? 5 : 20);
      for (const chance of chances) {
        const victims = [start(), start()];
        await startTogether(victims);
        await Promise.race(victims.map((victim) => victim.signsMore(2).catch(() => {})));
        for (const victim of victims) {
          await sleep(chance % 16);
          victim.kill('SIGKILL');
          expect(await victim.ended).toBe('SIGKILL');
          ledger.addLines(victim.lines);
        }
      }
      const last = ledger.add('last', await signer.sign('last'));
      expect(last).toBeGreaterThan(1024);
      expect(last + 1 - FIRST - ledger.indices.length).toBeLessThanOrEqual(2 * chances.length);
    },
    300_000,
  );

  check(
    'four processes use each index exactly once',
    async () => {
      const { ledger, start } = await setUp(kind);
      const signers = range(4).map(() => start(12));
      await startTogether(signers);
      expect(await Promise.all(signers.map(({ ended }) => ended))).toEqual([0, 0, 0, 0]);
      for (const { lines } of signers) ledger.addLines(lines);
      expect(sorted(ledger.indices)).toEqual(range(48).map((at) => FIRST + at));
    },
    120_000,
  );

  check(
    'a process that is stopped for the whole of a tree repeats nothing when it continues',
    async () => {
      const { signer, ledger, start } = await setUp(kind);
      const sleeper = start();
      await startTogether([sleeper]);
      for (const chance of seededBytes(2)) {
        await sleeper.signsMore(1);
        await sleep(chance % 8);
        sleeper.kill('SIGSTOP');
        for (const at of range(33)) ledger.add(`${at}`, await signer.sign(`${at}`));
        sleeper.kill('SIGCONT');
      }
      await sleeper.signsMore(2);
      sleeper.kill('SIGKILL');
      await sleeper.ended;
      ledger.addLines(sleeper.lines);
      expect(ledger.indices.length).toBeGreaterThanOrEqual(70);
    },
    120_000,
  );
});

test.skipIf(!clustersFolder)('three processes use no leaf twice while the server crashes', async () => {
  const { ledger, start, cluster } = await setUp('postgres');
  const signers = range(3).map(() => start());
  await startTogether(signers);
  for (const round of range(3)) {
    if (round > 0) cluster.control('crash-and-restart');
    const failed = ({ lines }) => lines.filter((line) => line === 'failed').length >= round;
    await vi.waitUntil(() => signers.every(failed), { timeout: 60_000 });
    await Promise.all(signers.map((signer) => signer.signsMore(8)));
  }
  for (const signer of signers) signer.kill('SIGKILL');
  for (const { ended, lines } of signers) {
    expect(await ended).toBe('SIGKILL');
    ledger.addLines(lines);
  }
  expect(Math.max(...ledger.indices)).toBeGreaterThan(1024 + 32);
});
