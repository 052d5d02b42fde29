import { constants } from 'node:fs';
import { open, readdir, rm, stat } from 'node:fs/promises';
import { isAbsolute, posix, sep } from 'node:path';
import { MerkleError } from '@x/hash';
import { describeValue } from '@x/hash/internal';
import { flushFolder, makeFolder, replaceFileIf, replaceFiles } from '@x/kts/files/node';
import { isSameFile, type LogFile, type LogStore, STATE_FOLDER } from './store.js';

/** No part is empty, `.` or `..`. */
const INSIDE = /^\.?\w[\w.-]*(?:\/\.?\w[\w.-]*)*$/;
/** Well above the largest bundle. */
const MAX_FILE_BYTES = 2 ** 26;
const MOST_KNOWN_FOLDERS = 1024;
const DRAFT = /^\.merkle-.*\.tmp$/;
const DRAFT_LIFE_MS = 60 * 60 * 1000;

function absent(error: NodeJS.ErrnoException): undefined {
  if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return undefined;
  throw error;
}

async function readFile(file: string): Promise<Uint8Array | undefined> {
  // A folder from elsewhere may hold a pipe, whose opening would wait for ever.
  const handle = await open(file, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)).catch(absent);
  if (!handle) return undefined;
  try {
    const stats = await handle.stat({ bigint: true });
    if (!stats.isFile()) return undefined;
    if (stats.size > MAX_FILE_BYTES)
      throw new MerkleError('too-large', `${file} is too large for a file of a log.`, { details: { path: file } });
    const { buffer, byteOffset, length } = await handle.readFile();
    return new Uint8Array(buffer, byteOffset, length);
  } finally {
    await handle.close();
  }
}

/** Removes what killed writers left. To a live one, losing a draft is only a failed write. */
async function removeOldDrafts(folder: string): Promise<void> {
  for (const name of (await readdir(folder)).filter((name) => DRAFT.test(name))) {
    const draft = `${folder}${sep}${name}`;
    const stats = await stat(draft).catch(absent);
    if (stats && Date.now() - stats.mtimeMs > DRAFT_LIFE_MS) await rm(draft, { force: true });
  }
}

/** A log as plain files, which any static host can serve. Processes of one machine may write to it at once. */
export function directoryStore(path: string): LogStore {
  if (typeof path !== 'string' || path === '') {
    throw new MerkleError('invalid-path', `Expected the path of a folder, not ${describeValue(path)}.`);
  }
  // `resolve` and `join` would drop `link/..`, which the system follows.
  const root = isAbsolute(path) ? path : `${process.cwd()}${sep}${path}`;
  const durableFolders = new Set<string>();
  let isSwept = false;

  function locate(inner: string): string {
    if (typeof inner === 'string' && INSIDE.test(inner)) return `${root}${sep}${inner}`;
    throw new MerkleError('invalid-path', 'Expected a path inside the log, such as checkpoint or tile/0/000.');
  }

  /** Each folder on the way is flushed too: whoever made it may have died first. */
  async function prepare(folder: string): Promise<void> {
    if (durableFolders.has(folder)) return;
    if (folder !== '.') await prepare(posix.dirname(folder));
    await makeFolder(folder === '.' ? root : locate(folder));
    if (durableFolders.size >= MOST_KNOWN_FOLDERS) durableFolders.clear();
    durableFolders.add(folder);
  }

  return {
    read: async (inner) => readFile(locate(inner)),
    async write(files: readonly LogFile[]): Promise<void> {
      const located = files.map(([inner, bytes]): LogFile => [locate(inner), bytes]);
      for (const folder of new Set([STATE_FOLDER, ...files.map(([inner]) => posix.dirname(inner))]))
        await prepare(folder);
      const draftFolder = locate(STATE_FOLDER);
      if (!isSwept) await removeOldDrafts(draftFolder).catch(() => {});
      isSwept = true;
      await replaceFiles(located, { draftFolder });
    },
    async swap(inner: string, expected: Uint8Array | undefined, next: Uint8Array): Promise<boolean> {
      const file = locate(inner);
      await prepare(posix.dirname(inner));
      return replaceFileIf(file, next, async (real) => isSameFile(await readFile(real), expected));
    },
    list: async (folder) => (await readdir(locate(folder)).catch(absent)) ?? [],
    remove: async (inner) => rm(locate(inner), { recursive: true, force: true }),
    async flush(): Promise<void> {
      await Promise.all([flushFolder(root), flushFolder(locate(STATE_FOLDER)).catch(absent)]);
    },
  };
}
