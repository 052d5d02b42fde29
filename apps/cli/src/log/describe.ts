// What `inspect` says of a log's files.
import { toHex } from '@x/hash';
import { describeFile, readEvidence } from '@x/log/files';
import type { Facts } from '../io/terminal.js';

export async function verifierKeyOfFile(path: string): Promise<string> {
  // It brings the log's curves, which no other kind of file needs.
  const { readKey } = await import('./keys.js');
  return (await readKey(path)).verifierKey;
}

export async function describeLogKey(path: string): Promise<Facts> {
  return { kind: "log's private key", 'verifier key': await verifierKeyOfFile(path) };
}

function describeEvidence(notes: Record<string, string>): Facts {
  const facts: Facts = { kind: "evidence of a log's fork (not verified)" };
  for (const [side, note] of Object.entries(notes)) {
    const file = describeFile(Buffer.from(note));
    if (file?.kind !== 'checkpoint') continue;
    const { origin, size, root } = file.stated;
    Object.assign(facts, { [`${side} origin`]: origin, [`${side} size`]: size, [`${side} root`]: toHex(root) });
  }
  return facts;
}

/** A verifier key, a receipt, a fork's evidence, or a checkpoint such as the state of `follow`. */
export function describeLogText(bytes: Buffer): Facts | undefined {
  const evidence = readEvidence(bytes);
  if (evidence) return describeEvidence({ trusted: evidence.trusted, offered: evidence.offered });
  const file = describeFile(bytes);
  if (!file || 'name' in file) return file && { kind: `log's ${file.kind}`, name: file.name };
  const stated = Object.entries({ ...file.stated, root: toHex(file.stated.root) });
  const facts = Object.fromEntries(stated.map(([name, value]) => [`stated ${name}`, value]));
  return { kind: `log's ${file.kind} (not verified)`, ...facts };
}
