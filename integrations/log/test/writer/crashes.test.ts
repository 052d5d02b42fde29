// Real processes on real disks and servers. The kills take minutes, so they wait for REQUIRE_CRASHES.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Log } from '@x/log';
import { directoryStore } from '@x/log/node';
import { postgresStore } from '@x/log/postgres';
import { expect, onTestFinished, test, vi } from 'vitest';
import { startCluster } from '../../../../packages/kts/test/state/postgres/clusters.js';
import { range, scratchFolder, seededBytes } from '../../../../presets/testing.js';
import { privateKey } from '../model.js';
import { batchOf } from './batches.js';
import { expectOneHistory } from './history.js';

const withKills = test.runIf(process.env.REQUIRE_CRASHES);
const KILLS = 100;
const LONG = { timeout: 600_000 };
const beside = (name) => fileURLToPath(new URL(name, import.meta.url));
const environment = { ...process.env, LOG_KEY: privateKey };

/** A kill may cut the last line short. */
const eventsIn = (printed) =>
  printed
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

function startWriter(PLACE, NAME) {
  const child = spawn(process.execPath, [beside('writing-process.js')], {
    env: { ...environment, PLACE, NAME },
    stdio: ['pipe', 'inherit', 'inherit', 'pipe'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const closed = once(child, 'close');
  let printed = '';
  child.stdio[3].setEncoding('utf8').on('data', (piece) => {
    printed += piece;
  });
  return {
    // A writer that gets this far was not blocked by what the killed ones left.
    works: () =>
      vi.waitUntil(() => printed.includes('"first"') || child.exitCode !== null, { timeout: 120_000, interval: 5 }),
    async kill() {
      child.kill('SIGKILL');
      expect(await closed).toEqual([null, 'SIGKILL']);
      return eventsIn(printed);
    },
  };
}

function expectKept(store, events) {
  const acknowledged = events.flatMap((one) => (one.count ? { ...one, entries: batchOf(one.name, one.count) } : []));
  return expectOneHistory(
    store,
    acknowledged,
    events.flatMap(({ checkpoint }) => checkpoint ?? []),
  );
}

async function killWriters(place, store, afterKill = () => {}) {
  await Log.create(store, { privateKey });
  const writers = range(3).map((at) => startWriter(place, `first${at}`));
  const events = [];
  for (const [kill, random] of seededBytes(KILLS).entries()) {
    const victim = kill % 3;
    await writers[victim].works();
    await sleep(random % 40);
    events.push(...(await writers[victim].kill()));
    afterKill(kill);
    writers[victim] = startWriter(place, kill);
  }
  for (const writer of writers) events.push(...(await writer.kill()));
  expect(events.filter(({ count }) => count).length).toBeGreaterThanOrEqual(KILLS);
  await Log.open(store, { privateKey });
  await expectKept(store, events);
  return events;
}

withKills(`three writers on a folder, killed ${KILLS} times`, LONG, async () => {
  const folder = scratchFolder();
  await killWriters(folder, directoryStore(folder));
});

withKills('the same on PostgreSQL, whose server crashes too', LONG, async () => {
  const server = await startCluster();
  const events = await killWriters(server.url, postgresStore(server.pool(), 'log'), (kill) => {
    if (kill % 10 === 1) server.control('crash-and-restart');
  });
  const failures = events.flatMap(({ failed }) => failed ?? []);
  expect(failures.length).toBeGreaterThan(0);
  expect(failures.filter((code) => /fork|rolled-back|damaged|missing/.test(code))).toEqual([]);
});

const canMount = spawnSync('unshare', ['-rm', 'mount', '-t', 'tmpfs', 'tmpfs', beside('.')]).status === 0;

test.runIf(canMount)('a disk that fills up at any point loses nothing', LONG, async () => {
  const [disk, copy] = [scratchFolder(), scratchFolder()];
  // The small disk exists for this one process alone.
  const script = 'mount -t tmpfs -o size=16m tmpfs "$0" && "$1" "$2" "$0" && cp -a "$0/log/." "$3"';
  const args = ['-rm', 'bash', '-c', script, disk, process.execPath, beside('full-disk-process.js'), copy];
  const events = eventsIn(execFileSync('unshare', args, { env: environment, encoding: 'utf8' }));
  const entries = new Set(await expectKept(directoryStore(copy), events));
  const failures = events.filter(({ failed }) => failed);
  expect(new Set(failures.map(({ failed }) => failed))).toEqual(
    new Set(['ENOSPC', 'append-uncertain', 'append-unfinished']),
  );
  for (const { failed, entry } of failures) expect(entries.has(entry), failed).toBe(failed === 'append-unfinished');
});

// A kill leaves the system's cache as it is. Only the order of the flushes shows what a power cut would leave.
test.runIf(process.env.REQUIRE_STRACE)('each step is on the disk before the next begins', () => {
  const root = realpathSync(scratchFolder());
  const program = `
    import { Log } from '@x/log';
    import { directoryStore } from '@x/log/node';
    import { batchOf } from './batches.js';
    const log = await Log.create(directoryStore(process.argv[1]), { privateKey: process.env.LOG_KEY });
    for (const count of [1, 300, 3000]) await log.append(batchOf('a', count));`;
  const trace = ['-f', '-z', '-y', '-o', join(root, 'trace'), '-e', 'trace=/^(fsync|rename|mkdir)'];
  const node = [process.execPath, '--input-type=module', '-e', program, join(root, 'log')];
  execFileSync('strace', [...trace, ...node], { cwd: beside('.'), env: { ...environment, UV_USE_IO_URING: '0' } });

  const [flushed, unflushed, named] = [new Set(), new Set(), []];
  for (const line of readFileSync(join(root, 'trace'), 'utf8').split('\n')) {
    const synced = /fsync\(\d+<(.*?)>/.exec(line)?.[1];
    const [from, to] = [...line.matchAll(/"(.*?)"/g)].map(([, path]) => path);
    if (synced) flushed.add(synced) && unflushed.delete(synced);
    if (to) {
      expect(flushed, `${to} is whole before it has its name`).toContain(from);
      if (/(checkpoint|journal)$/.test(to)) expect([...unflushed], `before ${to}`).toEqual([]);
      if (to.includes('/tile/')) expect(unflushed, `before ${to}`).not.toContain(join(root, 'log/.writers'));
      named.push(to);
    }
    if (from) unflushed.add(dirname(to ?? from));
  }
  expect([...unflushed]).toEqual([]);
  expect(named.filter((path) => path.endsWith('checkpoint'))).toHaveLength(4);
});
