// The command export, and its folder of shards, which is written whole or not at all.
import { randomUUID } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import { mkdir, open, rename, rmdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { MerkleError } from '@x/hash';
import { flushFolder, realPath } from '@x/kts/files/node';
import { fileError, statIfThere } from '@x/lists/internal/node';
import type { AirdropCommitment } from '@x/proofs';
import type { Setup } from '@x/proofs/values';
import { writePieces } from '../io/output.js';
import { withScratch } from '../io/scratch.js';
import { gathered, inBlocks } from '../io/slices.js';
import { warn } from '../io/terminal.js';
import { Status } from '../status.js';
import { committed, type InputFlags, prepare } from './input.js';
import { withBar } from './prove.js';

interface ExportFlags extends InputFlags {
  as: 'openzeppelin' | 'claims';
  shards?: boolean;
}

const FLUSHED_AT_ONCE = 32;

/** Old files are never deleted, nor mixed with new ones. */
function checkFolderIsFree(path: string): void {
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

async function writeFolder(path: string, files: Iterable<[name: string, text: string]>): Promise<void> {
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

function shardFolder({ as, shards, out = '-' }: ExportFlags): string | undefined {
  if (!shards) return undefined;
  if (as !== 'claims') throw new MerkleError('bad-usage', 'Only claims come in shards: use --as claims.');
  if (out === '-' || out === '') throw new MerkleError('bad-usage', '--shards writes a folder: name it with --out.');
  checkFolderIsFree(out);
  return out;
}

export async function exportList(path: string, given: ExportFlags): Promise<Status> {
  const isDump = given.as === 'openzeppelin';
  const flags = prepare(path, given, isDump ? 'openzeppelin' : undefined);
  const folder = shardFolder(flags);
  const airdrop = (await committed(path, flags, ({ family, names }: Setup): void => {
    if (isDump ? names.scheme === 'openzeppelin' : family === 'airdrop') return;
    const schemes = isDump ? 'openzeppelin' : 'openzeppelin, merkletreejs or uniswap';
    throw new MerkleError('bad-usage', `--as ${flags.as} needs --scheme ${schemes}, or such a --head.`);
  })) as AirdropCommitment;
  airdrop.warnings.forEach(warn);
  if (isDump) await writePieces(gathered(airdrop.dumpFile()), flags);
  else if (folder) await withBar(flags, (job) => writeFolder(folder, airdrop.shardFiles(job)));
  else await withBar(flags, (job) => writePieces(inBlocks(airdrop.claimsFile(job)), flags));
  return Status.done;
}
