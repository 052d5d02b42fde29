// Writes files whole or not at all.
import { link, open, rename, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { checkOptions } from '@x/hash/internal';
import { draftIn, FILE_OPTIONS, type FileContents, type FileOptions, removeDraft, withDraft } from './draft.js';
import { flushFolder } from './folder.js';
import { inRealFolder, realPath } from './real-path.js';
import { checkReplaceable } from './replaceable.js';
import { hasCode, patiently, unlessMissing } from './system-errors.js';

/** What file systems without hard links answer. Windows says EISDIR on FAT and exFAT. */
const NO_HARD_LINKS = ['EPERM', 'EACCES', 'ENOTSUP', 'ENOSYS', 'EISDIR', 'EINVAL', 'EMLINK', 'EXDEV'];

/**
 * After a crash the file holds the old bytes or the new. Once this resolves, it holds the new. It is written through
 * symbolic links, and keeps its owner.
 */
export async function replaceFile(path: string, contents: FileContents, options: FileOptions = {}): Promise<void> {
  const file = realPath(path);
  await withReplacement(file, contents, options, (draft) => patiently(() => rename(draft, file)));
  await flushFolder(dirname(file), options);
}

/** All of `replaceFile` but the replacement: finds what would stop it, before a step that cannot be taken back. */
export async function rehearseReplacement(
  path: string,
  contents: FileContents,
  options: FileOptions = {},
): Promise<void> {
  await withReplacement(realPath(path), contents, options, removeDraft);
}

async function withReplacement(
  file: string,
  contents: FileContents,
  options: FileOptions,
  publish: (draft: string) => Promise<void>,
): Promise<void> {
  checkOptions(options, FILE_OPTIONS);
  await checkReplaceable(file, options);
  const draft = draftIn(dirname(file));
  const replaces = await unlessMissing(stat(file));
  await withDraft({ ...options, path: draft, contents, replaces }, () => publish(draft));
}

/** Makes the file, durably, unless anything has its name. Of many calls at once, in any processes, one gets `true`. */
export async function createFile(path: string, contents: FileContents, options: FileOptions = {}): Promise<boolean> {
  checkOptions(options, FILE_OPTIONS);
  const file = inRealFolder(path);
  if (!options.allowUnflushed) await flushFolder(dirname(file));
  const draft = draftIn(dirname(file));
  const isCreated = await withDraft({ ...options, path: draft, contents }, async (): Promise<boolean> => {
    const isFree = await takeName(draft, file).then(
      () => true,
      (error: unknown) => (hasCode(error, 'EEXIST') ? false : Promise.reject(error)),
    );
    await removeDraft(draft);
    return isFree;
  });
  // The loser flushes too: it may go on to rely on the winner's file.
  await flushFolder(dirname(file), options);
  return isCreated;
}

/** Unlike a rename, a link fails if the name is taken. Where there are none, an empty file holds the name meanwhile. */
async function takeName(draft: string, file: string): Promise<void> {
  try {
    return await link(draft, file);
  } catch (error) {
    if (!hasCode(error, ...NO_HARD_LINKS)) throw error;
  }
  await (await open(file, 'wx', 0o600)).close();
  try {
    await patiently(() => rename(draft, file));
  } catch (error) {
    await removeDraft(file);
    throw error;
  }
}

/** Enough for the disk to join their flushes. */
const FILES_AT_ONCE = 16;

export interface ManyFilesOptions extends FileOptions {
  /** Where the drafts go, on the same disk. By default each is beside its file. */
  draftFolder?: string;
}

/**
 * Writes many files for little more than the price of their own flushes.
 * Each file is replaced whole, in no set order, and each folder is flushed once, at the end. Unlike `replaceFile`, this
 * replaces a symbolic link itself, and keeps no owner or mode. After a failure, nothing is still being written.
 */
export async function replaceFiles(
  files: Iterable<readonly [path: string, contents: FileContents]>,
  options: ManyFilesOptions = {},
): Promise<void> {
  checkOptions(options, [...FILE_OPTIONS, 'draftFolder']);
  const waiting = [...files].reverse();
  const folders = new Set(waiting.map(([path]) => dirname(path)));
  const errors: unknown[] = [];

  async function work(): Promise<void> {
    for (let file = waiting.pop(); file && errors.length === 0; file = waiting.pop()) {
      const [path, contents] = file;
      const draft = draftIn(options.draftFolder ?? dirname(path));
      await withDraft({ ...options, path: draft, contents }, () => patiently(() => rename(draft, path)));
    }
  }

  await Promise.all(Array.from({ length: FILES_AT_ONCE }, () => work().catch((error) => errors.push(error))));
  if (errors.length > 0) throw errors[0];
  await Promise.all([...folders].map((folder) => flushFolder(folder, options)));
}
