// A follower's files: the last checkpoint in STATE, its last tiles in STATE.tiles, and evidence in STATE.fork-….json.
import { readFile, stat } from 'node:fs/promises';
import { MerkleError, toHex } from '@x/hash';
import { checkOptions, describeValue, isObject } from '@x/hash/internal';
import { createFile, type FileOptions, replaceFileIf } from '@x/kts/files/node';
import type { Head } from '@x/tree';
import { LogClient } from '../client/client.js';
import { ForkError, type KeptTiles } from '../client/fork.js';
import type { HttpOptions } from '../client/http.js';
import { unverifiedCheckpoint, verifyLogSigned } from '../notes/checkpoint.js';
import { POLICY_FIELDS, type Policy, parsePolicy, type Trust } from '../notes/policy.js';
import { MAX_SAVED_BYTES, restoreText } from '../notes/saved-text.js';
import { isSameFile, type LogSource } from '../stores/store.js';
import { lastTilesOf, parseTilePath, tilePath } from '../tiles/paths.js';

const OPTIONS = [...POLICY_FIELDS, 'timeout', 'retries', 'fetch', 'signal', 'guardDraft', 'onEntries'];

export interface FollowOptions extends Policy, HttpOptions, Pick<FileOptions, 'guardDraft'> {
  signal?: AbortSignal;
  /**
   * Gets the new entries, verified, and the index of the first. The state moves only after it has resolved, so a run
   * that fails or is killed gives the same entries again.
   */
  onEntries?(entries: AsyncIterable<Uint8Array>, first: number): Promise<void>;
}

export interface Followed extends Head {
  /** The size that the state had. There is none on the first run. */
  oldSize?: number;
  /** Why the last tiles could not be kept, if so. The state has moved all the same. */
  tilesError?: Error;
}

/** Names the file, so that its failure is not taken for one of the log. */
function failure(action: 'read' | 'write', file: string, cause: Error): MerkleError {
  return new MerkleError(`cannot-${action}`, `Cannot ${action} ${file}: ${cause.message}`, {
    cause,
    details: { file },
  });
}

/** Only a file that is not there means a first run. */
async function readState(path: string): Promise<Buffer | undefined> {
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  if (stats?.isFile() === false)
    throw new MerkleError('bad-usage', `The state ${path} must be a plain file.`, { details: { path } });
  if (stats && stats.size > MAX_SAVED_BYTES)
    throw new MerkleError('too-large', `${path} is past the limit of 4 MiB: give a checkpoint.`, {
      details: { path, limit: 4 * 2 ** 20 },
    });
  return readFile(path).catch((error) =>
    error.code === 'ENOENT' ? undefined : Promise.reject(failure('read', path, error)),
  );
}

function openState(bytes: Uint8Array, path: string, trust: Trust): { note: string; size: number } {
  try {
    const note = restoreText(bytes);
    return { note, size: verifyLogSigned(note, trust).size };
  } catch (error) {
    throw new MerkleError('bad-file', `${path} does not hold a checkpoint of this log. ${(error as Error).message}`, {
      details: { path },
    });
  }
}

/** Throws for a file of any other kind, which is then left as it is. */
async function readTiles(path: string): Promise<KeptTiles> {
  const bytes = await readState(path);
  try {
    const tiles: unknown = bytes ? JSON.parse(restoreText(bytes)) : {};
    if (isObject(tiles) && Object.keys(tiles).every(parseTilePath)) return tiles as KeptTiles;
  } catch {
    // The parser's message would quote the file, which may be a secret.
  }
  throw new MerkleError('bad-file', `${path} does not hold a log's tiles: move it away.`, { details: { path } });
}

const jsonOf = (value: unknown): Buffer => Buffer.from(`${JSON.stringify(value, undefined, 2)}\n`);

/** A full disk must not hide a fork. */
async function withEvidenceFile(
  { message, evidence }: ForkError,
  state: string,
  options: FileOptions,
): Promise<ForkError> {
  const { size, root } = unverifiedCheckpoint(evidence.offered);
  const evidenceFile = `${state}.fork-${size}-${toHex(root).slice(0, 8)}.json`;
  const details = await createFile(evidenceFile, jsonOf(evidence), options).then(
    () => ({ evidenceFile }),
    (error) => ({ writeError: failure('write', evidenceFile, error) }),
  );
  return new ForkError(message, evidence, details);
}

/**
 * Checks that a log has only grown since the checkpoint in the file `state`, and moves that file on. The first run makes
 * it, and runs may overlap. A fork throws a `ForkError`, whose `details` have the `evidenceFile` or else a `writeError`.
 */
export async function followLog(
  source: string | URL | LogSource,
  state: string,
  options: FollowOptions,
): Promise<Followed> {
  const trust = parsePolicy(options);
  checkOptions(options, OPTIONS, { strict: true });
  if (typeof state !== 'string' || state === '')
    throw new MerkleError('invalid-path', `Expected the path of a state file, not ${describeValue(state)}.`);
  const { signal, guardDraft, onEntries, ...clientOptions } = options;
  const tilesFile = `${state}.tiles`;
  for (;;) {
    const saved = await readState(state);
    const old = saved && openState(saved, state, trust);
    const isUnmoved = async (): Promise<boolean> => isSameFile(await readState(state), saved);
    const replace = (path: string, bytes: Uint8Array): Promise<boolean> =>
      replaceFileIf(path, bytes, isUnmoved, { guardDraft }).catch((error) =>
        Promise.reject(failure('write', path, error)),
      );
    const tiles = await readTiles(tilesFile).catch(() => undefined);
    const client = new LogClient(source, { ...clientOptions, checkpoint: old?.note, tiles });
    const head = await client.update({ signal }).catch(async (error): Promise<never> => {
      throw error instanceof ForkError ? await withEvidenceFile(error, state, { guardDraft }) : error;
    });
    const first = old?.size ?? 0;
    if (head.size > first) await onEntries?.(client.entries(first, head.size), first);
    const keepTiles = async (): Promise<undefined> => {
      const [kept, last] = [await readTiles(tilesFile), await client.lastTiles({ signal })];
      if (Object.keys(last).every((path) => last[path] === kept[path])) return;
      // The old state's tiles stay too, in case this run ends before the state has moved.
      const needed = lastTilesOf(first).map(tilePath);
      await replace(tilesFile, jsonOf({ ...Object.fromEntries(needed.map((path) => [path, kept[path]])), ...last }));
    };
    const tilesError = await keepTiles().catch((error: Error) => error);
    signal?.throwIfAborted();
    if (client.checkpoint === old?.note || (await replace(state, Buffer.from(client.checkpoint))))
      return { ...head, oldSize: old?.size, tilesError };
  }
}
