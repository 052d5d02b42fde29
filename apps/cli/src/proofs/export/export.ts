import { MerkleError } from '@x/hash';
import { type OutOptions, writePieces } from '../../io/output.js';
import { type Report, withProgress } from '../../io/progress.js';
import { gathered, inBlocks } from '../../io/slices.js';
import { complain } from '../../io/terminal.js';
import { Status } from '../../status.js';
import { prepare } from '../input/input.js';
import { type PublishedOptions, publishedList } from '../input/published-list.js';
import type { Setup } from '../schemes/setup.js';
import { type Claims, claimsOf, claimsPieces } from './claims.js';
import { dumpPieces } from './dump.js';
import { checkFolderIsFree, writeFolder } from './folder.js';
import { shardFiles } from './shards.js';

interface ExportOptions extends PublishedOptions, OutOptions {
  as: 'openzeppelin' | 'claims';
  shards?: boolean;
}

function shardFolder({ as, shards, out = '-' }: ExportOptions): string | undefined {
  if (!shards) return undefined;
  if (as !== 'claims') throw new MerkleError('bad-usage', 'Only claims come in shards: use --as claims.');
  if (out === '-' || out === '') throw new MerkleError('bad-usage', '--shards writes a folder: name it with --out.');
  checkFolderIsFree(out);
  return out;
}

function writeClaims(claims: Claims, options: OutOptions, folder?: string): Promise<void> {
  const total = claims.addresses.length;
  function write(report?: Report): Promise<void> {
    const onClaim = (done: number): void => report?.({ phase: 'proving', done, total });
    function* entries(): Iterable<string> {
      for (let index = 0; index < total; index++) {
        if (index % 256 === 0) onClaim(index);
        yield claims.entry(index);
      }
    }
    if (folder) return writeFolder(folder, shardFiles(claims, onClaim));
    return writePieces(inBlocks(claimsPieces(claims.summary, entries())), options);
  }
  // A bar would be drawn over claims that go to the same terminal.
  return options.out === undefined && process.stdout.isTTY ? write() : withProgress(write);
}

export async function exportList(path: string, given: ExportOptions): Promise<Status> {
  const options = prepare(path, given);
  const folder = shardFolder(options);
  const isDump = options.as === 'openzeppelin';
  function check({ isEthereum, names }: Setup): void {
    if (isDump ? names.scheme === 'openzeppelin' : isEthereum) return;
    const schemes = isDump ? 'openzeppelin' : 'openzeppelin, merkletreejs or uniswap';
    throw new MerkleError('bad-usage', `--as ${options.as} needs --scheme ${schemes}, or such a --head.`);
  }
  const defaults = isDump && options.head === undefined && { scheme: 'openzeppelin' };
  const list = await publishedList(path, { ...defaults, ...options }, check);
  for (const hazard of (await list.setup.load()).hazards ?? []) complain(`Warning: ${hazard}`);
  if (isDump && list.heap) await writePieces(gathered(dumpPieces(list, list.heap)), options);
  else if (list.pathText) await writeClaims(claimsOf(list, list.pathText), options, folder);
  return Status.done;
}
