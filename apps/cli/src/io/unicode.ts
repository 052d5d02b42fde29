import { MerkleError } from '@x/hash';
import { toNfc } from './nfc.js';
import { BLOCK_BYTES, type Blocks, MAX_VALUE_BYTES, peek } from './source.js';
import { quote } from './terminal.js';

/** The ends of messages that begin with a line's number. */
export const TEXT_PROBLEMS = {
  invalid: 'is not valid UTF-8, or valid in its stated encoding: name the right one, as in --encoding windows-1252',
  nul: 'has a NUL byte: use --encoding utf-16le for such text, or --chunk for a binary file',
  tooLong: `is longer than ${MAX_VALUE_BYTES / 2 ** 20} MiB: use --chunk for a file without lines`,
};

const LONE_SURROGATE = /\p{Surrogate}/u;
const MARKS = Object.entries({ efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' });
const MARK_BYTES = 3;
const CTRL_Z = 0x1a;
// Damaged text becomes a byte that UTF-8 never has, so that the reader, which counts lines, reports it.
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
    // A tool that knows no UTF-16 ends it with a Ctrl-Z of one byte.
    return isLast && held.length > (held[0] === CTRL_Z ? 1 : 0)
      ? Buffer.concat([Buffer.from(text), DAMAGE])
      : Buffer.from(text);
  };
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding);
  } catch {
    const known = 'windows-1252, macintosh, shift_jis, gbk or utf-16le';
    throw new MerkleError('bad-usage', `There is no encoding ${quote(encoding, 40)}: use a name such as ${known}.`);
  }
}

/** A byte-order mark knows better than `encoding`. */
function encodingOf(start: Buffer, encoding: string = 'utf-8'): string {
  const stated = decoderFor(encoding).encoding;
  const mark = start.toString('hex', 0, MARK_BYTES);
  return MARKS.find(([hex]) => mark.startsWith(hex))?.[1] ?? stated;
}

function converterFor(encoding: string): Converter {
  if (encoding === 'utf-8') return (block: Buffer): Buffer => block;
  if (encoding.startsWith('utf-16')) return fromUtf16(encoding === 'utf-16be');
  const decoder = decoderFor(encoding);
  return (block: Buffer, isLast: boolean): Buffer => {
    // Unless it streams, some versions of Node take windows-1252 for Latin-1.
    const text = decoder.decode(block, { stream: true }) + (isLast ? decoder.decode() : '');
    const damageAt = text.indexOf('\ufffd');
    return damageAt < 0 ? Buffer.from(text) : Buffer.concat([Buffer.from(text.slice(0, damageAt)), DAMAGE]);
  };
}

async function* converted(blocks: Blocks, convert: Converter): Blocks {
  for await (const block of blocks) {
    const text = convert(block, false);
    for (let at = 0; at < text.length; at += BLOCK_BYTES) yield text.subarray(at, at + BLOCK_BYTES);
  }
  yield convert(Buffer.alloc(0), true);
}

/** Without the Ctrl-Z with which DOS, and `copy a+b` to this day, marks the end of a file. */
async function* beforeEndMark(blocks: Blocks): Blocks {
  let held = 0;
  for await (const block of blocks) {
    const end = block.findLastIndex((byte) => byte !== CTRL_Z) + 1;
    for (; end > 0 && held > 0; held -= Math.min(held, BLOCK_BYTES)) {
      yield Buffer.alloc(Math.min(held, BLOCK_BYTES), CTRL_Z);
    }
    held += block.length - end;
    yield block.subarray(0, end);
  }
}

/** Converts text to UTF-8, in blocks no longer than those read. A mark stays, as U+FEFF, which trimming removes. */
export async function* asUtf8(unread: Blocks, stated?: string): Blocks {
  const [start, { blocks }] = await peek({ name: '', blocks: unread }, MARK_BYTES);
  const encoding = encodingOf(start, stated);
  const convert = converterFor(encoding);
  // In UTF-16 that byte may be half of a character, and Node's Shift JIS turns it into another.
  yield* encoding.startsWith('utf-16')
    ? beforeEndMark(converted(blocks, convert))
    : converted(beforeEndMark(blocks), convert);
}

/** The same for a whole text. */
export function wholeAsUtf8(bytes: Buffer): Buffer {
  return converterFor(encodingOf(bytes))(bytes, true);
}

/** The rule for a value that is text. It defines the root. */
export function cleanText(text: string): string {
  return toNfc(text.trim());
}
