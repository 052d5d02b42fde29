// Reads text however an editor or a shell has saved it.
import { fromHex } from '../bytes.js';
import { nodeModule } from '../platform.js';

const LONG_TEXT_BYTES = 256 * 1024;

/** Without a byte-order mark, UTF-16 shows by the zero beside its first character, which is ASCII in all our formats. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** Node keeps a long string outside the heap, unless it is decoded from UTF-8. */
function outsideHeap(utf8: Uint8Array): string | undefined {
  const buffers = nodeModule<typeof import('node:buffer')>('buffer');
  const decoders = nodeModule<typeof import('node:string_decoder')>('string_decoder');
  if (!buffers?.transcode || !decoders || !buffers.isUtf8(utf8)) return undefined;
  if (buffers.isAscii(utf8)) return new decoders.StringDecoder('latin1').write(utf8);
  const text = buffers.transcode(utf8, 'utf8', 'utf16le').toString('utf16le');
  return text[0] === '\ufeff' ? text.slice(1) : text;
}

/** The text of a whole file in UTF-8 or UTF-16, without its byte-order mark, or `undefined` if it is neither. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const encoding = encodingOf(bytes);
  const long = encoding === 'utf-8' && bytes.length > LONG_TEXT_BYTES ? outsideHeap(bytes) : undefined;
  try {
    return long ?? new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Reads hex in either letter case, with or without `0x` and white space around it. Anything else is `undefined`. */
export function parseHex(text: unknown): Uint8Array | undefined {
  if (typeof text !== 'string') return undefined;
  const hex = text.trim();
  return hex.length % 2 === 0 && /^(0x)?[0-9a-f]*$/i.test(hex) ? fromHex(hex) : undefined;
}
