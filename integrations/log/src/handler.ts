// Serves a log over HTTP, in any runtime that has `Request` and `Response`.
import { MerkleError } from '@x/hash';
import { checkOptions } from '@x/hash/internal';
import { unverifiedCheckpoint } from './notes/checkpoint.js';
import { checkSource, type LogSource, readFrom } from './stores/store.js';
import { CHECKPOINT_PATH, parseTilePath, type Tile, tileAt } from './tiles/paths.js';

export interface HandlerOptions {
  /** The part of a URL's path before `checkpoint` and `tile/`. By default `/`. */
  prefix?: string;
  /** Hears the store's errors. The answer is then a 503, which tells nothing of them. */
  onError?(error: unknown): void;
}

const METHODS = ['GET', 'HEAD', 'OPTIONS'];
const TEXT = 'text/plain; charset=utf-8';
const ALWAYS = { 'access-control-allow-origin': '*', 'x-content-type-options': 'nosniff' };
const ALLOWED = { allow: METHODS.join(', '), 'access-control-allow-methods': METHODS.join(', ') };
const CHECKPOINT_HEADERS = { 'content-type': TEXT, 'cache-control': 'no-cache' };
const TILE_HEADERS = { 'content-type': 'application/octet-stream', 'cache-control': 'max-age=31536000, immutable' };

/** Never cached: the path may exist a moment later. */
function empty(status: number, headers: Record<string, string> = {}): Response {
  return new Response(null, { status, headers: { ...ALWAYS, 'cache-control': 'no-store', ...headers } });
}

/** Answers for the checkpoint and for the tiles that it covers, and for nothing else. It never writes. */
export function handler(store: LogSource, options: HandlerOptions = {}): (request: Request) => Promise<Response> {
  checkSource(store);
  checkOptions(options, ['prefix', 'onError']);
  const { prefix = '/', onError } = options;
  if (typeof prefix !== 'string' || !prefix.startsWith('/')) {
    throw new MerkleError('invalid-option', 'prefix must begin with a slash, as in /logs/audit.');
  }
  const folder = prefix.endsWith('/') ? prefix : `${prefix}/`;
  let published = 0;

  /** Tiles are cached for good, so one that a crash left past the checkpoint must not get out. */
  async function isPublished({ level, number, width }: Tile): Promise<boolean> {
    const isCovered = (): boolean => tileAt(level, number, published).width >= width;
    if (isCovered()) return true;
    const note = await readFrom(store, CHECKPOINT_PATH);
    if (note) published = Math.max(published, unverifiedCheckpoint(note).size);
    return isCovered();
  }

  async function find(path: string): Promise<Uint8Array | undefined> {
    const tile = parseTilePath(path);
    const isServed = tile ? await isPublished(tile) : path === CHECKPOINT_PATH;
    return isServed ? readFrom(store, path) : undefined;
  }

  return async ({ method, url }: Request): Promise<Response> => {
    if (!METHODS.includes(method)) return empty(405, ALLOWED);
    if (method === 'OPTIONS') return empty(204, ALLOWED);
    const { pathname } = new URL(url);
    const path = pathname.startsWith(folder) ? pathname.slice(folder.length) : '';
    try {
      const bytes = await find(path);
      if (!bytes) return empty(404);
      const kind = path === CHECKPOINT_PATH ? CHECKPOINT_HEADERS : TILE_HEADERS;
      const headers = { ...ALWAYS, ...kind, 'content-length': String(bytes.length) };
      return new Response(method === 'HEAD' ? null : (bytes as Uint8Array<ArrayBuffer>), { headers });
    } catch (error) {
      onError?.(error);
      return empty(503);
    }
  };
}
