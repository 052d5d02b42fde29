// Reads the files of a folder of shards, wherever it is.
import { MerkleError } from '@x/hash';
import { checkOptions, joinBytes, toBytes } from '@x/hash/internal';

type Content = Uint8Array | string | undefined;

/** The URL of a folder, in Node also its path, or what reads a file of it by name and has nothing for a missing one. */
export type ShardSource = string | URL | { read(path: string): Content | Promise<Content> };

/** A shard has 60 kB, unless a single claim is larger. */
const MAX_FILE_BYTES = 128 * 2 ** 20;
const TIMEOUT_MS = 30_000;

function refuseLarge(): never {
  throw new Error('it is past the limit of 128 MiB');
}

async function fetched(folder: URL, path: string, signal?: AbortSignal): Promise<Uint8Array> {
  const url = new URL(folder);
  url.pathname = `${url.pathname.replace(/\/(index\.json)?$/, '')}/${path}`;
  const init = { signal: AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(signal ? [signal] : [])]) };
  // Only the index changes in place. workerd refuses the option, and has no such cache to bypass.
  const isCached = path === 'index.json' && 'location' in globalThis;
  const response = await fetch(url, isCached ? { ...init, cache: 'no-cache' } : init);
  const reader = response.body?.getReader();
  try {
    if (!response.ok || !reader) throw new Error(`the server answered ${response.status}`);
    const parts: Uint8Array[] = [];
    for (let size = 0, next = await reader.read(); !next.done; next = await reader.read()) {
      size += next.value.length;
      parts.push(size > MAX_FILE_BYTES ? refuseLarge() : next.value);
    }
    return joinBytes(parts);
  } finally {
    await reader?.cancel().catch((): void => {});
  }
}

async function contentOf(source: ShardSource, path: string, signal?: AbortSignal): Promise<Content> {
  if (typeof source === 'object' && 'read' in source) return source.read(path);
  const files = /^https?:/i.test(`${source}`) ? undefined : globalThis.process?.getBuiltinModule?.('node:fs/promises');
  if (!files) return fetched(new URL(source, globalThis.location?.href), path, signal);
  const name = `${`${source}`.replace(/(^|[/\\])index\.json$/, '$1.')}/${path}`;
  const file = name.startsWith('file:') ? new URL(name) : name;
  return (await files.stat(file)).size > MAX_FILE_BYTES ? refuseLarge() : files.readFile(file);
}

export function readerOf(
  source: ShardSource,
  options: { signal?: AbortSignal },
): (path: string) => Promise<Uint8Array> {
  checkOptions(options, ['signal'], { strict: true });
  if (!(source instanceof URL) && typeof (typeof source === 'string' ? source.at(0) : source?.read) === 'undefined') {
    throw new MerkleError('invalid-input', 'Expected the URL or the path of a folder of shards, or { read(path) }.');
  }
  return async (path) => {
    try {
      options.signal?.throwIfAborted();
      const content = await contentOf(source, path, options.signal);
      if (content === undefined) throw new Error('it is missing');
      return toBytes(content);
    } catch (cause) {
      options.signal?.throwIfAborted();
      const reason = Object(Object(cause).cause).message || Object(cause).message;
      throw new MerkleError('fetch-failed', `Cannot read ${path} of the shards: ${reason}.`, {
        cause,
        details: { path },
      });
    }
  };
}
