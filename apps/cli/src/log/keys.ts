// The keys that the flags name: the log's own, and those that a reader trusts.
import { MerkleError } from '@x/hash';
import { statIfThere } from '@x/lists/internal/node';
import { type Policy, verifierKeyOf } from '@x/log';
import { restoreText } from '@x/log/files';
import { MAX_SHORT_TEXT_BYTES, readWhole } from '../io/source.js';

export interface PolicyOptions {
  verifier: string;
  origin?: string;
  witness?: string[];
  quorum?: number;
}

export async function readText(path: string, kind: string): Promise<string> {
  const { name, bytes } = await readWhole(path, `give ${kind}`, MAX_SHORT_TEXT_BYTES);
  try {
    return restoreText(bytes);
  } catch (error) {
    throw new MerkleError('bad-file', `${name} is not ${kind}. ${(error as Error).message}`);
  } finally {
    bytes.fill(0);
  }
}

export async function readKey(path: string): Promise<{ privateKey: string; verifierKey: string }> {
  const privateKey = await readText(path, "a log's private key");
  try {
    return { privateKey, verifierKey: verifierKeyOf(privateKey) };
  } catch (error) {
    throw new MerkleError('bad-file', `${path} is not a key from "merkle log init". ${(error as Error).message}`);
  }
}

/** What looks like a key is never taken for a file's name, so no file can stand in for it. */
const isKey = (text: string): boolean => /\+[0-9a-f]{8}\+/i.test(text);

async function keyIn(text: string): Promise<string> {
  if (isKey(text)) return text.trim();
  if (statIfThere(text)) return (await readText(text, 'a verifier key')).trim();
  const forms = 'NAME+ID+BASE64 as "merkle log init" prints it, or a file that holds one';
  throw new MerkleError('bad-usage', `Give a verifier key, ${forms}.`);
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
