import { equalBytes, MerkleError } from '@x/hash';
import { describeValue, isBytes } from '@x/hash/internal';

/** Where a log can be read. */
export interface LogSource {
  /** The file at a path such as `checkpoint` or `tile/0/000`, or `undefined` if there is none. */
  read(path: string, options?: { signal?: AbortSignal }): Promise<Uint8Array | undefined>;
}

export type LogFile = readonly [path: string, bytes: Uint8Array];

/** Where a log is written. It must keep no hold of the bytes that it is given. */
export interface LogStore extends LogSource {
  /** Creates or replaces each file whole, and resolves once all are durable. */
  write(files: readonly LogFile[]): Promise<void>;
  /** With `immutable`, a store that can tell atomically writes nothing, and throws `rolled-back`, if a file has other bytes. */
  write(files: readonly LogFile[], options?: { immutable?: boolean }): Promise<void>;
  /** Durably replaces a file if it has just the expected bytes, atomically among all writers. */
  swap(path: string, expected: Uint8Array | undefined, next: Uint8Array): Promise<boolean>;
  /** The names of the files in a folder that has no folders in it. */
  list(folder: string): Promise<string[]>;
  /** Removes a file, or a folder with its files, if it is there. This need not be durable. */
  remove(path: string): Promise<void>;
  /** For a store that can show another writer's swap before it is durable: makes what `read` has shown durable. */
  flush?(): Promise<void>;
  /** For a store whose failover can undo what `read` has shown: makes the file durable if it still has these bytes. */
  confirm?(path: string, bytes: Uint8Array): Promise<boolean>;
}

/** The writers' own files, which readers do not need. */
export const STATE_FOLDER = '.writers';

export function checkSource<Source extends LogSource>(source: Source): Source {
  if (typeof source?.read === 'function') return source;
  throw new MerkleError(
    'invalid-store',
    `Expected a store, or an object with read(path), not ${describeValue(source)}.`,
  );
}

export function checkStore(store: LogStore): LogStore {
  const methods = ['read', 'write', 'swap', 'list', 'remove'] as const;
  if (methods.every((method) => typeof store?.[method] === 'function')) return store;
  throw new MerkleError(
    'invalid-store',
    `Expected a log's store, such as memoryStore() or directoryStore(path), not ${describeValue(store)}.`,
  );
}

export async function readFrom(source: LogSource, path: string, signal?: AbortSignal): Promise<Uint8Array | undefined> {
  signal?.throwIfAborted();
  const bytes = (await source.read(path, { signal })) ?? undefined;
  if (bytes === undefined || isBytes(bytes)) return bytes;
  throw new MerkleError('invalid-store', `read must give a Uint8Array or undefined, not ${describeValue(bytes)}.`);
}

export function isSameFile(one: Uint8Array | undefined, other: Uint8Array | undefined): boolean {
  return one && other ? equalBytes(one, other) : one === other;
}
