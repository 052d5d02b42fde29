// Reads what a log sends to `add-checkpoint`. Nothing in it is verified here.
import { concatBytes, MerkleError } from '@x/hash';
import type { Checkpoint } from '../notes/checkpoint.js';
import { readDecimal, readHash, textOf } from '../notes/encoding.js';
import { splitNote } from '../notes/note.js';

/** Room for the longest proof and 32 signatures of ML-DSA-44. */
export const MAX_REQUEST_BYTES = 2 ** 17;
const MOST_PROOF_HASHES = 63;

/** Ends a request with a status. The message is the answer's body. */
export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export interface Submission extends Checkpoint {
  oldSize: number;
  path: Uint8Array[];
  /** What is signed. */
  text: string;
  /** The signature lines, each once and with its newline. */
  lines: string[];
}

/** Refuses a body as soon as it is too long or too late, whatever its headers say. */
export async function readRequest({ body, headers }: Request, timeout: number): Promise<Uint8Array> {
  const tooLong = (): Refusal => new Refusal(413, `A request has at most ${MAX_REQUEST_BYTES} bytes.`);
  if (Number(headers.get('content-length')) > MAX_REQUEST_BYTES) throw tooLong();
  const reader = body?.getReader();
  if (!reader) return new Uint8Array(0);
  let isLate = false;
  // Cancelling ends the read that is waiting.
  const stop = (): void => void reader.cancel().catch(() => {});
  const timer = setTimeout(() => {
    isLate = true;
    stop();
  }, timeout);
  const cutShort = (): Promise<never> => Promise.reject(new Refusal(400, 'The request was cut short.'));
  let bytes: Uint8Array = new Uint8Array(0);
  let length = 0;
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(cutShort);
      if (isLate) throw new Refusal(408, `A request must arrive within ${timeout} ms.`);
      if (done) return bytes.subarray(0, length);
      if (length + value.length > MAX_REQUEST_BYTES) throw tooLong();
      if (length + value.length > bytes.length) bytes = concatBytes(bytes, new Uint8Array(length + value.length));
      bytes.set(value, length);
      length += value.length;
    }
  } finally {
    clearTimeout(timer);
    stop();
  }
}

function parse(body: string): Submission {
  const split = body.indexOf('\n\n');
  const [first, ...hashes] = body.slice(0, Math.max(0, split)).split('\n');
  const oldSize = first.startsWith('old ') ? readDecimal(first.slice('old '.length)) : undefined;
  if (oldSize === undefined)
    throw new Refusal(400, 'A request is "old SIZE", a proof, an empty line and a checkpoint.');
  const path = hashes.map(readHash);
  if (path.length > MOST_PROOF_HASHES || !path.every((hash) => hash !== undefined))
    throw new Refusal(400, `The proof must be at most ${MOST_PROOF_HASHES} hashes in base64, one on each line.`);
  const note = body.slice(split + 2);
  const { text } = splitNote(note);
  // Unlike a reader, a witness looks at the root of size 0 last, and gives that fault a status of its own.
  const [origin, sizeLine = '', rootLine = ''] = text.split('\n', 3);
  const [size, root] = [readDecimal(sizeLine), readHash(rootLine)];
  if (!origin || size === undefined || !root || text.includes('\n\n'))
    throw new Refusal(400, 'The checkpoint needs an origin, a size and a root, and no empty line.');
  // Otherwise one good line, sent a hundred times, would be verified a hundred times.
  const lines = [...new Set(note.slice(text.length + 1, -1).split('\n'))].map((line) => `${line}\n`);
  return { oldSize, path, origin, size, root, text, lines };
}

export function parseRequest(body: Uint8Array): Submission {
  try {
    return parse(textOf(body, 'note'));
  } catch (error) {
    throw error instanceof MerkleError ? new Refusal(400, error.message) : error;
  }
}
