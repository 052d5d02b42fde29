// Writes a folder of files, whole or not at all.
import { randomUUID } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { mkdir, open, rename, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { MerkleError } from '@x/hash';
import { flushFolder, realPath } from '@x/kts/files/node';
import { fileError } from '../../io/file-error.js';
import { withScratch } from '../../io/scratch.js';
import { statIfThere } from '../../io/stat.js';
import type { NamedText } from './shards.js';

const FLUSHED_AT_ONCE = 32;

/** Old files are never deleted, nor mixed with new ones. */
export function checkFolderIsFree(path: string): void {
  try {
    const there = statIfThere(path);
    if (!there || (there.isDirectory() && readdirSync(path).length === 0)) return;
  } catch (error) {
    throw fileError('write', path, error);
  }
  throw new MerkleError('file-exists', `${path} already exists: give a new or empty folder for the shards.`);
}

async function flushFile(path: string): Promise<void> {
  const handle = await open(path, 'r+');
  await handle.sync().finally(() => handle.close());
}

export async function writeFolder(path: string, files: Iterable<NamedText>): Promise<void> {
  try {
    const folder = realPath(path.replace(/(?<=.)[/\\]+$/, ''));
    const draft = join(dirname(folder), `.merkle-${randomUUID()}.tmp`);
    await withScratch(draft, async (): Promise<void> => {
      await mkdir(draft);
      const unflushed: string[] = [];
      const flush = (): Promise<unknown> => Promise.all(unflushed.splice(0).map(flushFile));
      for (const [name, text] of files) {
        // At once, so that no file appears while Ctrl-C removes the draft.
        writeFileSync(join(draft, name), text);
        if (unflushed.push(join(draft, name)) === FLUSHED_AT_ONCE) await flush();
      }
      await flush();
      await flushFolder(draft, { allowUnflushed: true });
      // Windows does not rename over a folder, even an empty one.
      if (statIfThere(folder)) await rmdir(folder);
      await rename(draft, folder);
    });
    await flushFolder(dirname(folder), { allowUnflushed: true });
  } catch (error) {
    throw fileError('write', path, error);
  }
}
