// What the key files of all schemes share: how they are recognised, and how they come to be.
import { lstatSync } from 'node:fs';
import type { SignatureScheme as SchemeName } from '@x/codec/signatures';
import { MerkleError } from '@x/hash';
import { createFile, type FileOptions } from '@x/kts/files/node';
import { fileError } from '@x/lists/internal/node';
import { keyKindAt } from '../io/key-marks.js';
import { checkNamesFile } from '../io/output.js';
import { withScratch } from '../io/scratch.js';
import { SIGNATURE_SCHEMES } from './table.js';

export const PUBLIC_KEY_MAKER = 'merkle inspect KEY --public-key';

/** The name of the scheme whose key file this looks like. */
export function keySchemeOf(path: string): SchemeName | undefined {
  const kind = keyKindAt(path);
  // Only opening a database shows for certain that it has no keys.
  if (kind === 'database') return 'mss';
  return kind && kind in SIGNATURE_SCHEMES ? (kind as SchemeName) : undefined;
}

export function requireKeyScheme(path: string): SchemeName {
  const name = keySchemeOf(path);
  if (name) return name;
  throw new MerkleError('bad-file', `${path} is not a key file: give one from "merkle keygen", or a .partkey.`);
}

function alreadyThere(path: string): MerkleError {
  return new MerkleError(
    'file-exists',
    `${path} already exists, and this command never overwrites: choose another name.`,
  );
}

export function checkAbsent(path: string): void {
  try {
    if (lstatSync(path, { throwIfNoEntry: false })) throw alreadyThere(path);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Has `fill` write a draft, which becomes `path` once it is on disk. A bad path is refused before `fill` starts. */
export async function createNew(
  path: string,
  options: FileOptions,
  fill: (draft: string) => Promise<void>,
): Promise<void> {
  checkNamesFile(path);
  checkAbsent(path);
  try {
    if (!(await createFile(path, fill, { ...options, guardDraft: withScratch }))) throw alreadyThere(path);
  } catch (error) {
    throw fileError('write', path, error);
  }
}
