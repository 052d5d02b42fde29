import { MerkleError, toHex } from '@x/hash';
import { type Field, type FileFormat, jsonLines, readJsonFile } from '../io/json-file.js';
import { chooseSetup, type Setup } from './schemes/setup.js';
import type { Head } from './schemes/structure.js';

export const HEAD_FILE: FileFormat = { format: 'merkle-head', version: 1 };

/** All that a verifier must trust. */
export interface Commitment {
  setup: Setup;
  head: Head;
}

export function headFields({ setup, head }: Commitment): Record<string, string | number> {
  const fields = Object.entries({ ...setup.names, size: head.size, root: toHex(head.root) });
  return Object.fromEntries(fields.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])));
}

export function headFileLines(commitment: Commitment): string[] {
  return jsonLines(HEAD_FILE, headFields(commitment));
}

export async function commitmentIn(file: Field): Promise<Commitment> {
  file.formatAmong(HEAD_FILE);
  const valueFormat = file.optional('valueFormat')?.oneOf('hex', 'raw');
  const setup = await chooseSetup({
    scheme: file.get('scheme').text(),
    hash: file.get('hash').text(),
    valueSize: file.optional('valueSize')?.count(),
    types: file.optional('types')?.text(),
    hex: valueFormat === 'hex',
    raw: valueFormat === 'raw',
  });
  return { setup, head: { root: file.get('root').bytes(), size: file.get('size').count() } };
}

export async function readHeadFile(path: string): Promise<Commitment> {
  return commitmentIn(await readJsonFile(path, 'merkle commit --json'));
}

/** A root that was cut short in copying is bad input, not an invalid proof. */
export function checkRoot({ setup, head }: Commitment): void {
  const size = setup.hash.size;
  // Where values are their own leaves, the root of a single value is that value.
  if (head.root.length === size || (!setup.isSet && !setup.values && (head.size ?? 2) <= 1)) return;
  const lengths = `The root has ${head.root.length} bytes, but ${setup.names.hash} gives ${size}`;
  throw new MerkleError('invalid-root', `${lengths}: check the root and the hash.`);
}
