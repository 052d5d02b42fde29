// What `inspect` says of a log's files.
import type { Facts } from '../io/terminal.js';

const RECEIPT = /^c2sp\.org\/tlog-proof@v1\n(?:extra .*\n)?index (\d{1,20})\n/;
const CHECKPOINT = /(?:^|\n\n)(.{1,256})\n(\d{1,20})\n([\w+/]{43}=)\n(?:.+\n){0,64}\n— /;

export async function describeLogKey(path: string): Promise<Facts> {
  // It brings the log's curves, which no other kind of file needs.
  const { readKey } = await import('./key-file.js');
  return { kind: "log's private key", 'verifier key': (await readKey(path)).verifierKey };
}

/** A receipt, or a checkpoint such as the state of `follow`. */
export function describeNote(text: string): Facts | undefined {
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
