// A log's private key: one line, as Go's and Tessera's tools write it.
import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { MerkleError } from '@x/hash';
import { createFile } from '@x/kts/files/node';
import { generateKey, verifierKeyOf } from '@x/log';
import { fileError } from '../io/file-error.js';
import { checkNamesFile, isSamePath } from '../io/output.js';
import { withScratch } from '../io/scratch.js';
import { isFolder } from './place.js';
import { readText } from './text-file.js';

/** Through every link, as far as the path exists. */
function resolved(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(resolved(dirname(path)), basename(path));
  }
}

function isWithin(path: string, folder: string): boolean {
  return isSamePath(path, folder) || (dirname(path) !== path && isWithin(dirname(path), folder));
}

/** A link in the folder counts too, since a web server would follow it. */
export function refusePublishedKey(path: string, place: string): void {
  if (!isFolder(place) || path === '-') return;
  if (![resolved(path), resolved(dirname(path))].some((spot) => isWithin(spot, resolved(place)))) return;
  throw new MerkleError('bad-usage', `The key ${path} would be published with the folder ${place}: keep it outside.`);
}

export async function readKey(path: string): Promise<{ privateKey: string; verifierKey: string }> {
  const privateKey = (await readText(path, "a log's private key")).trim();
  try {
    return { privateKey, verifierKey: verifierKeyOf(privateKey) };
  } catch (error) {
    throw new MerkleError('bad-file', `${path} is not a key from "merkle log init". ${(error as Error).message}`);
  }
}

/** Leaves a file that is there as it is. */
export async function makeKey(path: string, name: string): Promise<void> {
  checkNamesFile(path);
  const { privateKey } = generateKey(name);
  try {
    await createFile(path, [`${privateKey}\n`], { mode: 0o600, guardDraft: withScratch });
  } catch (error) {
    throw fileError('write', path, error);
  }
}
