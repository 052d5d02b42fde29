// What `inspect` says of a log's files.
import type { Facts } from '../io/terminal.js';
import { plainText } from './text-file.js';

const BYTES_READ = 2 ** 14;
// These only tell the kinds apart. @x/log has no reader that skips the signature, so that none is used by mistake.
const VERIFIER_KEY = /^([^+\s]{1,256})\+[0-9a-f]{8}\+[\w+/=]+\n$/;
const RECEIPT = /^c2sp\.org\/tlog-proof@v1\n(?:extra .*\n)?index (\d{1,20})\n/;
const CHECKPOINT = /(?:^|\n\n)(.{1,256})\n(\d{1,20})\n([\w+/]{43}=)\n(?:.+\n){0,64}\n— /;

export async function verifierKeyOfFile(path: string): Promise<string> {
  // It brings the log's curves, which no other kind of file needs.
  const { readKey } = await import('./key-file.js');
  return (await readKey(path)).verifierKey;
}

export async function describeLogKey(path: string): Promise<Facts> {
  return { kind: "log's private key", 'verifier key': await verifierKeyOfFile(path) };
}

/** A verifier key, a receipt, or a checkpoint such as the state of `follow`. */
export function describeLogText(bytes: Buffer): Facts | undefined {
  const text = plainText(bytes.subarray(0, BYTES_READ));
  const name = VERIFIER_KEY.exec(text)?.[1];
  if (name) return { kind: "log's verifier key", name };
  const [, origin, size, root] = CHECKPOINT.exec(text) ?? [];
  if (!root) return undefined;
  const index = RECEIPT.exec(text)?.[1];
  return {
    kind: `log's ${index ? 'receipt' : 'checkpoint'} (not verified)`,
    ...(index && { 'stated index': index }),
    'stated origin': origin,
    'stated size': size,
    'stated root': Buffer.from(root, 'base64').toString('hex'),
  };
}
