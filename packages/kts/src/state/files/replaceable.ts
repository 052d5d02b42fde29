// Finds out, without changing anything, what would stop a replacement at its last steps.
import { readFile, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { MerkleError } from '@x/hash';
import { lacksPermission } from '@x/hash/internal';
import { type FlushOptions, flushFolder } from './folder.js';
import { realPath } from './real-path.js';
import { unlessMissing } from './system-errors.js';

const STICKY = 0o1000;

/** Device numbers cannot tell: a file may be mounted from the same disk, and overlays give plain files their own. */
async function isMountPoint(file: string): Promise<boolean> {
  if (process.platform !== 'linux') return false;
  const mounts = await readFile('/proc/self/mountinfo', 'utf8').catch(() => '');
  const escaped = file.replace(
    /[ \t\n\\]/g,
    (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
  return mounts.split('\n').some((mount) => mount.split(' ', 5)[4] === escaped);
}

/** In a folder such as /tmp, only a file's owner may replace it. */
async function isAnothers(owner: number, folder: string): Promise<boolean> {
  const user = process.geteuid?.();
  if (!user || user === owner) return false;
  const { mode, uid } = await stat(folder);
  return (mode & STICKY) !== 0 && uid !== user;
}

/** Throws `unsafe-store` if the file is a mount of its own, is barred to this user, or its folder cannot be flushed. */
export async function checkReplaceable(path: string, options: FlushOptions = {}): Promise<void> {
  const file = realPath(path);
  const refusal = (problem: string): MerkleError =>
    new MerkleError('unsafe-store', `${JSON.stringify(file)} ${problem}`, { details: { path: file } });
  // These two checks only tell early of a rename that would fail, which is not worth a prompt.
  const found = lacksPermission({ name: 'sys', kind: 'uid' }) ? undefined : await unlessMissing(stat(file));
  if (found?.isFile() && (await isMountPoint(file))) {
    throw refusal('is mounted as a single file, so it cannot be replaced (EBUSY). Mount its folder instead.');
  }
  if (found && (await isAnothers(found.uid, dirname(file)))) {
    throw refusal("is another user's file in a sticky folder, so it cannot be replaced. Use a folder of your own.");
  }
  if (!options.allowUnflushed) await flushFolder(dirname(file));
}
