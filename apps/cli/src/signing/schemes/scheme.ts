// What the commands ask of a signature scheme, and what the schemes share. Each is a module in this folder.
import { type Job, MerkleError } from '@x/hash';
import { parseHex } from '@x/hash/text';
import { openSource, peek, readAll, type Source } from '@x/lists/internal/node';
import { type Facts, quote } from '../../io/terminal.js';

const MOST_BYTES_HELD = 16 * 2 ** 20;
export const MISMATCH = 'this is not a signature of that message by that key.';

/** `flags` has the values of the scheme's flags in `table.ts`. */
export interface SignatureScheme {
  /** Fills the empty, private file at `path`, which is then given another name. Returns the public key. */
  generate(path: string, flags: object, job: Job): Promise<unknown>;
  /** Changes no file. The facts hold no secret. */
  readKey(path: string): Promise<{ publicKey: unknown; facts: Facts }>;
  readMessage(options: MessageOptions): Promise<unknown>;
  sign(path: string, message: unknown, flags: object): Promise<unknown>;
  /** With `isTrial`, the verdict only explains another, so nothing may be recorded. */
  verify(publicKey: unknown, message: unknown, signature: unknown, flags: object, isTrial?: true): Promise<Verdict>;
  /** Takes uses from the key at `path`, for good. */
  split?(path: string, uses: number): Promise<Split>;
  deleteKeys?(path: string, options: DeleteOptions): Promise<Facts>;
  describePublicKey(publicKey: unknown): Facts;
  describeSignature(signature: unknown): Facts;
}

export interface DeleteOptions {
  before: bigint;
  force?: boolean;
}

export interface Split {
  /** The secret content of the standby's key file. */
  state: Uint8Array;
  /** The uses that the key keeps. */
  remaining: number;
}

export interface Verdict {
  valid: boolean;
  /** What was shown, or why it was not. */
  detail: string;
  /** What a valid signature leaves open. */
  warning?: string;
}

/** The exact bytes to sign or check: nothing is trimmed or normalised. A long message can be read only once. */
export type OpenedMessage = Uint8Array | Source;

export interface MessageOptions {
  message?: string;
  messageHex?: string;
  messageFile?: string;
  /** Stands for the flags, where the caller has the message already. */
  opened?: OpenedMessage;
}

export function required<Value>(value: Value | undefined, scheme: string, flag: string): Value {
  if (value !== undefined) return value;
  throw new MerkleError('bad-usage', `The scheme ${scheme} needs ${flag}.`);
}

export function showTime(time: number): string {
  return new Date(time).toJSON()?.replace('.000Z', 'Z') ?? `${time} ms after 1970`;
}

/** The start is read at once, so that a file that cannot be read costs no use of a key. */
async function openFile(path: string): Promise<OpenedMessage> {
  const source = openSource(path);
  const [start, blocks] = await peek(source.blocks, MOST_BYTES_HELD + 1);
  return start.length > MOST_BYTES_HELD ? { ...source, blocks } : start;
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
