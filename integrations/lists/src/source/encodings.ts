// Text in any encoding, as UTF-8.
import { concatBytes, MerkleError, toHex } from '@x/hash';
import { quote } from '@x/hash/text';
import { BLOCK_BYTES, type Blocks, inBlocks, peek } from './source.js';

const MARKS = { efbbbf: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' };
const MARK_BYTES = 3;
const CTRL_Z = 0x1a;
/** A byte that UTF-8 never has. */
const DAMAGE = 0xff;

type Converter = (block: Uint8Array, isLast: boolean) => Uint8Array;

export const utf8Of = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Damaged text stays invalid, so that the reader, which counts lines, reports it. */
function upToDamage(text: string, damageAt: number): Uint8Array {
  return damageAt < 0 ? utf8Of(text) : concatBytes(utf8Of(text.slice(0, damageAt)), Uint8Array.of(DAMAGE));
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding, { ignoreBOM: true });
  } catch {
    const known = 'windows-1252, macintosh, shift_jis, gbk or utf-16le';
    throw new MerkleError('bad-usage', `There is no encoding ${quote(encoding, 40)}: use a name such as ${known}.`, {
      details: { option: 'encoding' },
    });
  }
}

function fromUtf16(encoding: string): Converter {
  const decoder = decoderFor(encoding);
  const highByte = encoding === 'utf-16be' ? 0 : 1;
  let held: Uint8Array = new Uint8Array(0);
  return (block: Uint8Array, isLast: boolean): Uint8Array => {
    // A tool that knows no UTF-16 ends it with a Ctrl-Z of one byte.
    if (isLast) return upToDamage('', held.length > (held[0] === CTRL_Z ? 1 : 0) ? 0 : -1);
    const bytes = concatBytes(held, block);
    let end = bytes.length & ~1;
    const endsInHalfPair = (bytes[end - 2 + highByte] & 0xfc) === 0xd8;
    if (endsInHalfPair) end -= 2;
    held = bytes.subarray(end);
    const text = decoder.decode(bytes.subarray(0, end));
    // The decoder puts U+FFFD for half of a character, but the file may also have that very character.
    let damageAt = text.indexOf('\ufffd');
    while (bytes[2 * damageAt + highByte] === 0xff) damageAt = text.indexOf('\ufffd', damageAt + 1);
    return upToDamage(text, damageAt);
  };
}

function fromCodePage(encoding: string): Converter {
  const decoder = decoderFor(encoding);
  return (block: Uint8Array, isLast: boolean): Uint8Array => {
    // Unless it streams, some versions of Node take windows-1252 for Latin-1.
    const text = decoder.decode(block, { stream: true }) + (isLast ? decoder.decode() : '');
    return upToDamage(text, text.indexOf('\ufffd'));
  };
}

async function* converted(blocks: Blocks, convert: Converter): Blocks {
  for await (const block of blocks) yield* inBlocks(convert(block, false));
  yield convert(new Uint8Array(0), true);
}

/** Without the Ctrl-Z with which DOS, and `copy a+b` to this day, marks the end of a file. */
async function* beforeEndMark(blocks: Blocks): Blocks {
  let held = 0;
  for await (const block of blocks) {
    const end = block.findLastIndex((byte) => byte !== CTRL_Z) + 1;
    for (; end > 0 && held > 0; held -= Math.min(held, BLOCK_BYTES)) {
      yield new Uint8Array(Math.min(held, BLOCK_BYTES)).fill(CTRL_Z);
    }
    held += block.length - end;
    yield block.subarray(0, end);
  }
}

/** A byte-order mark knows better than `stated`. It stays, as U+FEFF, which trimming removes. */
export async function* asUtf8(unread: Blocks, stated: string = 'utf-8'): Blocks {
  const unmarked = decoderFor(stated).encoding;
  const [start, blocks] = await peek(unread, MARK_BYTES);
  const encoding = Object.entries(MARKS).find(([mark]) => toHex(start).startsWith(mark))?.[1] ?? unmarked;
  // In UTF-16 the byte of Ctrl-Z may be half of a character, and Node's Shift JIS turns it into another.
  if (encoding.startsWith('utf-16')) yield* beforeEndMark(converted(blocks, fromUtf16(encoding)));
  else if (encoding === 'utf-8') yield* beforeEndMark(blocks);
  else yield* converted(beforeEndMark(blocks), fromCodePage(encoding));
}
