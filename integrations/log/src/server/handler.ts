// Serves a log over HTTP, in any runtime that has `Request` and `Response`.
import { MerkleError } from '@x/hash';
import { checkOptions } from '@x/hash/internal';
import { unverifiedCheckpoint } from '../notes/checkpoint.js';
import { checkSource, type LogSource, readFrom } from '../stores/store.js';
import { CHECKPOINT_PATH, parseTilePath, type Tile, tileAt } from '../tiles/paths.js';
import { type Adder, addRoute } from './adding.js';
import { type Answer, asHandler, type Call, type Route, TEXT } from './exchange.js';

export interface HandlerOptions {
  /** The part of a URL's path before `checkpoint` and `tile/`. By default `/`. */
  prefix?: string;
  /** Hears the errors of the store and of `log`. The answer tells nothing of them. */
  onError?(error: unknown): void;
  /** A `Log` on the same store. With `tokens`, it adds what is posted to `add`. It stays the caller's to close. */
  log?: Adder;
  /** The bearer tokens that may add. */
  tokens?: readonly string[];
  /** How many adds may be under way before the next gets a 503. By default 4,096. */
  maxPending?: number;
}

const HEALTH_TIMEOUT_MS = 5000;
const METHODS = ['GET', 'HEAD', 'OPTIONS'];
const ALWAYS = { 'access-control-allow-origin': '*', 'x-content-type-options': 'nosniff' };
const ALLOWED = { allow: 'GET, HEAD, OPTIONS', 'access-control-allow-methods': 'GET, HEAD, OPTIONS' };
const CHECKPOINT_HEADERS = { 'content-type': TEXT, 'cache-control': 'no-cache' };
const TILE_HEADERS = { 'content-type': 'application/octet-stream', 'cache-control': 'max-age=31536000, immutable' };
const HEADER_NAMES = /^[\w!#$%&'*+.^`|~, \t-]+$/;

/** Never cached: the path may exist a moment later. */
function empty(status: number, headers: Record<string, string> = {}): Answer {
  return { status, headers: { ...ALWAYS, 'cache-control': 'no-store', ...headers } };
}

function found(body: Uint8Array, headers: Record<string, string>): Answer {
  return { status: 200, headers: { ...ALWAYS, ...headers, 'content-length': String(body.length) }, body };
}

/** The names are repeated back, since `*` does not cover Authorization. */
function preflight(call: Call): Answer {
  const asked = call.header('access-control-request-headers') ?? '';
  const names = HEADER_NAMES.test(asked) ? asked : '*';
  return empty(204, { ...ALLOWED, 'access-control-allow-headers': names, 'access-control-max-age': '86400' });
}

function acceptsGzip(call: Call): boolean {
  const codings = (call.header('accept-encoding') ?? '').toLowerCase().replace(/\s/g, '').split(',');
  const named = (name: string): string | undefined => codings.find((coding) => coding.split(';')[0] === name);
  const coding = named('gzip') ?? named('*');
  return coding !== undefined && !/;q=0(\.0*)?$/.test(coding);
}

async function bundleAnswer(call: Call, bytes: Uint8Array): Promise<Answer> {
  const headers = { ...TILE_HEADERS, vary: 'accept-encoding' };
  if (!acceptsGzip(call) || typeof CompressionStream !== 'function') return found(bytes, headers);
  const packed = new Response(bytes as Uint8Array<ArrayBuffer>).body?.pipeThrough(new CompressionStream('gzip'));
  return found(new Uint8Array(await new Response(packed).arrayBuffer()), { ...headers, 'content-encoding': 'gzip' });
}

async function health(store: LogSource): Promise<Answer> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<never>((_, reject) => {
    const message = `The store did not answer within ${HEALTH_TIMEOUT_MS} ms.`;
    timer = setTimeout(() => reject(new MerkleError('store-failed', message)), HEALTH_TIMEOUT_MS);
  });
  const note = await Promise.race([readFrom(store, CHECKPOINT_PATH), late]).finally(() => clearTimeout(timer));
  if (!note) throw new MerkleError('no-log', 'There is no log here: it has no checkpoint.');
  return found(new TextEncoder().encode('ok\n'), { 'content-type': TEXT, 'cache-control': 'no-store' });
}

export function logRoutes(store: LogSource, options: HandlerOptions): Route {
  checkSource(store);
  const { prefix = '/', onError } = options;
  if (typeof prefix !== 'string' || !prefix.startsWith('/')) {
    throw new MerkleError('invalid-option', 'prefix must begin with a slash, as in /logs/audit.');
  }
  const folder = prefix.endsWith('/') ? prefix : `${prefix}/`;
  const add = addRoute(options);
  let published = 0;

  /** Tiles are cached for good, so one that a crash left past the checkpoint must not get out. */
  async function isPublished({ level, number, width }: Tile): Promise<boolean> {
    const isCovered = (): boolean => tileAt(level, number, published).width >= width;
    if (isCovered()) return true;
    const note = await readFrom(store, CHECKPOINT_PATH);
    if (note) published = Math.max(published, unverifiedCheckpoint(note).size);
    return isCovered();
  }

  async function read(call: Call, path: string): Promise<Answer> {
    if (!METHODS.includes(call.method)) return empty(405, ALLOWED);
    if (call.method === 'OPTIONS') return preflight(call);
    try {
      if (path === 'healthz') return await health(store);
      const tile = parseTilePath(path);
      const isServed = tile ? await isPublished(tile) : path === CHECKPOINT_PATH;
      const bytes = isServed ? await readFrom(store, path) : undefined;
      if (!bytes) return empty(404);
      if (tile?.level === 'entries') return await bundleAnswer(call, bytes);
      return found(bytes, tile ? TILE_HEADERS : CHECKPOINT_HEADERS);
    } catch (error) {
      onError?.(error);
      return empty(503);
    }
  }

  return (call: Call): Promise<Answer> => {
    const path = call.path.startsWith(folder) ? call.path.slice(folder.length) : '';
    return path === 'add' ? add(call) : read(call, path);
  };
}

/**
 * Answers for the checkpoint, the tiles that it covers and `healthz`, and for nothing else. It never writes, unless it
 * has `log` and `tokens`: then `POST add` takes an entry, and answers with its receipt.
 */
export function handler(store: LogSource, options: HandlerOptions = {}): (request: Request) => Promise<Response> {
  checkOptions(options, ['prefix', 'onError']);
  return asHandler(logRoutes(store, options));
}
