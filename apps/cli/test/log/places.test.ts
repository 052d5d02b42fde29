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

test('serve takes entries from those with a token, and at SIGTERM answers each one that it has added', async () => {
  const { cwd, log, write } = await withLog();
  write('tokens', '# billing\r\nfirst\r\nsecond\r\n');
  const { url, stop } = await serving(cwd, 'audit', '--key', 'key', '--token-file', 'tokens');
  const add = (body, token = 'second') =>
    fetch(`${url}add`, { method: 'POST', body, headers: { authorization: `Bearer ${token}` } });
  expect([(await add('mallory', 'third')).status, (await fetch(`${url}healthz`)).status]).toEqual([401, 200]);
  const receipt = await (await add('alice')).text();
  expect((await log('verify - --value alice --verifier pub', receipt)).status).toBe(0);

  const acknowledged = ['alice'];
  let stopped: unknown;
  async function caller(name) {
    for (let at = 0; (await add(`${name} ${at}`).catch(() => undefined))?.status === 200; at++) {
      if (acknowledged.push(`${name} ${at}`) === 20) stopped = stop();
    }
  }
  await Promise.all(NAMES.map(caller));
  expect(await stopped).toEqual([0, null]);
  const logged = (await log('entries audit --verifier pub')).stdout.match(/(?<=\t).*/g);
  expect(logged.sort()).toEqual(acknowledged.sort());
});

test('serve refuses to take entries without a sound file of tokens', async () => {
  const { log, write } = await withLog();
  for (const [name, text] of Object.entries({ tokens: 'a', 'audit/tokens': 'a', empty: '\n', spaced: 'a secret' }))
    write(name, text);
  for (const [flags, message] of [
    ['--key key', /both --key and --token-file/],
    ['--token-file tokens', /both --key and --token-file/],
    ['--key key --token-file key', /holds a private key/],
    ['--key key --token-file audit/tokens', /would be published/],
    ['--key key --token-file empty', /is empty/],
    ['--key key --token-file spaced', /^(?!.*secret).*one token/],
    ['--key key --token-file tokens --max-pending 0', /--max-pending must be/],
  ])
    expectRefusal(await log(`serve audit --port 0 ${flags}`), message);
});

test.runIf(database)('a log moves from a folder to PostgreSQL, and back', async () => {
  const place = `${database}?log=${randomUUID()}`;
  const { log } = await withLog();
  await log('append audit - --key key', NAMES.slice(0, 3).join('\n'));
  expect((await log(`mirror audit ${place} --verifier pub`)).status).toBe(0);
  await log(`append ${place} - --key key`, NAMES.slice(3).join('\n'));
  expect(fact(await log(`mirror ${place} audit --verifier pub`), 'root')).toBe(modelRoot(NAMES));
  await expectReadable(log, 'audit');
});
