// Reads a log from a server that may be slow, busy or hostile.
import { MerkleError } from '@x/hash';
import { describeValue } from '@x/hash/internal';
import { HASH_BYTES, MAX_NOTE_BYTES } from '../notes/encoding.js';
import { checkSource, type LogSource } from '../stores/store.js';
import { LENGTH_BYTES, MAX_ENTRY_BYTES } from '../tiles/bundle.js';
import { CHECKPOINT_PATH, parseTilePath } from '../tiles/paths.js';

export interface HttpOptions {
  /** The milliseconds that one attempt may take, to its last byte. By default 30,000. */
  timeout?: number;
  /** How often to try again after a 408, a 429, a 5xx, a time-out or a lost connection. By default 3. */
  retries?: number;
  /** In place of the platform's own, to add headers for instance. */
  fetch?(url: string, init: RequestInit): Promise<Response>;
}

/** Some object stores answer 403 for a file that they do not have. */
const ABSENT = [403, 404, 410];
const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 10_000;
/** Past this the read fails, or a server could keep its followers waiting for ever. */
const LONGEST_ASKED_PAUSE_MS = 60_000;

type Attempt = { bytes: Uint8Array | undefined } | { problem: string; asked?: number; cause?: unknown };

function baseOf(address: string | URL): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !['http:', 'https:'].includes(url.protocol)) {
    throw new MerkleError('invalid-url', "A log's URL begins with https:// or http://. For a folder, pass its store.");
  }
  if (url.username || url.password) {
    throw new MerkleError('invalid-url', "A log's URL cannot hold a user or a password.");
  }
  if (!url.pathname.endsWith('/')) url.pathname += '/';
  return url;
}

export function checkWithin(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const range = `a whole number from ${least} to ${most}`;
  throw new MerkleError('invalid-option', `${name} must be ${range}, not ${describeValue(value)}.`, {
    details: { option: name },
  });
}

function limitOf(path: string): number {
  const tile = parseTilePath(path);
  if (!tile) return MAX_NOTE_BYTES;
  return tile.width * (tile.level === 'entries' ? LENGTH_BYTES + MAX_ENTRY_BYTES : HASH_BYTES);
}

/** Counts the bytes as they are decoded: Content-Length is that of the compressed ones, if it is true at all. */
export async function readBody({ body }: Response, path: string): Promise<Uint8Array> {
  const limit = limitOf(path);
  const reader = body?.getReader();
  let bytes = new Uint8Array(0);
  let length = 0;
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
    const end = length + next.value.length;
    if (end > limit) {
      reader?.cancel().catch(() => {});
      const code = path === CHECKPOINT_PATH ? 'invalid-note' : 'damaged-tile';
      throw new MerkleError(code, `The answer for ${path} is longer than the ${limit} bytes that it can have.`, {
        details: { path, limit },
      });
    }
    if (end > bytes.length) {
      const larger = new Uint8Array(Math.min(limit, 2 * end));
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(next.value, length);
    length = end;
  }
  return bytes.subarray(0, length);
}

/** Retry-After is seconds, or a date on the server's clock. */
function pauseAskedBy({ headers }: Response): number | undefined {
  const asked = headers.get('retry-after') ?? '';
  const now = Date.parse(headers.get('date') ?? '') || Date.now();
  const pause = /^[\d.]+$/.test(asked) ? Number(asked) * 1000 : Date.parse(asked) - now;
  return pause >= 0 ? pause : undefined;
}

/** Keeps a browser from showing an old checkpoint. Cloudflare's workerd throws at the option, by default. */
function uncached(url: URL): RequestInit {
  try {
    return { cache: new Request(url, { cache: 'no-cache' }).cache };
  } catch {
    return {};
  }
}

/** A signal that aborts after so long, or with `signal`. */
export function deadline(milliseconds: number, signal?: AbortSignal): { signal: AbortSignal; clear(): void } {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const timer = setTimeout(abort, milliseconds);
  signal?.addEventListener('abort', abort);
  function clear(): void {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
  }
  return { signal: controller.signal, clear };
}

async function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
  const end = deadline(milliseconds, signal);
  await new Promise((resolve) => end.signal.addEventListener('abort', resolve));
  end.clear();
}

function httpSource(address: string | URL, options: HttpOptions): LogSource {
  const base = baseOf(address);
  const { timeout = 30_000, retries = 3, fetch: send = (url, init) => fetch(url, init) } = options;
  checkWithin('timeout', timeout, 1, 2 ** 31 - 1);
  checkWithin('retries', retries, 0, 100);
  // Without the query, which may hold a token.
  const urlOf = (path: string): string => `${base.origin}${base.pathname}${path}`;

  async function attempt(path: string, signal?: AbortSignal): Promise<Attempt> {
    const end = deadline(timeout, signal);
    try {
      const caching = path === CHECKPOINT_PATH ? uncached(base) : {};
      const response = await send(urlOf(path) + base.search, { signal: end.signal, ...caching });
      const { status } = response;
      if (status === 200) return { bytes: await readBody(response, path) };
      response.body?.cancel().catch(() => {});
      if (ABSENT.includes(status)) return { bytes: undefined };
      const problem = `the server answered ${status}`;
      if (status === 408 || status === 429 || status >= 500) return { problem, asked: pauseAskedBy(response) };
      throw new MerkleError('fetch-failed', `Cannot read ${urlOf(path)}: ${problem}.`, { details: { path } });
    } catch (cause) {
      if (cause instanceof MerkleError) throw cause;
      if (end.signal.aborted) return { problem: `there was no whole answer within ${timeout} ms` };
      const { message, cause: inner } = cause as Error & { cause?: NodeJS.ErrnoException };
      return { problem: inner?.message || inner?.code || message, cause };
    } finally {
      end.clear();
    }
  }

  return {
    async read(path: string, { signal }: { signal?: AbortSignal } = {}): Promise<Uint8Array | undefined> {
      for (let failures = 0; ; failures++) {
        signal?.throwIfAborted();
        const outcome = await attempt(path, signal);
        signal?.throwIfAborted();
        if ('bytes' in outcome) return outcome.bytes;
        const { problem, cause, asked } = outcome;
        if (failures === retries || (asked ?? 0) > LONGEST_ASKED_PAUSE_MS) {
          const details = asked ? { retryAfter: Math.ceil(asked / 1000) } : undefined;
          const wait = details ? `, and asks for a pause of ${details.retryAfter} s` : '';
          throw new MerkleError('fetch-failed', `Cannot read ${urlOf(path)}: ${problem}${wait}.`, { cause, details });
        }
        await sleep(
          asked ?? Math.min(FIRST_PAUSE_MS * 2 ** failures * (0.5 + Math.random()), LONGEST_PAUSE_MS),
          signal,
        );
      }
    },
  };
}

export function sourceOf(source: string | URL | LogSource, options: HttpOptions): LogSource {
  return typeof source === 'string' || source instanceof URL ? httpSource(source, options) : checkSource(source);
}
