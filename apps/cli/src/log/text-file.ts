import { MAX_SHORT_TEXT_BYTES, readWhole } from '../io/source.js';
import { wholeAsUtf8 } from '../io/unicode.js';

/** No key, checkpoint or receipt holds a CR, so one that an editor or a shell has added is taken out again. */
export function plainText(bytes: Buffer): string {
  const text = wholeAsUtf8(bytes).toString();
  return `${text
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n')
    .trimEnd()}\n`;
}

export async function readText(path: string, kind: string): Promise<string> {
  const { bytes } = await readWhole(path, `give ${kind}`, MAX_SHORT_TEXT_BYTES);
  try {
    return plainText(bytes);
  } finally {
    bytes.fill(0);
  }
}
