// Real processes of one witness share a store. A log offers each of them another fork at once, while they are being killed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { openCheckpoint } from '@x/log';
import { generateWitnessKey } from '@x/log/witness';
import { expect, onTestFinished, test, vi } from 'vitest';
import { clustersFolder, startCluster } from '../../../../packages/kts/test/state/postgres/clusters.js';
import { range, scratchFolder, seededBytes } from '../../../../presets/testing.js';
import { base64, modelTree, origin, sha, verifierKey } from '../model.js';
import { requestBody } from './requests.js';

const KILLS = process.env.REQUIRE_CRASHES ? 50 : 2;
const ROUNDS_FOR_A_KILL = 4;
const LONG = { timeout: 600_000 };
const key = generateWitnessKey('example.org/witness');
const policy = { verifierKey, witnesses: { keys: [key.verifierKey], quorum: 1 } };

async function startWitness(PLACE) {
  const child = spawn(process.execPath, [fileURLToPath(new URL('serving-process.js', import.meta.url))], {
    env: { ...process.env, PLACE, WITNESS_KEY: key.privateKey, LOG_KEY: verifierKey },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const closed = once(child, 'close');
  const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), closed]);
  expect(url).toEqual(expect.stringMatching(/^http:/));
  /** The body of a 200. A process may die before its answer or in the middle of it. */
  const ask = (path, init?) =>
    fetch(url + path, init)
      .then(async (response) => [response.status, await response.text()])
      .then(([status, body]) => (status === 200 ? body : undefined))
      .catch(() => undefined);
  return { ask, kill: () => child.kill('SIGKILL') && closed };
}

async function race(place, afterKill = (_kill) => {}) {
  const witnesses = await Promise.all(range(3).map(() => startWitness(place)));
  const offered = new Map();
  const cosigned = [];
  let history = [];

  async function offer(witness, name) {
    const entries = [...history, name];
    const [tree, size] = [modelTree(entries), entries.length];
    offered.set(base64(tree.root(size)), entries);
    const body = requestBody(size - 1, size === 1 ? [] : tree.growth(size - 1, size), tree.checkpoint(size));
    const lines = await witness.ask('add-checkpoint', { method: 'POST', body });
    if (lines) cosigned.push(openCheckpoint(tree.checkpoint(size) + lines, policy));
  }

  async function learnWinner(witness) {
    const ask = () => witness.ask(`${sha(origin).toString('hex')}/checkpoint`);
    const head = openCheckpoint(await vi.waitUntil(ask, { timeout: 60_000, interval: 20 }), policy);
    cosigned.push(head);
    history = offered.get(base64(head.root));
  }

  for (const [kill, random] of seededBytes(KILLS).entries()) {
    const victim = kill % 3;
    let took = 0;
    for (const round of range(ROUNDS_FOR_A_KILL)) {
      const start = performance.now();
      const offers = range(6).map((at) => offer(witnesses[at % 3], `${kill} ${round} ${at}`));
      // At any point of a round, however fast this machine is.
      if (round === ROUNDS_FOR_A_KILL - 1) await sleep((took * random) / 256).then(witnesses[victim].kill);
      await Promise.all(offers);
      took = performance.now() - start;
      await learnWinner(witnesses[(victim + 1) % 3]);
    }
    afterKill(kill);
    witnesses[victim] = await startWitness(place);
  }
  await learnWinner(witnesses[0]);

  // Nothing that a killed process left behind has stopped the others.
  expect(history.length).toBeGreaterThanOrEqual(KILLS * (ROUNDS_FOR_A_KILL - 1));
  const tree = modelTree(history);
  expect(cosigned.filter(({ size, root }) => size > history.length || !tree.root(size).equals(root))).toEqual([]);
}

test(`three processes on a folder cosign one history, killed ${KILLS} times`, LONG, () => race(scratchFolder()));

test.runIf(clustersFolder && process.env.REQUIRE_CRASHES)(
  'the same on PostgreSQL, whose server crashes too',
  LONG,
  async () => {
    const server = await startCluster();
    await race(server.url, (kill) => {
      if (kill % 10 === 1) server.control('crash-and-restart');
    });
  },
);
