import { once } from 'node:events';
import { connect } from 'node:net';
import { memoryStore } from '@x/log';
import { serveWitness } from '@x/log/node';
import { generateWitnessKey } from '@x/log/witness';
import { expect, onTestFinished, test } from 'vitest';
import { failure, utf8 } from '../../../../presets/testing.js';
import { modelTree, numbered, origin, policy, sha } from '../model.js';
import { requestBody } from './requests.js';

const privateKeys = [generateWitnessKey('example.org/witness').privateKey];

async function serve(store, options = {}) {
  const server = await serveWitness(store, { privateKeys, logs: [policy], port: 0, ...options });
  onTestFinished(server.close);
  return server;
}

test('serves on loopback below its prefix, limits the body, and says what it remembers', async () => {
  const store = memoryStore();
  const { url, logs } = await serve(store, { prefix: '/w/' });
  expect([url, logs]).toEqual([expect.stringMatching(/^http:\/\/127\.0\.0\.1:\d+\/w\/$/), [{ origin }]]);
  const send = async (body) => (await fetch(`${url}add-checkpoint`, { method: 'POST', body })).status;
  expect(await send(requestBody(0, [], modelTree(numbered(3)).checkpoint(3)))).toBe(200);
  expect([await send('x'.repeat(2 ** 17)), await send('x'.repeat(2 ** 17 + 1))]).toEqual([400, 413]);
  expect((await serve(store)).logs).toEqual([{ origin, size: 3 }]);
});

test('closes a connection whose request trickles in', async () => {
  const { port } = new URL((await serve(memoryStore(), { timeout: 100 })).url);
  const socket = connect(Number(port), '127.0.0.1').on('error', () => {});
  await once(socket, 'connect');
  socket.write('POST /add-checkpoint HTTP/1.1\r\nhost: witness\r\ncontent-length: 100000\r\n\r\n');
  const drip = setInterval(() => socket.write('x'), 10);
  await new Promise((closed) => socket.resume().on('close', closed));
  clearInterval(drip);
  expect(socket.bytesWritten).toBeLessThan(100_000);
});

test('does not start with a damaged state, or a store that cannot be written', async () => {
  const store = memoryStore();
  await expect(serve({ ...store, write: () => Promise.reject(new Error('full')) })).rejects.toThrow('full');
  await store.write([[`${sha(origin).toString('hex')}.checkpoint`, utf8('')]]);
  await expect(serve(store)).rejects.toEqual(failure('damaged-state'));
});
