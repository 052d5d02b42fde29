// What a reader trusts, from its flags.
import { MerkleError } from '@x/hash';
import type { Policy } from '@x/log';
import { statIfThere } from '../io/stat.js';
import { readText } from './text-file.js';

export interface PolicyOptions {
  verifier: string;
  origin?: string;
  witness?: string[];
  quorum?: number;
}

/** What looks like a key is never taken for a file's name, so no file can stand in for it. */
const isKey = (text: string): boolean => /\+[0-9a-f]{8}\+/i.test(text);

async function keyIn(text: string): Promise<string> {
  if (isKey(text)) return text.trim();
  if (statIfThere(text)) return (await readText(text, 'a verifier key')).trim();
  throw new MerkleError(
    'bad-usage',
    'Give a verifier key, NAME+ID+BASE64 as "merkle log init" prints it, or a file that holds one.',
  );
}

/** The files that the flags name, which an output must not replace. */
export function keyFilesOf({ verifier, witness = [] }: PolicyOptions): string[] {
  return [verifier, ...witness].filter((text) => !isKey(text));
}

export async function policyOf({ verifier, origin, witness, quorum }: PolicyOptions): Promise<Policy> {
  const verifierKey = await keyIn(verifier);
  if (!witness && quorum !== undefined) throw new MerkleError('bad-usage', '--quorum needs the keys, with --witness.');
  if (!witness) return { verifierKey, origin };
  const keys = await Promise.all(witness.map(keyIn));
  const names = new Set(keys.map((key) => key.split('+')[0]));
  return { verifierKey, origin, witnesses: { keys, quorum: quorum ?? names.size } };
}
