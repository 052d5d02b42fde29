// The commands that make, split and erase keys.
import { writeFile } from 'node:fs/promises';
import { type PublicKeyFile, type SignatureScheme as SchemeName, writePublicKey } from '@x/codec/signatures';
import { MerkleError } from '@x/hash';
import { statOf } from '@x/lists/internal/node';
import { isSamePath, refuseTerminal, writeLines, writePieces } from '../io/output.js';
import { withProgress } from '../io/progress.js';
import { irreversibly } from '../io/scratch.js';
import { factLines } from '../io/terminal.js';
import { Status } from '../status.js';
import { checkAbsent, createNew, PUBLIC_KEY_MAKER, requireKeyScheme } from './key-file.js';
import type { DeleteOptions } from './schemes/scheme.js';
import { checkFlags, SIGNATURE_SCHEMES } from './table.js';

/** A standby's file is the key's own with a few more fields. */
const SPARE_BYTES = 1024;

export interface KeyFormOptions {
  pem?: boolean;
  raw?: boolean;
}

interface KeygenOptions extends KeyFormOptions {
  scheme: SchemeName;
  out: string;
  publicKey?: string;
  threads?: number;
}

/** Settles the form before any key is made. `path` is where it will go, or `-`. */
export async function publicKeyWriter(
  scheme: SchemeName,
  { pem, raw }: KeyFormOptions,
  path: string,
): Promise<(publicKey: unknown) => string | Uint8Array> {
  if (pem && raw) throw new MerkleError('bad-usage', 'A public key has one form: give --pem or --raw.');
  checkFlags('keygen', scheme, { pem, raw });
  if (raw) {
    refuseTerminal('A raw key', path, 'name a file for it');
    return (publicKey) => publicKey as Uint8Array;
  }
  if (scheme === 'lms' && (pem || /\.pem$/i.test(path))) {
    const { toPem } = await import('@x/kts/lms');
    return (publicKey) => toPem(publicKey as Uint8Array);
  }
  return (publicKey) => writePublicKey({ scheme, publicKey } as PublicKeyFile);
}

export async function keygen(options: KeygenOptions): Promise<Status> {
  const { scheme, out, publicKey = '-', threads } = options;
  checkFlags('keygen', scheme, options);
  const { companions = [], isStateless, load } = SIGNATURE_SCHEMES[scheme];
  if (publicKey !== '-' && ['', ...companions].some((ending) => isSamePath(publicKey, out + ending))) {
    throw new MerkleError('bad-usage', 'The key and the public key need a file each: choose two names.');
  }
  // What an earlier key of this name left behind would be taken for part of the new one.
  for (const ending of companions) checkAbsent(out + ending);
  const { generate } = await load();
  const contentOf = await publicKeyWriter(scheme, options, publicKey);

  async function makeKey(): Promise<string | Uint8Array> {
    let content: string | Uint8Array = '';
    async function fill(draft: string): Promise<void> {
      content = contentOf(await withProgress((onProgress) => generate(draft, options, { threads, onProgress })));
    }
    const remedy = `get its public key with "${PUBLIC_KEY_MAKER}"`;
    // A key that records each use could never sign in a folder that cannot be flushed.
    await irreversibly(() => createNew(out, { mode: 0o600, allowUnflushed: isStateless }, fill), {
      maybe: `If the key ${out} is there, it is whole: ${remedy}.`,
      done: () => `The key ${out} was made: ${remedy}.`,
    });
    return content;
  }

  if (publicKey === '-') await writePieces([await makeKey()], {});
  // The key is made inside, so that a bad name for the public key is refused first.
  else await createNew(publicKey, { allowUnflushed: true }, async (draft) => writeFile(draft, await makeKey()));
  return Status.done;
}

export async function splitKey(keyPath: string, { uses, out }: { uses: number; out: string }): Promise<Status> {
  const name = requireKeyScheme(keyPath);
  const { split } = await SIGNATURE_SCHEMES[name].load();
  if (!split) throw new MerkleError('bad-usage', `split-key is for the schemes lms and iota, not ${name}.`);
  const { saveState } = await import('./schemes/kts-keys.js');
  const maybe = `The key may have given up ${uses} uses: check it and ${out} with "merkle inspect".`;
  const givenUp = (left: number): string => `The key has given up ${uses} uses, and has ${left} left.`;
  let left = 0;
  // The uses are taken inside, so that a bad name or a full disk is found first. The key gives them up before they are
  // written anywhere, so a crash can lose them but not double them.
  const fill = async (draft: string): Promise<void> => {
    await writeFile(draft, new Uint8Array(Number(statOf(keyPath).size) + SPARE_BYTES), { flush: true });
    const share = await irreversibly(() => split(keyPath, uses), { maybe, done: (one) => givenUp(one.remaining) });
    left = share.remaining;
    await saveState(draft, share.state);
  };
  const done = (): string => `${givenUp(left)} ${out} holds them.`;
  await irreversibly(() => createNew(out, { mode: 0o600 }, fill), { maybe, done });
  await writeLines(factLines({ 'uses in the standby': uses, 'uses left in the key': left }));
  return Status.done;
}

export async function deleteKeys(keyPath: string, options: DeleteOptions): Promise<Status> {
  const name = requireKeyScheme(keyPath);
  const { deleteKeys: erase } = await SIGNATURE_SCHEMES[name].load();
  if (!erase) {
    const remedy = `to retire ${keyPath}, remove the file`;
    throw new MerkleError('bad-usage', `delete-keys is not for the scheme ${name}: ${remedy}.`);
  }
  const facts = await irreversibly(() => erase(keyPath, options), {
    maybe: 'Some keys may have been deleted: run this again to finish.',
    done: () => `The keys before round ${options.before} were deleted.`,
  });
  await writeLines(factLines(facts));
  return Status.done;
}
