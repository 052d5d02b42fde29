// Puts `handler` on Node's HTTP server, with a bound on what one connection can cost.
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { MerkleError } from '@x/hash';
import { checkOptions } from '@x/hash/internal';
import { checkWithin } from '../client/http.js';
import { type HandlerOptions, handler } from '../handler.js';
import { type LogSource, readFrom } from '../stores/store.js';
import { CHECKPOINT_PATH } from '../tiles/paths.js';

const BASE = 'http://log';
/** Node keeps every request that a connection has sent ahead, so one that sends more is closed. */
const MOST_UNANSWERED = 128;
/** A reader who takes a few bytes now and then is never idle. */
const TIMEOUTS_FOR_AN_ANSWER = 10;

export interface ServeOptions extends HandlerOptions {
  /** By default 127.0.0.1, which no other machine can reach. */
  host?: string;
  /** By default 8080. With 0, any that is free. */
  port?: number;
  /** The milliseconds that a connection may be idle, or take to send a request. By default 30,000. */
  timeout?: number;
}

export interface LogServer {
  url: string;
  /** Stops listening, and ends every connection. */
  close(): void;
}

/** A URL resolves `..` and the like, which would give a file a second spelling. Such a path is one that has no file. */
function requestOf({ method = '', url = '' }: IncomingMessage): Request {
  const [path] = url.split('?');
  const isPlain = path.startsWith('/') && new URL(BASE + path).pathname === path;
  // `Request` has no TRACE, which is refused as any write is.
  return new Request(BASE + (isPlain ? path : '/'), { method: method === 'TRACE' ? 'POST' : method });
}

/** Serves a log read-only. A connection has one answer in memory at a time. Throws `no-log` or `cannot-listen`. */
export async function serveLog(store: LogSource, options: ServeOptions = {}): Promise<LogServer> {
  checkOptions(options, ['host', 'port', 'timeout', 'prefix', 'onError'], { strict: true });
  const { host = '127.0.0.1', port = 8080, timeout = 30_000, prefix = '/', onError } = options;
  // Node takes an empty host for every address.
  if (!host) throw new MerkleError('invalid-option', 'host is empty: give an address, such as 0.0.0.0.');
  checkWithin('port', port, 0, 65_535);
  checkWithin('timeout', timeout, 1, 86_400_000);
  const answerTo = handler(store, { prefix, onError });
  if (!(await readFrom(store, CHECKPOINT_PATH)))
    throw new MerkleError('no-log', 'There is no log here: it has no checkpoint.');
  const unanswered = new WeakMap<Socket, number>();

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { socket } = request;
    const count = (change: number): unknown => unanswered.set(socket, (unanswered.get(socket) ?? 0) + change);
    if (unanswered.get(socket) === MOST_UNANSWERED) return void socket.destroy();
    count(1);
    // A response gets the socket only when the one before it has been sent.
    if (!response.socket) await once(response, 'socket');
    if (socket.destroyed) return;
    const deadline = setTimeout(() => socket.destroy(), TIMEOUTS_FOR_AN_ANSWER * timeout).unref();
    response.once('finish', () => count(-1)).once('close', () => clearTimeout(deadline));
    const answer = await answerTo(requestOf(request));
    const body = new Uint8Array(await answer.arrayBuffer());
    answer.headers.forEach((value, name) => void response.setHeader(name, value));
    response.writeHead(answer.status).end(body);
  }

  // Loaded here, so that a program that only writes a log starts without it.
  const { createServer } = await import('node:http');
  const limits = { headersTimeout: timeout, requestTimeout: timeout, connectionsCheckingInterval: timeout };
  const server = createServer(limits, (request, response) =>
    respond(request, response).catch(() => response.destroy()),
  );
  // Otherwise Node drops the requests of a client that has closed only its sending side.
  Object.assign(server.setTimeout(timeout), { httpAllowHalfOpen: true });
  await once(server.listen(port, host), 'listening').catch(({ code: reason }: NodeJS.ErrnoException): never => {
    throw new MerkleError('cannot-listen', `Cannot listen on ${host}, port ${port} (${reason}).`, {
      details: { reason },
    });
  });
  const bound = server.address() as AddressInfo;
  const address = bound.family === 'IPv6' ? `[${bound.address}]` : bound.address;
  return { url: `http://${address}:${bound.port}${prefix}`, close: () => server.close().closeAllConnections() };
}
