// Replaces a file atomically across processes, with no lock to go stale. A writer
//   1. writes a draft beside the file, under a name that is never used again,
//   2. deletes every other writer's draft,
//   3. checks its condition on the file,
//   4. renames its draft over the file, which fails if the draft was deleted.
// No rename by B can fall between steps 3 and 4 of a successful A. If B's draft was there when A began step 2, A
// deleted it. If it came later, A's draft was there for all of B's step 2, and B deleted that. So it does not matter
// whether another writer is dead, paused or just slow, and step 2 also clears away what a crash left.
import { randomBytes } from 'node:crypto';
import { open, readdir, readlink, realpath, rename, unlink } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const DRAFT_NAME = /^\.(.*)\.[0-9a-f]{32}\.draft$/s;
const MAX_BACKOFF_MS = 250;

/** After a crash the file holds the old bytes or the new. Once this resolves, it holds the new. */
export async function replaceFile(path: string, bytes: Uint8Array, mode: number): Promise<void> {
  await replaceFileIf(path, bytes, mode, async () => true);
}

/** No other writer replaces the file between the last call of `condition` and this replacement. */
export async function replaceFileIf(
  path: string,
  bytes: Uint8Array,
  mode: number,
  condition: (file: string) => Promise<boolean>,
): Promise<boolean> {
  const file = await followLinks(path);
  const folder = dirname(file);
  // Files whose stems coincide only make each other retry.
  const stem = [...basename(file).normalize().toLowerCase()].slice(0, 48).join('');
  for (let attempt = 1; await condition(file); attempt++) {
    const draft = join(folder, `.${stem}.${randomBytes(16).toString('hex')}.draft`);
    try {
      await writeDraft(draft, bytes, mode);
      await deleteRivals(draft, stem);
      if (!(await condition(file))) return false;
      if (await unlessMissing(rename(draft, file).then(() => true))) {
        await syncFolder(folder);
        return true;
      }
    } finally {
      await unlessMissing(unlink(draft));
    }
    // Two writers can delete each other's drafts. A random pause parts them.
    await sleep(Math.random() * Math.min(2 ** attempt, MAX_BACKOFF_MS));
  }
  return false;
}

/** Unlike `path.resolve`, leaves `..` for the system to follow: after a symbolic link, the two differ. */
export function anchored(folder: string, path: string): string {
  return isAbsolute(path) ? path : `${folder}${sep}${path}`;
}

export async function unlessMissing<Result>(operation: Promise<Result>): Promise<Result | undefined> {
  try {
    return await operation;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

/** The file's real path, even if it does not exist yet. Renaming over a link would leave its target behind. */
async function followLinks(path: string): Promise<string> {
  const existing = await unlessMissing(realpath(path));
  if (existing) return existing;
  const folder = await realpath(dirname(path));
  const file = join(folder, basename(path));
  const target = await unlessMissing(readlink(file)).catch((error: NodeJS.ErrnoException) => {
    // Not a link: another writer has just made the file.
    if (error.code !== 'EINVAL') throw error;
  });
  return target ? followLinks(anchored(folder, target)) : file;
}

async function writeDraft(draft: string, bytes: Uint8Array, mode: number): Promise<void> {
  const handle = await open(draft, 'wx', mode);
  try {
    await handle.writeFile(bytes);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

async function deleteRivals(draft: string, stem: string): Promise<void> {
  const folder = dirname(draft);
  for (const name of await readdir(folder)) {
    const isRival = name !== basename(draft) && DRAFT_NAME.exec(name)?.[1].normalize() === stem.normalize();
    if (isRival) await unlessMissing(unlink(join(folder, name)));
  }
}

async function syncFolder(folder: string): Promise<void> {
  // Windows cannot flush a folder.
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  try {
    await handle.sync();
  } finally {
    await handle.close();
  }
}
