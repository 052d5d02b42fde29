// Writes an airdrop's shards to a folder, which may be served while it is written.
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { mkdir, open, rm, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Job, MerkleError } from '@x/hash';
import { flushFolder, realPath } from '@x/kts/files/node';
import type { AirdropCommitment } from './airdrops/commitment.js';
import { SHARDS_FILE } from './files/proof.js';

const FLUSHED_AT_ONCE = 32;
const INDEX = 'index.json';
/** What an export that was stopped may have left. */
const LEFT_OVER = /^([0-9a-f]{64}\.json|\.merkle-.*\.tmp)$/;

export interface WriteShardsOptions extends Job {
  /** Runs `work`, which fills a draft at `path`, and removes that afterwards. A command does so after a signal too. */
  guardDraft?(path: string, work: () => Promise<void>): Promise<void>;
}

/** Throws `file-exists` unless the folder is new, is empty or holds an earlier export. */
export function checkShardFolder(folder: string): void {
  if (!existsSync(folder)) return;
  const names = statSync(folder).isDirectory() ? readdirSync(folder) : undefined;
  const isExport = names?.includes(INDEX) && readFileSync(join(folder, INDEX)).includes(`"${SHARDS_FILE.format}"`);
  if (isExport || names?.every((name) => LEFT_OVER.test(name))) return;
  const remedy = 'give a new or empty folder for the shards, or that of an earlier export';
  throw new MerkleError('file-exists', `${folder} already exists: ${remedy}.`, { details: { path: folder } });
}

async function flushFile(path: string): Promise<void> {
  const handle = await open(path, 'r+');
  await handle.sync().finally(() => handle.close());
}

const removing = (path: string, work: () => Promise<void>): Promise<void> =>
  work().finally(() => rm(path, { recursive: true, force: true }));

/**
 * Writes `airdrop.shardFiles()`. A new folder appears whole or not at all. In that of an earlier export, `index.json` is
 * replaced last, once the shards are on disk, and no shard is removed, since a visitor may still have the old index.
 */
export async function writeShards(
  airdrop: AirdropCommitment,
  path: string,
  options: WriteShardsOptions = {},
): Promise<void> {
  const { guardDraft = removing, ...job } = options;
  const files = airdrop.shardFiles(job);
  checkShardFolder(path);
  const folder = realPath(path.replace(/(?<=.)[/\\]+$/, ''));
  const isInUse = existsSync(folder) && readdirSync(folder).length > 0;
  const draft = join(isInUse ? folder : dirname(folder), `.merkle-${randomUUID()}.tmp`);
  const flush = (which: string): Promise<unknown> => flushFolder(which, { allowUnflushed: true });
  await guardDraft(draft, async (): Promise<void> => {
    await mkdir(draft);
    const names: string[] = [];
    let flushed = 0;
    const flushFiles = (): Promise<unknown> =>
      Promise.all(names.slice(flushed).map((name) => flushFile(join(draft, name))));
    for (const [name, bytes] of files) {
      // At once, so that no file appears while Ctrl-C removes the draft.
      writeFileSync(join(draft, name), bytes);
      if (names.push(name) - flushed < FLUSHED_AT_ONCE) continue;
      await flushFiles();
      flushed = names.length;
    }
    await flushFiles();
    if (isInUse) {
      for (const name of names) {
        if (name === INDEX) await flush(folder);
        renameSync(join(draft, name), join(folder, name));
      }
    } else {
      await flush(draft);
      // Windows does not rename over a folder, even an empty one.
      if (existsSync(folder)) await rmdir(folder);
      renameSync(draft, folder);
    }
  });
  await flush(dirname(draft));
}
