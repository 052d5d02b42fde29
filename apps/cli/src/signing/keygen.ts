import { writeFile } from 'node:fs/promises';
import { MerkleError } from '@x/hash';
import { isSamePath, writePieces } from '../io/output.js';
import { type Report, withProgress } from '../io/progress.js';
import { irreversibly } from '../io/scratch.js';
import { Status } from '../status.js';
import { checkFlags } from './flags.js';
import { checkAbsent, createNew } from './key-file.js';
import { type KeyFormOptions, PUBLIC_KEY_MAKER, publicKeyWriter } from './public-key-files.js';
import { loadScheme } from './signature-files.js';
import { SIGNATURE_SCHEMES } from './table.js';

interface KeygenOptions extends KeyFormOptions {
  scheme: string;
  out: string;
  publicKey?: string;
  threads?: number;
}

export async function keygen(options: KeygenOptions): Promise<Status> {
  const { out, publicKey = '-', threads } = options;
  checkFlags('keygen', options.scheme, options);
  const { companions, isStateful } = SIGNATURE_SCHEMES[options.scheme];
  if (publicKey !== '-' && ['', ...companions].some((ending) => isSamePath(publicKey, out + ending))) {
    throw new MerkleError('bad-usage', 'The key and the public key need a file each: choose two names.');
  }
  // What an earlier key of this name left behind would be taken for part of the new one.
  for (const ending of companions) checkAbsent(out + ending);
  const named = await loadScheme(options.scheme);
  const contentOf = publicKeyWriter(named, options, publicKey);

  const remedy = `get its public key with "${PUBLIC_KEY_MAKER}"`;
  const words = {
    maybe: `If the key ${out} is there, it is whole: ${remedy}.`,
    done: () => `The key ${out} was made: ${remedy}.`,
  };

  async function makeKey(): Promise<string | Uint8Array> {
    let content: string | Uint8Array = '';
    // A key that records each use could never sign in a folder that cannot be flushed.
    await createNew(out, { mode: 0o600, allowUnflushed: !isStateful }, async (draft: string): Promise<void> => {
      const made = await withProgress((onProgress: Report) =>
        named.scheme.generate(draft, options, { threads, onProgress }),
      );
      content = contentOf(made);
    });
    return content;
  }

  if (publicKey === '-') await writePieces([await irreversibly(makeKey, words)], {});
  else {
    // The key is made inside, so that a bad name for the public key is refused first.
    await createNew(publicKey, { allowUnflushed: true }, async (draft: string): Promise<void> => {
      await writeFile(draft, await irreversibly(makeKey, words));
    });
  }
  return Status.done;
}
