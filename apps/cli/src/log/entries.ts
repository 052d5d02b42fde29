import { isUtf8 } from 'node:buffer';
import { SLICE_LENGTH } from '@x/hash/text';
import { LogClient, type MerkleError } from '@x/log';
import { protectInputs, writePieces } from '../io/output.js';
import { escapeControls } from '../io/terminal.js';
import { isReaderGone, Status } from '../status.js';
import { keyFilesOf, type PolicyOptions, policyOf } from './keys.js';
import { withSource } from './place.js';
import { jsonLine } from './verdict.js';

function lineOf(entry: Uint8Array, index: number, json?: boolean): string {
  const bytes = Buffer.from(entry.buffer, entry.byteOffset, entry.length);
  const text = isUtf8(bytes) ? bytes.toString() : undefined;
  if (json) return jsonLine({ index, text, hex: bytes.toString('hex') });
  return `${index}\t${text === undefined ? `0x${bytes.toString('hex')}` : escapeControls(text)}`;
}

/** One line for each entry. Throws unless the reader took them all. */
export async function printEntries(all: AsyncIterable<Uint8Array>, first: number, json?: boolean): Promise<void> {
  let [index, lines] = [first, ''];
  async function flush(): Promise<void> {
    const piece = lines;
    lines = '';
    if (piece) await writePieces([piece], { mustArrive: true });
  }
  try {
    for await (const entry of all) {
      lines += `${lineOf(entry, index++, json)}\n`;
      if (lines.length >= SLICE_LENGTH) await flush();
    }
  } finally {
    // The entries before a damaged tile are sound.
    await flush();
  }
}

export async function entries(
  place: string,
  options: PolicyOptions & { from?: number; to?: number; json?: boolean },
): Promise<Status> {
  const { from = 0, to, json } = options;
  protectInputs({}, place, ...keyFilesOf(options));
  const policy = await policyOf(options);
  await withSource(place, (log) =>
    printEntries(new LogClient(log, policy).entries(from, to), from, json).catch((error: MerkleError) => {
      // A reader that stops early, as `head` does, has all that it wants.
      if (!isReaderGone({ code: error.details?.reason })) throw error;
    }),
  );
  return Status.done;
}
