// What the key files of all schemes share: how they are recognised, and how they come to be.
import { closeSync, linkSync, lstatSync, openSync, renameSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { MerkleError } from '@x/hash';
import { fileError } from '../io/file-error.js';
import { startOf } from '../io/key-marks.js';
import { checkNamesFile } from '../io/output.js';
import { withDraft } from '../io/scratch.js';
import { SIGNATURE_SCHEMES } from './table.js';

const NO_HARD_LINKS = ['EPERM', 'ENOTSUP', 'ENOSYS'];

/** The name of the scheme whose key file this looks like. */
export function keySchemeOf(path: string): string | undefined {
  const start = startOf(path).toString('latin1');
  return Object.keys(SIGNATURE_SCHEMES).find((name) => start.startsWith(SIGNATURE_SCHEMES[name].keyMark));
}

export function requireKeyScheme(path: string): string {
  const name = keySchemeOf(path);
  if (name) return name;
  throw new MerkleError('bad-file', `${path} is not a key file: give one from "merkle keygen", or a .partkey.`);
}

function alreadyThere(path: string): MerkleError {
  return new MerkleError('file-exists', `${path} already exists, and keygen never overwrites: choose another name.`);
}

export function checkAbsent(path: string): void {
  try {
    if (lstatSync(path, { throwIfNoEntry: false })) throw alreadyThere(path);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

async function flush(path: string, flags: string): Promise<void> {
  const file = await open(path, flags);
  await file.sync().finally(() => file.close());
}

/** Unlike a rename, a link fails if the name has been taken in the meantime. */
function publish(draft: string, path: string): void {
  try {
    linkSync(draft, path);
  } catch (error) {
    if (!NO_HARD_LINKS.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
    closeSync(openSync(path, 'wx', 0o600));
    renameSync(draft, path);
  }
}

/** Has `fill` write a draft, which becomes `path` once it is on disk. A bad path is refused before `fill` starts. */
export async function createFile<Result>(
  path: string,
  mode: number,
  fill: (draft: string) => Promise<Result>,
): Promise<Result> {
  checkNamesFile(path);
  checkAbsent(path);
  try {
    return await withDraft(path, mode, async (draft: string): Promise<Result> => {
      const result = await fill(draft);
      await flush(draft, 'r+');
      publish(draft, path);
      // Not every system can flush a folder, and the file is whole either way.
      await flush(dirname(path), 'r').catch((): void => {});
      return result;
    });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'EEXIST' ? alreadyThere(path) : fileError('write', path, error);
  }
}
