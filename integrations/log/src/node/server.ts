// Puts a log, or any handler, on Node's HTTP server, with a bound on what one connection can cost.
import { once } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { MerkleError } from '@x/hash';
import { checkOptions, describeValue } from '@x/hash/internal';
import { checkWithin } from '../client/http.js';
import { type Answer, type Call, problem, RETRY_SOON } from '../server/exchange.js';
import { type HandlerOptions, logRoutes } from '../server/handler.js';
import { type LogSource, readFrom } from '../stores/store.js';
import { CHECKPOINT_PATH } from '../tiles/paths.js';

const BASE = 'http://log';
/** Node keeps every request that a connection has sent ahead, so one that sends more is closed. */
const MOST_UNANSWERED = 128;
/** A reader who takes a few bytes now and then is never idle. */
const TIMEOUTS_FOR_AN_ANSWER = 10;
const LISTEN_OPTIONS = ['host', 'port', 'timeout'];
const READS = ['GET', 'HEAD', 'OPTIONS'];

export interface ServeOptions extends HandlerOptions {
  /** By default 127.0.0.1, which no other machine can reach. */
  host?: string;
  /** By default 8080. With 0, any that is free. */
  port?: number;
  /** The milliseconds that a connection may be idle, or take to send a request. By default 30,000. */
  timeout?: number;
}

export interface ListenOptions extends Pick<ServeOptions, 'host' | 'port' | 'timeout'> {
  /** A request with a longer body gets a 413. By default 2 MiB. */
  maxBodyBytes?: number;
  /** Hears what the handler throws. The answer is then a 500, which tells nothing of it. */
  onError?(error: unknown): void;
}

export interface LogServer {
  url: string;
  /** Stops listening, and ends every connection. */
  close(): void;
  /** Stops listening, answers the writes that have arrived whole, and then ends every connection. */
  drain(): Promise<void>;
}

/** A URL resolves `..` and the like, which would give a file a second spelling. Such a path is one that has no file. */
function pathOf(url: string): string {
  const [path] = url.split('?');
  return /^\/\w*$/.test(path) || (path.startsWith('/') && new URL(BASE + path).pathname === path) ? path : '/';
}

/** Past the limit the rest is thrown away as it comes, so that the client can read its answer. */
function readBody(request: IncomingMessage, limit: number): Promise<Uint8Array | undefined> {
  return new Promise((resolve, reject) => {
    const pieces: Buffer[] = [];
    let length = 0;
    request.on('data', (piece: Buffer) => {
      length += piece.length;
      if (length <= limit) pieces.push(piece);
      else resolve(undefined);
    });
    request.on('end', () => resolve(pieces.length === 1 ? pieces[0] : Buffer.concat(pieces))).on('error', reject);
  });
}

function callOf(request: IncomingMessage): Call {
  return {
    method: request.method ?? '',
    path: pathOf(request.url ?? ''),
    header: (name) => request.headers[name]?.toString(),
    body: (limit) => readBody(request, limit),
  };
}

async function listen(
  route: (call: Call, request: IncomingMessage) => Promise<Answer>,
  { host = '127.0.0.1', port = 8080, timeout = 30_000, prefix = '/' }: ServeOptions,
): Promise<LogServer> {
  // Node takes an empty host for every address.
  if (!host) throw new MerkleError('invalid-option', 'host is empty: give an address, such as 0.0.0.0.');
  checkWithin('port', port, 0, 65_535);
  checkWithin('timeout', timeout, 1, 86_400_000);
  const unanswered = new WeakMap<Socket, number>();
  /** The responses to writes that are under way. */
  const writes = new Set<ServerResponse>();
  let draining: Promise<void> | undefined;

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { socket } = request;
    const count = (change: number): unknown => unanswered.set(socket, (unanswered.get(socket) ?? 0) + change);
    if (unanswered.get(socket) === MOST_UNANSWERED) return void socket.destroy();
    count(1);
    // A response gets the socket only when the one before it has been sent.
    if (!response.socket) await once(response, 'socket');
    if (socket.destroyed) return;
    const deadline = setTimeout(() => socket.destroy(), TIMEOUTS_FOR_AN_ANSWER * timeout).unref();
    response.on('close', () => {
      count(-1);
      clearTimeout(deadline);
      writes.delete(response);
    });
    const call = callOf(request);
    if (!READS.includes(call.method)) {
      writes.add(response);
      // A client that waits for a slow commit is not idle, and must learn what became of its entry.
      response.on('timeout', () => (!request.complete || response.writableEnded) && socket.destroy());
    }
    const { status, headers, body } = draining
      ? problem(503, { code: 'stopping', message: 'The server is stopping. Try again.' }, RETRY_SOON)
      : await route(call, request);
    if (draining) response.setHeader('connection', 'close');
    response.statusCode = status;
    for (const name in headers) response.setHeader(name, headers[name]);
    response.end(body);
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

  async function finishWrites(): Promise<void> {
    server.close();
    const ends = [...writes].map((response) => new Promise((resolve) => response.on('close', resolve)));
    for (const { req: request } of writes) if (!request.complete) request.socket.destroy();
    await Promise.all(ends);
    server.closeAllConnections();
  }

  const bound = server.address() as AddressInfo;
  const address = bound.family === 'IPv6' ? `[${bound.address}]` : bound.address;
  return {
    url: `http://${address}:${bound.port}${prefix}`,
    close: () => server.close().closeAllConnections(),
    drain(): Promise<void> {
      draining ??= finishWrites();
      return draining;
    },
  };
}

/** Serves a log as `handler` does. A connection has one answer in memory at a time. Throws `no-log` or `cannot-listen`. */
export async function serveLog(store: LogSource, options: ServeOptions = {}): Promise<LogServer> {
  checkOptions(options, [...LISTEN_OPTIONS, 'prefix', 'onError', 'log', 'tokens', 'maxPending'], { strict: true });
  const route = logRoutes(store, options);
  if (!(await readFrom(store, CHECKPOINT_PATH)))
    throw new MerkleError('no-log', 'There is no log here: it has no checkpoint.');
  return listen(route, options);
}

/**
 * Serves any function from a `Request` to a `Response`, with the limits of `serveLog`. The handler is called once the
 * whole body has arrived. Throws `cannot-listen`.
 *
 * @example
 * const { url, drain } = await serveHandler(witnessHandler(store, { privateKeys, logs }), { port: 8081 });
 */
export async function serveHandler(
  handler: (request: Request) => Promise<Response> | Response,
  options: ListenOptions = {},
): Promise<LogServer> {
  if (typeof handler !== 'function')
    throw new MerkleError('invalid-option', `Expected a function that takes a Request, not ${describeValue(handler)}.`);
  checkOptions(options, [...LISTEN_OPTIONS, 'maxBodyBytes', 'onError'], { strict: true });
  const { maxBodyBytes = 2 ** 21, onError } = options;
  checkWithin('maxBodyBytes', maxBodyBytes, 0, 2 ** 30);

  return listen(async (call, { url = '', headers: given }): Promise<Answer> => {
    const { method, path } = call;
    // A `Request` cannot have this method.
    if (method === 'TRACE') return { status: 405, headers: {} };
    const bytes = Number(given['content-length']) > maxBodyBytes ? undefined : await call.body(maxBodyBytes);
    if (!bytes) return problem(413, { code: 'too-large', message: `A body has at most ${maxBodyBytes} bytes.` });
    try {
      const body = READS.includes(method) ? undefined : (bytes as Uint8Array<ArrayBuffer>);
      const init = { method, body, headers: given as Record<string, string> };
      const response = await handler(new Request(BASE + path + url.replace(/^[^?]*/, ''), init));
      const headers: Record<string, string> = {};
      response.headers.forEach((value, name) => void Reflect.set(headers, name, value));
      return { status: response.status, headers, body: new Uint8Array(await response.arrayBuffer()) };
    } catch (error) {
      onError?.(error);
      return { status: 500, headers: {} };
    }
  }, options);
}
