import { mkdir, open, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { MerkleError } from '@x/hash';
import { checkOptions, isFlag, type KnownOption } from '@x/hash/internal';
import { realPath } from './real-path.js';
import { hasCode } from './system-errors.js';

const CANNOT_FLUSH = ['EINVAL', 'ENOTSUP', 'ENOSYS', 'EBADF', 'EISDIR', 'EACCES', 'EPERM'];

export interface FlushOptions {
  /** Goes on in a folder that cannot be flushed. A power cut may then bring back what was there before, whole. */
  allowUnflushed?: boolean;
}

export const FLUSH_OPTIONS: readonly KnownOption[] = [{ name: 'allowUnflushed', fits: isFlag }];

let refusal: Promise<unknown> | undefined;

/** Versions of Node differ, so it is tried, on the one file that this process can surely read. */
async function tryFlush(): Promise<unknown> {
  try {
    const handle = await open(new URL(import.meta.url), 'r');
    return await handle
      .sync()
      .catch((error: unknown) => (hasCode(error, 'ERR_ACCESS_DENIED') ? error : undefined))
      .finally(() => handle.close());
  } catch {
    // Then the first real flush will tell.
    return undefined;
  }
}

/** Throws `unsafe-store` where Node's permission model forbids `fsync`. */
export async function checkMayFlush(): Promise<void> {
  if (!process.permission) return;
  refusal ??= tryFlush();
  const cause = await refusal;
  if (!cause) return;
  const problem = "Node's --permission forbids fsync, so a power cut could undo a write. Nothing was written.";
  const remedy = 'Run without --permission, or use a store that is not a file, such as PostgreSQL.';
  throw new MerkleError('unsafe-store', `${problem} ${remedy}`, { cause });
}

/** Makes the folder's names survive a power cut, or throws `unsafe-store`. Windows has no such call, and is let off. */
export async function flushFolder(folder: string, options: FlushOptions = {}): Promise<void> {
  checkOptions(options, FLUSH_OPTIONS);
  if (process.platform === 'win32') return;
  await checkMayFlush();
  try {
    const handle = await open(folder, 'r');
    await handle.sync().finally(() => handle.close());
  } catch (cause) {
    if (!hasCode(cause, ...CANNOT_FLUSH)) throw cause;
    if (options.allowUnflushed) return;
    const problem = `The folder ${JSON.stringify(folder)} cannot be flushed (${(cause as NodeJS.ErrnoException).code})`;
    const remedy = 'Use a folder that you may read, on a local disk.';
    throw new MerkleError('unsafe-store', `${problem}, so a power cut could undo a write. ${remedy}`, {
      cause,
      details: { path: folder },
    });
  }
}

/** Like `mkdir -p`, and durable. */
export async function makeFolder(path: string, options: FlushOptions = {}): Promise<void> {
  checkOptions(options, FLUSH_OPTIONS);
  await checkMayFlush();
  let isNew = true;
  try {
    await mkdir(path);
  } catch (error) {
    if (hasCode(error, 'ENOENT') && dirname(path) !== path) {
      await makeFolder(dirname(path), options);
      await mkdir(path, { recursive: true });
    } else if (hasCode(error, 'EEXIST') && (await stat(path)).isDirectory()) isNew = false;
    else throw error;
  }
  // Whoever made an existing folder may have died before this step. Its parent need not be ours to read, though.
  await flushFolder(dirname(realPath(path)), isNew ? options : { allowUnflushed: true });
}
