import { resolve } from 'node:path';
import { MerkleError } from '@x/hash';
import { writeLines } from '../io/output.js';
import { type Report, withProgress } from '../io/progress.js';
import { Status } from '../status.js';
import { checkFlags } from './flags.js';
import { checkAbsent, createFile } from './key-file.js';
import { loadScheme, publicKeyLines } from './signature-files.js';
import { SIGNATURE_SCHEMES } from './table.js';

interface KeygenOptions {
  scheme: string;
  out: string;
  publicKey?: string;
  threads?: number;
}

export async function keygen(options: KeygenOptions): Promise<Status> {
  const { out, publicKey = '-', threads } = options;
  checkFlags('keygen', options.scheme, options);
  if (publicKey !== '-' && resolve(publicKey) === resolve(out)) {
    throw new MerkleError('bad-usage', 'The key and the public key need a file each: choose two names.');
  }
  // What an earlier key of this name left behind would be taken for part of the new one.
  for (const ending of SIGNATURE_SCHEMES[options.scheme].companions) checkAbsent(out + ending);
  const named = await loadScheme(options.scheme);

  async function makeKey(publicOut: string): Promise<void> {
    const made = await createFile(out, 0o600, (draft: string) =>
      withProgress((onProgress: Report) => named.scheme.generate(draft, options, { threads, onProgress })),
    );
    await writeLines(publicKeyLines(named, made), { out: publicOut });
  }

  await (publicKey === '-' ? makeKey('-') : createFile(publicKey, 0o666, makeKey));
  return Status.done;
}
