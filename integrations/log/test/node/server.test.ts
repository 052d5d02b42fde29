import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { LogClient, memoryStore } from '@x/log';
import { serveLog } from '@x/log/node';
import { expect, onTestFinished, test, vi } from 'vitest';
import { failure } from '../../../../presets/testing.js';
import { entriesOf, logOf, numbered, policy } from '../model.js';

const { store, checkpoints } = await logOf(numbered(300));
const BUNDLE = 'tile/entries/000';
/** More than the system's buffers take from a connection that is not read. */
const LARGE = new Uint8Array(2 ** 24);
const get = (path) => `GET /${path} HTTP/1.1\r\nHost: log\r\n\r\n`;

async function serving(source, options) {
  const { url, close } = await serveLog(source, { port: 0, ...options });
  onTestFinished(close);
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
  onTestFinished(() => void socket.destroy());
  await once(socket, 'connect');
  return { url, socket, closed: new Promise((resolve) => socket.on('close', resolve)) };
}

function withLargeBundle() {
  const readBundle = vi.fn(async () => LARGE);
  return { readBundle, read: (path) => (path === BUNDLE ? readBundle() : store.read(path)) };
}

test('a client reads the log at the URL that is returned', async () => {
  const { url } = await serving(store, { prefix: '/logs/audit' });
  expect(await entriesOf(new LogClient(url, policy))).toEqual(numbered(300));
});

test.each([1, 128])('a client that sends %i requests and half-closes gets every answer', async (count) => {
  const { socket } = await serving({ read: (path) => sleep(1).then(() => store.read(path)) });
  const answers = Buffer.concat(await socket.end(get('checkpoint').repeat(count)).toArray()).toString();
  expect(answers.split(checkpoints[0])).toHaveLength(count + 1);
});

test('a connection that waits for its answers can make any number of requests', async () => {
  const { socket } = await serving(store);
  for (let round = 0; round < 200; round++) {
    socket.write(get('missing'));
    expect(String(await once(socket, 'data'))).toMatch(/^HTTP\/1.1 404/);
  }
});

test('a connection that reads nothing costs one answer, and holds up no other', async () => {
  const source = withLargeBundle();
  const { url, socket } = await serving(source);
  socket.write(get(BUNDLE).repeat(20));
  await once(socket, 'readable');
  expect((await new LogClient(url, policy).update()).size).toBe(300);
  expect(source.readBundle).toHaveBeenCalledTimes(1);
});

test('a connection that sends 1,400 requests ahead is closed', async () => {
  const source = withLargeBundle();
  const { socket, closed } = await serving(source);
  socket.resume().write(get(BUNDLE).repeat(1400));
  await closed;
  expect(source.readBundle.mock.calls.length).toBeLessThan(2);
});

test.each([
  ['says nothing', ''],
  ['never finishes its request', 'GET /checkpoint HTTP/1.1\r\n'],
  ['never reads its answer', get(BUNDLE)],
])('a connection that %s is timed out', async (_, start) => {
  const { socket, closed } = await serving(withLargeBundle(), { timeout: 50 });
  if (!start.endsWith('\r\n\r\n')) socket.resume();
  socket.write(start);
  // These bytes keep it from being idle, and a write is how a client that does not read learns of the end.
  const drip = start ? setInterval(() => socket.write(start.endsWith('\r\n\r\n') ? '\r\n' : 'a'), 10) : undefined;
  await closed.finally(() => clearInterval(drip));
  expect(socket.bytesRead).toBeLessThan(LARGE.length);
});

test('what cannot be served is refused', async () => {
  const port = Number(new URL((await serving(store)).url).port);
  await expect(serveLog(store, { port })).rejects.toMatchObject({
    code: 'cannot-listen',
    details: { reason: 'EADDRINUSE' },
  });
  await expect(serveLog(memoryStore(), { port: 0 })).rejects.toEqual(failure('no-log'));
  for (const options of [{ host: '' }, { port: '80' }, { timeout: 0 }, { hostname: 'localhost' }])
    await expect(serveLog(store, { port: 0, ...options })).rejects.toEqual(failure('invalid-option'));
});
