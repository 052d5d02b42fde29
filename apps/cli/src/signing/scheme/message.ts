import { MerkleError } from '@x/hash';
import { parseHex } from '../../io/json-file.js';
import { readWhole } from '../../io/source.js';
import { quote } from '../../io/terminal.js';

export interface MessageOptions {
  message?: string;
  messageHex?: string;
  messageFile?: string;
}

/** The exact bytes to sign or check: nothing is trimmed or normalised. */
export async function readMessage({ message, messageHex, messageFile }: MessageOptions): Promise<Uint8Array> {
  if (messageFile !== undefined) return (await readWhole(messageFile, 'sign its root from "merkle commit"')).bytes;
  if (messageHex !== undefined) {
    const bytes = parseHex(messageHex);
    if (bytes) return bytes;
    throw new MerkleError('bad-usage', `--message-hex must be bytes in hex, not ${quote(messageHex, 140)}.`);
  }
  if (message === undefined) {
    throw new MerkleError('bad-usage', 'Give the message, with --message, --message-hex or --message-file.');
  }
  // Node puts U+FFFD for any bytes of an argument that are not UTF-8, so different messages would become one.
  if (message.includes('\ufffd')) {
    throw new MerkleError('not-text', '--message is not valid UTF-8: use --message-hex or --message-file.');
  }
  return Buffer.from(message);
}
