// What `inspect` says of a log's files.
import { toHex } from '@x/hash';
import { describeFile } from '@x/log/files';
import type { Facts } from '../io/terminal.js';

export async function verifierKeyOfFile(path: string): Promise<string> {
  // It brings the log's curves, which no other kind of file needs.
  const { readKey } = await import('./keys.js');
  return (await readKey(path)).verifierKey;
}

export async function describeLogKey(path: string): Promise<Facts> {
  return { kind: "log's private key", 'verifier key': await verifierKeyOfFile(path) };
}

/** A verifier key, a receipt, or a checkpoint such as the state of `follow`. */
export function describeLogText(bytes: Buffer): Facts | undefined {
  const file = describeFile(bytes);
  if (!file || 'name' in file) return file && { kind: `log's ${file.kind}`, name: file.name };
  const stated = Object.entries({ ...file.stated, root: toHex(file.stated.root) });
  const facts = Object.fromEntries(stated.map(([name, value]) => [`stated ${name}`, value]));
  return { kind: `log's ${file.kind} (not verified)`, ...facts };
}
