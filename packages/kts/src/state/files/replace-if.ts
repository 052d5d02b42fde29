// Compares and replaces a file atomically across processes, with no lock to go stale. A writer
//   1. writes a draft beside the file, under a name that is never used again,
//   2. deletes every other writer's draft,
//   3. checks its condition on the file,
//   4. renames its draft over the file, which fails if the draft was deleted.
// No rename by B can fall between steps 3 and 4 of a successful A. If B's draft was there when A began step 2, A
// deleted it. If it came later, A's draft was there for all of B's step 2, and B deleted that. So it does not matter
// whether another writer is dead, paused or just slow, and step 2 also clears away what a crash left.
import { readdir, rename, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { toHex } from '@x/hash';
import { checkOptions } from '@x/hash/internal';
import { FILE_OPTIONS, type FileOptions, removeDraft, withDraft } from './draft.js';
import { flushFolder } from './folder.js';
import { realPath } from './real-path.js';
import { checkReplaceable } from './replaceable.js';
import { patiently, unlessMissing } from './system-errors.js';

const DRAFT_NAME = /^\.(.*)\.[0-9a-f]{32}\.draft$/s;
const MAX_BACKOFF_MS = 250;

/**
 * As `replaceFile`, but only if `condition` holds of the file's real path. No other call of this function, in any
 * process, replaces the file between the last call of `condition` and this replacement.
 */
export async function replaceFileIf(
  path: string,
  bytes: Uint8Array,
  condition: (file: string) => Promise<boolean>,
  options: FileOptions = {},
): Promise<boolean> {
  checkOptions(options, FILE_OPTIONS);
  const file = realPath(path);
  const folder = dirname(file);
  // Files whose stems coincide only make each other retry.
  const stem = [...basename(file).normalize().toLowerCase()].slice(0, 48).join('');

  async function publish(draft: string): Promise<boolean> {
    await deleteRivals(draft, stem);
    if (await condition(file)) {
      if (await unlessMissing(patiently(() => rename(draft, file)).then(() => true))) return true;
    }
    await removeDraft(draft);
    return false;
  }

  for (let attempt = 1; await condition(file); attempt++) {
    if (attempt === 1) await checkReplaceable(file, options);
    const draft = join(folder, `.${stem}.${toHex(crypto.getRandomValues(new Uint8Array(16)))}.draft`);
    const replaces = await unlessMissing(stat(file));
    if (await withDraft({ ...options, path: draft, contents: bytes, replaces }, () => publish(draft))) {
      await flushFolder(folder, options);
      return true;
    }
    // Two writers can delete each other's drafts. A random pause parts them.
    await sleep(Math.random() * Math.min(2 ** attempt, MAX_BACKOFF_MS));
  }
  return false;
}

async function deleteRivals(draft: string, stem: string): Promise<void> {
  const folder = dirname(draft);
  for (const name of await readdir(folder)) {
    const isRival = name !== basename(draft) && DRAFT_NAME.exec(name)?.[1].normalize() === stem.normalize();
    if (isRival) await removeDraft(join(folder, name));
  }
}
