// Reads the files that are not lists.
import { openSource, readAll } from '@x/lists/internal/node';

/** Of a key, a receipt or a checkpoint as text. The largest note fits, in UTF-16 and with CRLF. */
export const MAX_SHORT_TEXT_BYTES = 4 * 2 ** 20;

export interface Content {
  name: string;
  bytes: Buffer;
}

/** All of a file, or of standard input. */
export async function readWhole(path: string, remedy: string, limit?: number): Promise<Content> {
  const source = openSource(path);
  const { buffer, byteOffset, length } = await readAll(source, remedy, limit);
  return { name: source.name, bytes: Buffer.from(buffer, byteOffset, length) };
}
