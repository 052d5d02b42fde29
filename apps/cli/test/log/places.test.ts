// A log behind `merkle log serve`, and in PostgreSQL.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { expect, test } from 'vitest';
import { expectRefusal, modelRoot, NAMES } from '../harness.js';
import { fact, serving, withLog } from './setup.js';

const database = process.env.TEST_POSTGRES_URL;

async function expectReadable(log, place) {
  const { stdout: receipt } = await log(`prove ${place} --index 2 --verifier pub`);
  expect((await log('verify - --value carol --verifier pub', receipt)).status).toBe(0);
  for (const line of [`follow ${place} --state seen`, `audit ${place}`])
    expect(fact(await log(`${line} --verifier pub`), 'root')).toBe(modelRoot(NAMES));
}

test('serve listens on loopback, shows what is appended meanwhile, and gives out nothing else', async () => {
  const { cwd, log, write } = await withLog();
  const { url, stop } = await serving(cwd, 'audit');
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  await log('append audit list.txt --key key');
  await expectReadable(log, url);

  async function status(path, method = 'GET') {
    const [response] = await once(request(url, { path, method, agent: false }).end(), 'response');
    return response.resume().statusCode;
  }
  for (const stray of ['audit/notes.txt', 'audit/tile/0/000.p/6']) write(stray, 'not for readers');
  const others = ['/', '/notes.txt', '/tile/0/000.p/6', '/.writers/journal', '/../key', '/%2e%2e/key', '/tile/0/000.p'];
  for (const path of [...others, '//checkpoint', '/tile/../checkpoint', '/tile\\0\\000.p\\5'])
    expect(await status(path), path).toBe(404);
  for (const method of ['PUT', 'POST', 'DELETE', 'TRACE']) expect(await status('/checkpoint', method)).toBe(405);
  expect(await status('/tile/0/000.p/5?fresh')).toBe(200);

  expectRefusal(await log(`serve audit --port ${new URL(url).port}`), /Cannot listen/);
  expectRefusal(await log('serve audit --host='), /--host is empty/);
  expectRefusal(await log('serve nowhere --port 0'), /no log here/);
  expectRefusal(await log(`append ${url} list.txt --key key`), /can only be read/);
  expect(await stop()).toEqual([0, null]);
});

test.runIf(database)('a PostgreSQL URL works wherever a folder does, and its password is never shown', async () => {
  const place = `${database}?log=${randomUUID()}`;
  const { cwd, log } = await withLog(place);
  await log(`append ${place} list.txt --key key`);
  await expectReadable(log, place);
  await expectReadable(log, (await serving(cwd, place)).url);

  const { password } = new URL(database);
  for (const [line, message] of [
    [`init ${place} --origin a --key key`, /a log here already/],
    [`audit ${place}-other --verifier pub`, /no log here/],
    [`audit ${place.replace(password, `${password}x`)} --verifier pub`, /password authentication failed/],
    [`append audit ${place} --key key`, /./],
  ]) {
    const result = await log(line);
    expectRefusal(result, message);
    expect(result.stderr).not.toContain(password);
  }
});
