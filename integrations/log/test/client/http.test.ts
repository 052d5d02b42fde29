// The client and the handler, across a real connection on loopback.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { handler, LogClient } from '@x/log';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failure, utf8 } from '../../../../presets/testing.js';
import { entriesOf, logOf, numbered, policy, vectors } from '../model.js';

const { store, checkpoints } = await logOf(numbered(10), numbered(300, 10));

/** Serves the log under /log/, except where `misbehave` answers and returns something. */
async function serve(misbehave = () => {}) {
  const answer = handler(store, { prefix: '/log' });
  const requests = [];
  const server = createServer(async ({ url }, response) => {
    requests.push({ url, time: performance.now() });
    if (await misbehave(response, url.replace('/log/', ''), requests.length)) return;
    const answered = await answer(new Request(`http://log${url}`));
    response.writeHead(answered.status, Object.fromEntries(answered.headers));
    response.end(Buffer.from(await answered.arrayBuffer()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}/log`;
  return { url, requests, client: (options) => new LogClient(url, { ...policy, ...options }) };
}

const status = (code, wait) => (response) => response.writeHead(code, { 'retry-after': wait ?? '0' }).end();

describe('the client', () => {
  test('reads below its URL, keeps its query, and takes gzip', async () => {
    const { url, requests } = await serve(
      async (response, path) =>
        path === 'tile/entries/000' &&
        response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(await store.read(path))),
    );
    for (const address of [url, new URL(`${url}/`), `${url}?token=1`]) {
      expect(await entriesOf(new LogClient(address, policy))).toEqual(numbered(300));
    }
    expect(requests.at(-1).url).toMatch(/^\/log\/tile\/.*\?token=1$/);
  });

  test.each([403, 404])('takes %i for absence, without a retry, and falls back on the full tile', async (code) => {
    const { client, requests } = await serve((response, path) => path.includes('.p/') && status(code)(response));
    expect(await entriesOf(client({ checkpoint: checkpoints[0] }))).toEqual(numbered(10));
    expect(requests).toHaveLength(4);
    await expect(client().prove(299)).rejects.toEqual(failure('missing-tile'));
  });

  test.each([
    ['408', status(408)],
    ['429', status(429)],
    ['500', status(500)],
    ['503', status(503)],
  ])('tries again after %s, but only so often', async (_, fail) => {
    const recovering = await serve((response, _, count) => count <= 3 && fail(response));
    expect((await recovering.client().update()).size).toBe(300);
    const failing = await serve((response, path) => path === 'tile/0/000' && fail(response));
    await expect(failing.client({ retries: 2 }).prove(0)).rejects.toEqual(failure('fetch-failed'));
    expect(failing.requests.filter(({ url }) => url.endsWith('tile/0/000'))).toHaveLength(3);
  });

  test('tries again after an answer that breaks off', async () => {
    const { client } = await serve(
      (response, _, count) =>
        count === 1 && response.writeHead(200, { 'content-length': 99 }).write('part', () => response.destroy()),
    );
    expect((await client().update()).size).toBe(300);
  });

  test('waits as long as Retry-After asks, and does not retry a 400', async () => {
    const { client, requests } = await serve((response, _, count) => status(count === 1 ? 429 : 400, '1')(response));
    await expect(client().update()).rejects.toThrow(/answered 400/);
    expect(requests).toHaveLength(2);
    expect(requests[1].time - requests[0].time).toBeGreaterThan(900);
  });

  test.each([
    [{ 'retry-after': '45' }, 45_000],
    [{ 'retry-after': '1.5' }, 1500],
    // The server's clock is years behind.
    [{ 'retry-after': 'Mon, 01 Jan 2001 00:00:20 GMT', date: 'Mon, 01 Jan 2001 00:00:00 GMT' }, 20_000],
  ])('never tries again sooner than %j asks', async (headers, pause) => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const fetch = vi.fn(async () => new Response(checkpoints[1]));
    fetch.mockResolvedValueOnce(new Response(null, { status: 503, headers }));
    const update = new LogClient('http://log', { ...policy, fetch }).update();
    await vi.advanceTimersByTimeAsync(pause - 1);
    expect(fetch).toHaveBeenCalledTimes(1);
    await vi.advanceTimersByTimeAsync(1);
    expect((await update).size).toBe(300);
  });

  test('gives up at once on a server that asks for more than a minute, and says how long', async () => {
    const { client, requests } = await serve(status(429, '3600'));
    await expect(client().update()).rejects.toMatchObject({ code: 'fetch-failed', details: { retryAfter: 3600 } });
    expect(requests).toHaveLength(1);
  });

  test('asks caches for a fresh checkpoint, unless the runtime refuses that option', async () => {
    const modes = [];
    async function fetch(url, init) {
      modes.push(init.cache);
      return handler(store)(new Request(url, init));
    }
    await new LogClient('http://log', { ...policy, fetch }).prove(299);
    expect(modes.splice(0)).toEqual(['no-cache', undefined, undefined]);
    class WithoutCache extends Request {
      constructor(url, init) {
        if (init?.cache) throw new Error('Not implemented.');
        super(url, init);
      }
    }
    vi.stubGlobal('Request', WithoutCache);
    onTestFinished(() => void vi.unstubAllGlobals());
    await new LogClient('http://log', { ...policy, fetch, retries: 0 }).prove(299);
    expect(modes).toEqual([undefined, undefined, undefined]);
  });

  test.each([
    ['says nothing', () => true],
    [
      'drips its answer',
      (response) => {
        const drip = setInterval(() => response.write('a'), 10);
        return response.on('close', () => clearInterval(drip));
      },
    ],
  ])('gives up on a server that %s', async (_, stall) => {
    const { url } = await serve(stall);
    const update = new LogClient(`${url}?token=secret`, { ...policy, timeout: 100, retries: 1 }).update();
    const message = `Cannot read ${url}/checkpoint: there was no whole answer within 100 ms.`;
    await expect(update).rejects.toMatchObject({ code: 'fetch-failed', message });
  });

  test.each([() => true, status(503, '50')])('stops when it is told to, in an answer or a pause: %#', async (stall) => {
    const { client, requests } = await serve(stall);
    await expect(client().update({ signal: AbortSignal.timeout(200) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
    expect(requests.length).toBeLessThan(2);
  });

  test.each([
    ['checkpoint', 'invalid-note', 2 ** 20],
    ['tile/0/000', 'damaged-tile', 8192],
    ['tile/1/000.p/1', 'damaged-tile', 32],
    ['tile/entries/000', 'damaged-tile', 16_777_472],
  ])('refuses an endless %s, and one that inflates', async (target, code, limit) => {
    function endless(response) {
      const pour = () => response.write(Buffer.alloc(2 ** 16));
      pour();
      return response.on('drain', pour);
    }
    const bomb = (response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(limit + 1), { level: 1 }));
    for (const flood of [endless, bomb]) {
      const { client } = await serve((response, path) => path === target && flood(response));
      await expect(client().entry(0)).rejects.toMatchObject({ code, message: expect.stringContaining(` ${limit} `) });
    }
  });

  test('refuses a URL or a setting that cannot work, before it sends anything', async () => {
    const { url, client, requests } = await serve();
    for (const address of ['audit', url.replace('http', 'ftp'), url.replace('//', '//user:secret@')]) {
      expect(() => new LogClient(address, policy)).toThrow(failure('invalid-url'));
    }
    for (const options of [{ timeout: 0 }, { timeout: '5' }, { retries: -1 }, { retries: Number.POSITIVE_INFINITY }]) {
      expect(() => client(options)).toThrow(failure('invalid-option'));
    }
    expect(requests).toEqual([]);
  });
});

describe('the handler', () => {
  const ask = (source, path, init) => handler(source)(new Request(`http://log/${path}`, init));

  test('lets caches keep tiles for good, and nothing else', async () => {
    const headersOf = async (path) => Object.fromEntries((await ask(store, path)).headers);
    expect(await Promise.all(['checkpoint', 'tile/0/000', 'tile/0/001'].map(headersOf))).toMatchObject([
      { 'content-type': 'text/plain; charset=utf-8', 'cache-control': 'no-cache', 'access-control-allow-origin': '*' },
      { 'content-type': 'application/octet-stream', 'cache-control': 'max-age=31536000, immutable' },
      { 'cache-control': 'no-store', 'access-control-allow-origin': '*' },
    ]);
    const head = await ask(store, 'tile/0/000', { method: 'HEAD' });
    expect([head.status, head.headers.get('content-length'), await head.text()]).toEqual([200, '8192', '']);
  });

  test('answers only for the checkpoint and the tiles that it covers, whatever the store holds', async () => {
    const everything = { read: async (path) => (path === 'checkpoint' ? store.read(path) : utf8('something')) };
    const misspelt = vectors.parsedPaths.slice(1).map(({ path }) => path);
    const beyond = ['tile/0/001', 'tile/0/001.p/45', 'tile/entries/001.p/45', 'tile/1/000.p/2', 'tile/2/000.p/1'];
    for (const path of [...misspelt, ...beyond, '', '.writers/journal', 'log.key', 'checkpoint/', 'tile/0/%30%30%30']) {
      expect((await ask(everything, path)).status, path).toBe(404);
    }
    expect((await ask(everything, 'tile/0/001.p/44')).status).toBe(200);
    for (const method of ['PUT', 'POST', 'DELETE'])
      expect((await ask(store, 'checkpoint', { method })).status).toBe(405);
  });

  test("keeps the store's errors from the reader", async () => {
    const [heard, error] = [[], new Error('a secret')];
    const answer = handler({ read: () => Promise.reject(error) }, { onError: (one) => heard.push(one) });
    const response = await answer(new Request('http://log/checkpoint'));
    expect([response.status, await response.text(), heard]).toEqual([503, '', [error]]);
  });
});
