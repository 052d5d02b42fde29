import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { verifyFork, verifyReceipt } from '@x/log';
import { expect, onTestFinished, test } from 'vitest';
import { repoRoot, scratchFolder } from '../../presets/testing.js';

const script = (name) => join(repoRoot, 'examples/audit-log', name);

async function startService(cwd) {
  const child = spawn(process.execPath, [script('service.js'), 'data', '0'], { cwd, stdio: ['ignore', 'pipe', 2] });
  onTestFinished(() => void child.kill('SIGKILL'));
  const [url, verifierKey] = (await once(createInterface(child.stdout), 'line'))[0].split(' ');
  return {
    url,
    verifierKey,
    ask: async (method, user) => (await fetch(new URL(`/roles/admin/${user}`, url), { method })).json(),
    follow: () =>
      spawnSync(process.execPath, [script('follow.js'), url, verifierKey, 'seen'], { cwd, encoding: 'utf8' }),
    kill: () => child.kill('SIGKILL') && once(child, 'close'),
  };
}

test('the auditor follows the service through a crash, and catches a rewritten log', async () => {
  const cwd = scratchFolder();
  const first = await startService(cwd);
  const policy = { verifierKey: first.verifierKey };
  const granted = await first.ask('PUT', 'mallory');
  expect(JSON.parse(granted.entry)).toMatchObject({ action: 'grant', role: 'admin', user: 'mallory' });
  expect(verifyReceipt(granted.receipt, granted.entry, policy)).toBe(true);
  expect(first.follow()).toMatchObject({ status: 0, stdout: `0 ${granted.entry}\n` });
  for (const path of ['/log.key', '/log/.writers/journal'])
    expect((await fetch(new URL(path, first.url))).status).toBe(404);
  await first.kill();

  const second = await startService(cwd);
  const revoked = await second.ask('DELETE', 'mallory');
  expect(second.follow()).toMatchObject({ status: 0, stdout: `1 ${revoked.entry}\n` });
  await second.kill();

  rmSync(join(cwd, 'data/log'), { recursive: true });
  const third = await startService(cwd);
  for (const user of ['alice', 'bob', 'carol']) await third.ask('PUT', user);
  expect(third.follow()).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('two histories') });
  expect(verifyFork(JSON.parse(readFileSync(join(cwd, 'seen.fork.json'), 'utf8')), policy)).toBe(true);
});
