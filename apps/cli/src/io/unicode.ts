import { decodeText } from '@x/hash/text';

/** A whole text in UTF-8 or UTF-16, as UTF-8. Other bytes stay as they are. */
export function wholeAsUtf8(bytes: Buffer): Buffer {
  const text = decodeText(bytes);
  return text === undefined ? bytes : Buffer.from(text);
}
