// Writes many files for little more than the price of their own flushes.
import { rename } from 'node:fs/promises';
import { dirname } from 'node:path';
import { checkOptions } from '@x/hash/internal';
import { draftIn, FILE_OPTIONS, type FileContents, type FileOptions, withDraft } from './draft.js';
import { flushFolder } from './folder.js';
import { patiently } from './system-errors.js';

/** Enough for the disk to join their flushes. */
const FILES_AT_ONCE = 16;

export interface ManyFilesOptions extends FileOptions {
  /** Where the drafts go, on the same disk. By default each is beside its file. */
  draftFolder?: string;
}

/**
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
