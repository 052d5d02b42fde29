// A log's private key in a file: one line, as Go's and Tessera's tools write it. Nothing must publish it.
import { stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { MerkleError } from '@x/hash';
import { checkOptions } from '@x/hash/internal';
import { createFile, type FileOptions, realPath } from '@x/kts/files/node';
import { generateKey, type KeyOptions } from '../notes/private-key.js';

/** Makes a key that only its owner can read. Returns `false`, and changes nothing, if the file is there already. */
export function createKeyFile(path: string, name: string, options?: Pick<FileOptions, 'guardDraft'>): Promise<boolean>;
export function createKeyFile(
  path: string,
  name: string,
  options?: KeyOptions & Pick<FileOptions, 'guardDraft'>,
): Promise<boolean>;
export async function createKeyFile(
  path: string,
  name: string,
  options?: KeyOptions & Pick<FileOptions, 'guardDraft'>,
): Promise<boolean> {
  return writeNewKey(generateKey, path, name, options);
}

/** A log's key and a witness's differ only in what makes them. */
export async function writeNewKey(
  generate: (name: string, options: KeyOptions) => { privateKey: string },
  path: string,
  name: string,
  options?: KeyOptions & Pick<FileOptions, 'guardDraft'>,
): Promise<boolean> {
  checkOptions(options, ['type', 'guardDraft'], { strict: true });
  const { type, guardDraft } = options ?? {};
  return createFile(path, [`${generate(name, { type }).privateKey}\n`], { guardDraft, mode: 0o600 });
}

/** Through every link, as far as the path exists. */
function resolved(path: string): string {
  try {
    return realPath(path);
  } catch {
    return dirname(path) === path ? path : join(resolved(dirname(path)), basename(path));
  }
}

/** Equal for two names of one folder. Where it is not made yet, these systems' disks usually ignore case. */
async function identityOf(path: string): Promise<string> {
  const stats = await stat(path, { bigint: true }).catch(() => undefined);
  if (stats?.ino) return `${stats.dev}:${stats.ino}`;
  return ['darwin', 'win32'].includes(process.platform) ? path.normalize().toLowerCase() : path;
}

async function isWithin(path: string, folder: string): Promise<boolean> {
  return (await identityOf(path)) === folder || (dirname(path) !== path && isWithin(dirname(path), folder));
}

/** Throws `bad-usage` if the key's file is in the log's folder. A link there counts too, since a web server would follow it. */
export async function checkKeyOutside(path: string, folder: string): Promise<void> {
  const published = await identityOf(resolved(folder));
  if (!(await isWithin(resolved(path), published)) && !(await isWithin(resolved(dirname(path)), published))) return;
  throw new MerkleError('bad-usage', `The key ${path} would be published with the folder ${folder}: keep it outside.`);
}
