// The routes of a log that runs as a service, through `handler` and through Node's server.
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { handler, Log, LogClient, memoryStore, readTokens, verifyReceipt } from '@x/log';
import { serveHandler, serveLog } from '@x/log/node';
import { generateWitnessKey, witnessHandler } from '@x/log/witness';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failure } from '../../../../presets/testing.js';
import { entriesOf, logOf, modelTree, numbered, policy, privateKey } from '../model.js';

const tokens = ['first-token', 'second-token'];
const post = (body, authorization = 'Bearer second-token', headers = {}) => ({
  method: 'POST',
  body,
  duplex: 'half',
  headers: { ...(authorization && { authorization }), ...headers },
});
const streamOf = (...pieces) => new Blob(pieces).stream();

async function started(starting) {
  const server = await starting;
  onTestFinished(server.close);
  return { ...server, ask: (path, init) => fetch(server.url + path, init) };
}

/** A log whose store calls `hooks.swap` before each swap. */
async function hookedLog() {
  const [inner, hooks] = [memoryStore(), { swap: () => {} }];
  const swap = async (...args) => (await hooks.swap(...args)) ?? inner.swap(...args);
  const store = { ...inner, swap };
  return { store, hooks, log: await Log.create(store, { privateKey }) };
}

/** Holds up commits until `release` is called. `reached` resolves once one waits. */
function hold(hooks) {
  let release;
  const released = new Promise((resolve) => {
    release = () => resolve(undefined);
  });
  const reached = new Promise((resolve) => {
    hooks.swap = () => resolve(undefined) ?? released;
  });
  return { release, reached };
}

describe.each([
  [
    'handler',
    (store, options) => {
      const answer = handler(store, options);
      return { ask: (path, init) => answer(new Request(`http://log/${path}`, init)) };
    },
  ],
  ['serveLog', (store, options) => started(serveLog(store, { ...options, port: 0 }))],
  ['serveHandler', (store, options) => started(serveHandler(handler(store, options), { port: 0 }))],
])('%s', (_, serve) => {
  async function service(options) {
    const made = await hookedLog();
    return { ...made, ...(await serve(made.store, { log: made.log, tokens, ...options })) };
  }

  test('answers an entry with its receipt, and no CORS header', async () => {
    const { ask } = await service();
    const entries = ['alice', '', Buffer.alloc(65_535, 0xff)];
    for (const [index, entry] of entries.entries()) {
      const response = await ask('add', post(index === 2 ? streamOf(entry) : entry, `bearer ${tokens[index % 2]}`));
      expect([response.status, response.headers.get('access-control-allow-origin')]).toEqual([200, null]);
      expect(await response.text()).toBe(modelTree(entries).receipt(index, index + 1));
    }
  });

  test('gives each of many callers the receipt of its own entry', async () => {
    const { ask } = await service();
    const added = numbered(20).map(async (entry) =>
      verifyReceipt(await (await ask('add', post(entry))).text(), entry, policy),
    );
    expect(await Promise.all(added)).toEqual(Array(20).fill(true));
  });

  test('adds nothing for a request that it refuses', async () => {
    const { ask, log } = await service();
    const wrong = ['', 'Bearer', 'Bearer first-toke', 'Bearer first-token2', 'Basic first-token', 'first-token'];
    for (const [status, init] of [
      ...wrong.map((authorization) => [401, post('a', authorization)]),
      [413, post(Buffer.alloc(65_536))],
      [413, post(streamOf(Buffer.alloc(65_535), 'a'))],
      [415, post('a', undefined, { 'content-encoding': 'gzip' })],
      [405, { method: 'GET' }],
      [405, { method: 'OPTIONS', headers: { 'access-control-request-method': 'POST' } }],
    ]) {
      const { status: answered, headers } = await ask('add', init);
      expect(answered).toBe(status);
      expect(headers.get('www-authenticate')).toBe(status === 401 ? 'Bearer' : null);
      expect([...headers.keys()].filter((name) => /^access-control|^retry/.test(name))).toEqual([]);
    }
    expect((await log.append([])).first).toBe(0);
  });

  test('a full queue gets 503 with Retry-After, until there is room', async () => {
    const { ask, hooks, store } = await service({ maxPending: 1 });
    const { release, reached } = hold(hooks);
    const first = ask('add', post('first'));
    await reached;
    const refused = await ask('add', post('refused'));
    expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);
    release();
    expect([(await first).status, (await ask('add', post('last'))).status]).toEqual([200, 200]);
    expect(await entriesOf(new LogClient(store, policy))).toEqual(['first', 'last']);
  });

  test.each([
    ['checkpoint', 202, 'append-unfinished', ['a', 'b', 'c']],
    ['.writers/journal', 500, 'append-uncertain', ['a', 'c']],
  ])('a failure at %s is answered with %i and the index, and invites no retry', async (failing, status, code, kept) => {
    const onError = vi.fn();
    const { ask, hooks, store } = await service({ onError });
    await ask('add', post('a'));
    hooks.swap = (path) => (path === failing ? Promise.reject(new Error('a secret')) : undefined);
    const response = await ask('add', post('b'));
    expect([response.status, response.headers.get('retry-after')]).toEqual([status, null]);
    expect(await response.json()).toEqual({ code, index: 1, message: expect.not.stringContaining('secret') });
    expect(onError.mock.calls).toEqual([[failure(code)]]);
    hooks.swap = () => {};
    await ask('add', post('c'));
    expect(await entriesOf(new LogClient(store, policy))).toEqual(kept);
  });

  test('a store that is down fails healthz, and an add that placed nothing may be repeated', async () => {
    const { ask, store } = await service();
    expect(await (await ask('healthz')).text()).toBe('ok\n');
    store.read = () => Promise.reject(new Error('down'));
    const response = await ask('add', post('a'));
    expect([response.status, response.headers.get('retry-after')]).toEqual([503, '1']);
    expect((await ask('healthz')).status).toBe(503);
  });

  test('without a log nothing can be added, and a reader may send its own headers', async () => {
    const { store } = await logOf(numbered(300));
    const { ask } = await serve(store, {});
    expect((await ask('add', post('a'))).status).toBe(405);
    const headers = { 'access-control-request-headers': 'authorization,x-trace' };
    const allowed = (await ask('checkpoint', { method: 'OPTIONS', headers })).headers;
    expect(allowed.get('access-control-allow-headers')).toBe('authorization,x-trace');
  });
});

test('a bundle is gzipped for those who accept it, and hashes never are', async () => {
  const { store } = await logOf(numbered(300));
  const get = (path, accepted) =>
    handler(store)(new Request(`http://log/${path}`, { headers: { 'accept-encoding': accepted } }));
  const plain = Buffer.from(await store.read('tile/entries/000'));
  for (const accepted of ['gzip', 'br, GZIP;q=0.5', '*', '', 'br', 'gzip; q=0', '*, gzip;q=0.0']) {
    const response = await get('tile/entries/000', accepted);
    const [body, isPacked] = [Buffer.from(await response.arrayBuffer()), /^(gzip|br,.*|\*)$/.test(accepted)];
    expect(response.headers.get('content-encoding'), accepted).toBe(isPacked ? 'gzip' : null);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      vary: 'accept-encoding',
      'content-length': `${body.length}`,
    });
    expect(isPacked ? gunzipSync(body) : body).toEqual(plain);
  }
  expect((await get('tile/0/000', 'gzip')).headers.get('content-encoding')).toBe(null);
});

test('healthz gives up on a store that hangs', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const answer = handler({ read: () => new Promise(() => {}) })(new Request('http://log/healthz'));
  await vi.advanceTimersByTimeAsync(5000);
  expect((await answer).status).toBe(503);
});

test('there is no way to add without a token', async () => {
  const { store, log } = await logOf();
  for (const bad of [undefined, [], [''], 'token', [undefined], ['two words']])
    expect(() => handler(store, { log, tokens: bad })).toThrow(failure('invalid-option'));
  expect(() => handler(store, { tokens })).toThrow(failure('invalid-option'));
  expect(readTokens(Buffer.from('\ufeff# billing\r\n one \r\n\r\ntwo', 'utf16le'))).toEqual(['one', 'two']);
  for (const text of ['\n', '# none', 'Bearer one']) expect(() => readTokens(text)).toThrow(failure('bad-file'));
});

test('drain answers the adds that were accepted, however slow, and drops one that is half sent', async () => {
  const { store, log, hooks } = await hookedLog();
  const { url, ask, drain } = await started(serveLog(store, { log, tokens, port: 0, timeout: 500 }));
  const { release, reached } = hold(hooks);
  const accepted = ask('add', post('accepted'));
  await reached;
  // For longer than a connection may be idle.
  await sleep(600);
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
  const headers = 'Host: log\r\nAuthorization: Bearer first-token\r\nContent-Length: 9\r\nExpect: 100-continue';
  socket.write(`POST /add HTTP/1.1\r\n${headers}\r\n\r\nhalf`);
  await once(socket, 'data');
  const drained = drain();
  await new Promise((resolve) => socket.on('close', resolve));
  await expect(ask('add', post('late'))).rejects.toThrow('fetch failed');
  release();
  await drained;
  expect(verifyReceipt(await (await accepted).text(), 'accepted', policy)).toBe(true);
  await log.close();
  expect(await entriesOf(new LogClient(store, policy))).toEqual(['accepted']);
});

test('serveHandler passes on the query, bounds the body, and keeps errors to itself', async () => {
  const onError = vi.fn();
  async function echo(request) {
    if (request.method === 'DELETE') throw new Error('a secret');
    return new Response(`${new URL(request.url).search} ${await request.text()}`, { status: 201 });
  }
  const { ask } = await started(serveHandler(echo, { port: 0, maxBodyBytes: 3, onError }));
  const answers = [post('abc'), post('abcd'), post(streamOf('abcd')), { method: 'DELETE' }].map(async (init) => {
    const response = await ask('path?a=1', init);
    return [response.status, await response.text()];
  });
  const tooLong = [413, expect.stringContaining('at most 3 bytes')];
  expect(await Promise.all(answers)).toEqual([[201, '?a=1 abc'], tooLong, tooLong, [500, '']]);
  expect(onError).toHaveBeenCalledTimes(1);
});

test('a client that leaves in the middle of its body adds nothing, and frees its place in the queue', async () => {
  const { store, log } = await logOf();
  const { url, ask } = await started(serveLog(store, { log, tokens, port: 0, maxPending: 1 }));
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
  socket.end('POST /add HTTP/1.1\r\nHost: log\r\nAuthorization: Bearer first-token\r\nContent-Length: 9\r\n\r\nhalf');
  await once(socket.resume(), 'close');
  await vi.waitFor(async () => expect((await ask('add', post('whole'))).status).toBe(200));
  expect(await entriesOf(new LogClient(store, policy))).toEqual(['whole']);
});

test('without a quorum, only the add that got a place is told not to repeat', async () => {
  const { privateKey: witnessKey, verifierKey: key } = generateWitnessKey('witness.example');
  const cosign = witnessHandler(memoryStore(), { privateKeys: [witnessKey], logs: [policy] });
  const witnessed = { ...policy, witnesses: { keys: [key], quorum: 1 }, witnessUrls: { [key]: 'http://witness' } };
  let isUp = true;
  const fetch = async (url, init) => (isUp ? cosign(new Request(url, init)) : new Response(null, { status: 403 }));
  const store = memoryStore();
  const log = await Log.create(store, { privateKey, policy: witnessed, fetch });
  const answer = handler(store, { log, tokens });
  const add = (entry) => answer(new Request('http://log/add', post(entry)));
  isUp = false;
  const [placed, refused] = [await add('placed'), await add('refused')];
  expect([placed.status, placed.headers.get('retry-after'), (await placed.json()).index]).toEqual([202, null, 0]);
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([503, '1']);
  isUp = true;
  expect(verifyReceipt(await (await add('later')).text(), 'later', witnessed)).toBe(true);
  expect(await entriesOf(new LogClient(store, witnessed))).toEqual(['placed', 'later']);
  await log.close();
});
