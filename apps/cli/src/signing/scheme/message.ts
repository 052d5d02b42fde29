import { MerkleError } from '@x/hash';
import { parseHex } from '../../io/json-file.js';
import { type Blocks, openSource, readAll, type Source } from '../../io/source.js';
import { quote } from '../../io/terminal.js';

const MOST_BYTES_HELD = 16 * 2 ** 20;

/** The exact bytes to sign or check: nothing is trimmed or normalised. A long message can be read only once. */
export type OpenedMessage = Uint8Array | Source;

export interface MessageOptions {
  message?: string;
  messageHex?: string;
  messageFile?: string;
  /** Stands for the flags, where the caller has the message already. */
  opened?: OpenedMessage;
}

/** The start is read at once, so that a file that cannot be read costs no use of a key. */
async function openFile(path: string): Promise<OpenedMessage> {
  const source = openSource(path);
  const rest = source.blocks[Symbol.asyncIterator]();
  const start: Buffer[] = [];
  for (let length = 0; length <= MOST_BYTES_HELD; ) {
    const { done, value } = await rest.next();
    if (done) return Buffer.concat(start);
    start.push(Buffer.from(value));
    length += value.length;
  }
  async function* blocks(): Blocks {
    yield* start.splice(0);
    yield* { [Symbol.asyncIterator]: () => rest };
  }
  return { ...source, blocks: blocks() };
}

/** `undefined` if no flag gives a message. */
export async function openMessage(options: MessageOptions): Promise<OpenedMessage | undefined> {
  const { message, messageHex, messageFile, opened } = options;
  if (opened) return opened;
  if (messageFile !== undefined) return openFile(messageFile);
  if (messageHex !== undefined) {
    const bytes = parseHex(messageHex);
    if (bytes) return bytes;
    throw new MerkleError('bad-usage', `--message-hex must be bytes in hex, not ${quote(messageHex, 140)}.`);
  }
  // Node puts U+FFFD for any bytes of an argument that are not UTF-8, so different messages would become one.
  if (message?.includes('\ufffd')) {
    throw new MerkleError('not-text', '--message is not valid UTF-8: use --message-hex or --message-file.');
  }
  return message === undefined ? undefined : Buffer.from(message);
}

export async function requireMessage(options: MessageOptions): Promise<OpenedMessage> {
  const opened = await openMessage(options);
  if (opened) return opened;
  throw new MerkleError('bad-usage', 'Give the message, with --message, --message-hex or --message-file.');
}

/** All of the message, for a scheme that cannot take it in pieces. */
export async function readMessage(options: MessageOptions): Promise<Uint8Array> {
  const opened = await requireMessage(options);
  return 'blocks' in opened ? readAll(opened, 'sign its root from "merkle commit"') : opened;
}
