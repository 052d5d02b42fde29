// A draft is a hidden file beside the real one, which gets the real name only once it is whole and on disk.
import type { Stats } from 'node:fs';
import { type FileHandle, open, unlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isFunction, isNumeric, type KnownOption } from '@x/hash/internal';
import type { FlushOptions } from './folder.js';
import { checkMayFlush, FLUSH_OPTIONS } from './folder.js';
import { hasCode, patiently, unlessMissing } from './system-errors.js';

/** Bytes, pieces of them, or a function that writes into the empty file at `draft` and closes it. */
export type FileContents =
  Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array> | ((draft: string) => Promise<void>);

export interface FileOptions extends FlushOptions {
  /** Less the umask. If left out, a file that is replaced keeps its mode, and a new one gets 0o666. */
  mode?: number;
  /** Is called around the whole life of each draft, for a program that must remove it when it gets a signal. */
  guardDraft?: <Result>(draft: string, work: () => Promise<Result>) => Promise<Result>;
}

interface Draft extends FileOptions {
  path: string;
  contents: FileContents;
  /** The file whose place it will take. */
  replaces?: Stats;
}

export const FILE_OPTIONS: readonly KnownOption[] = [
  { name: 'mode', fits: isNumeric },
  { name: 'guardDraft', fits: isFunction },
  ...FLUSH_OPTIONS,
];

// The global `crypto` loads on first use, where importing `node:crypto` would slow down every start of the command.
export const draftIn = (folder: string): string => join(folder, `.merkle-${crypto.randomUUID()}.tmp`);
export const isDraftName = (name: string): boolean => /^\.merkle-[\da-f-]{36}\.tmp$/.test(name);

export async function removeDraft(path: string): Promise<void> {
  await unlessMissing(patiently(() => unlink(path)));
}

/** As far as the system allows: only root can give a file away, and anyone can give it to a group that they are in. */
async function keepOwner(handle: FileHandle, { uid, gid }: Stats): Promise<void> {
  const own = await handle.stat();
  if (own.uid === uid && own.gid === gid) return;
  for (const user of [uid, own.uid]) {
    try {
      return await handle.chown(user, gid);
    } catch (error) {
      if (!hasCode(error, 'EPERM', 'EACCES', 'EINVAL', 'ENOTSUP', 'ENOSYS')) throw error;
    }
  }
}

async function write({ path, contents, mode, replaces }: Draft): Promise<void> {
  const keptMode = replaces && mode === undefined ? replaces.mode & 0o777 : undefined;
  // Node's permission model forbids chmod on a handle, so there the draft has its mode from the start.
  const firstMode = mode ?? (keptMode === undefined ? 0o666 : process.permission ? keptMode : 0o600);
  // All goes through this one handle, so that the folder's owner cannot lead root's chown to another file.
  const handle = await open(path, 'wx', firstMode);
  try {
    await (typeof contents === 'function' ? contents(path) : writeFile(handle, contents));
    if (replaces) await keepOwner(handle, replaces);
    if (keptMode !== undefined && keptMode !== ((await handle.stat()).mode & 0o777)) await handle.chmod(keptMode);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** Writes and flushes the draft, and has `publish` give it its name. If either fails, the draft is removed. */
export async function withDraft<Result>(draft: Draft, publish: () => Promise<Result>): Promise<Result> {
  await checkMayFlush();
  async function work(): Promise<Result> {
    try {
      await write(draft);
      return await publish();
    } catch (error) {
      // The error that matters is the first.
      await removeDraft(draft.path).catch(() => {});
      throw error;
    }
  }
  return draft.guardDraft ? draft.guardDraft(draft.path, work) : work();
}
