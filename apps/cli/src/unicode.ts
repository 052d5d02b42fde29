import type { Blocks } from './source.js';

const LONE_SURROGATE = /\p{Surrogate}/u;
// Damaged UTF-16 becomes a byte that UTF-8 never has, so that the reader, which counts lines, reports it.
const DAMAGE = Buffer.of(0xff);

type Converter = (block: Buffer, isLast: boolean) => Buffer;

function fromUtf16(bigEndian: boolean): Converter {
  let held = Buffer.alloc(0);
  return (block: Buffer, isLast: boolean): Buffer => {
    const bytes = Buffer.concat([held, block]);
    let end = bytes.length & ~1;
    const endsInHalfPair = (bytes[end - (bigEndian ? 2 : 1)] & 0xfc) === 0xd8;
    if (endsInHalfPair) end -= 2;
    held = bytes.subarray(end);
    const units = bytes.subarray(0, end);
    const text = (bigEndian ? units.swap16() : units).toString('utf16le');
    const damageAt = text.search(LONE_SURROGATE);
    if (damageAt >= 0) return Buffer.concat([Buffer.from(text.slice(0, damageAt)), DAMAGE]);
    return isLast && held.length > 0 ? Buffer.concat([Buffer.from(text), DAMAGE]) : Buffer.from(text);
  };
}

function converterFor(start: Buffer): Converter {
  const mark = start.toString('hex', 0, 2);
  return mark === 'fffe' || mark === 'feff' ? fromUtf16(mark === 'feff') : (block: Buffer): Buffer => block;
}

/** Converts text that is marked as UTF-16. The mark stays, as U+FEFF, which trimming removes. */
export async function* asUtf8(blocks: Blocks): Blocks {
  let start = Buffer.alloc(0);
  let convert: Converter | undefined;
  for await (const block of blocks) {
    if (convert) {
      yield convert(block, false);
      continue;
    }
    start = Buffer.concat([start, block]);
    if (start.length < 2) continue;
    convert = converterFor(start);
    yield convert(start, false);
  }
  yield convert ? convert(Buffer.alloc(0), true) : start;
}

/** The same for a whole text. */
export function wholeAsUtf8(bytes: Buffer): Buffer {
  return converterFor(bytes)(bytes, true);
}

/** The rule for a value that is text. It defines the root. */
export function cleanText(text: string): string {
  return text.trim().normalize('NFC');
}
