import { MerkleError, toHex } from '@x/hash';
import { type Field, type FileFormat, jsonLines, readJsonFile } from './json-file.js';
import { chooseSetup, type Setup } from './setup.js';
import type { Head } from './structure.js';

export const HEAD_FILE: FileFormat = { format: 'merkle-head', version: 1 };

/** All that a verifier must trust. */
export interface Commitment {
  setup: Setup;
  head: Head;
}

export function headFields({ setup, head }: Commitment): Record<string, string | number> {
  const { scheme, hash, valueSize } = setup.names;
  const fields = Object.entries({ scheme, hash, valueSize, size: head.size, root: toHex(head.root) });
  return Object.fromEntries(fields.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])));
}

export function headFileLines(commitment: Commitment): string[] {
  return jsonLines(HEAD_FILE, headFields(commitment));
}

export function commitmentIn(file: Field): Commitment {
  file.formatAmong(HEAD_FILE);
  const valueSize = file.get('valueSize');
  const setup = chooseSetup({
    scheme: file.get('scheme').text(),
    hash: file.get('hash').text(),
    valueSize: valueSize.value === undefined ? undefined : valueSize.count(),
  });
  return { setup, head: { root: file.get('root').bytes(), size: file.get('size').count() } };
}

export async function readHeadFile(path: string): Promise<Commitment> {
  return commitmentIn(await readJsonFile(path, 'merkle commit --json'));
}

/** A root that was cut short in copying is bad input, not an invalid proof. */
export function checkRoot({ setup, head }: Commitment): void {
  const size = setup.digestSize;
  // Where values are their own leaves, the root of a single value is that value.
  if (head.root.length === size || (!setup.isSet && (head.size ?? 2) <= 1)) return;
  const lengths = `The root has ${head.root.length} bytes, but ${setup.names.hash} gives ${size}`;
  throw new MerkleError('invalid-root', `${lengths}: check the root and the hash.`);
}
