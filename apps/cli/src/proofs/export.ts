// The command export.
import { MerkleError } from '@x/hash';
import { fileError } from '@x/lists/internal/node';
import type { AirdropCommitment } from '@x/proofs';
import { checkShardFolder, writeShards } from '@x/proofs/node';
import type { Setup } from '@x/proofs/values';
import { writePieces } from '../io/output.js';
import { withScratch } from '../io/scratch.js';
import { gathered, inBlocks } from '../io/slices.js';
import { warn } from '../io/terminal.js';
import { Status } from '../status.js';
import { committed, type InputFlags, prepare } from './input.js';
import { withBar } from './prove.js';

interface ExportFlags extends InputFlags {
  /** The others are each one scheme's own file. */
  as: 'claims' | 'openzeppelin' | 'murky';
  shards?: boolean;
}

function shardFolder({ as, shards, out = '-' }: ExportFlags): string | undefined {
  if (!shards) return undefined;
  if (as !== 'claims') throw new MerkleError('bad-usage', 'Only claims come in shards: use --as claims.');
  if (out === '-' || out === '') throw new MerkleError('bad-usage', '--shards writes a folder: name it with --out.');
  try {
    checkShardFolder(out);
  } catch (error) {
    throw fileError('write', out, error);
  }
  return out;
}

export async function exportList(path: string, given: ExportFlags): Promise<Status> {
  const scheme = given.as === 'claims' ? undefined : given.as;
  const flags = prepare(path, given, scheme);
  const folder = shardFolder(flags);
  const airdrop = (await committed(path, flags, ({ family, names }: Setup): void => {
    if (scheme ? names.scheme === scheme : family === 'airdrop') return;
    const schemes = scheme ?? 'openzeppelin, merkletreejs, uniswap or murky';
    throw new MerkleError('bad-usage', `--as ${flags.as} needs --scheme ${schemes}, or such a --head.`);
  })) as AirdropCommitment;
  airdrop.warnings.forEach(warn);
  await withBar(flags, (job) => {
    if (scheme === 'openzeppelin') return writePieces(gathered(airdrop.dumpFile()), flags);
    if (!folder) return writePieces(inBlocks(scheme ? airdrop.murkyFile(job) : airdrop.claimsFile(job)), flags);
    const written = writeShards(airdrop, folder, { ...job, guardDraft: withScratch });
    return written.catch((error) => Promise.reject(fileError('write', folder, error)));
  });
  return Status.done;
}
