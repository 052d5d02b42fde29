// Writes canonical msgpack. A general packer shares its extensions and its buffer with the whole application, which
// could then change bytes that are hashed and signed.
import { isBytes, toBytes } from '@x/hash/internal';
import { ARRAY, BIN, FALSE, type Family, MAP, NIL, STR, TRUE, UINT } from './reader.js';

/** A value as msgpack sees it. A `Map` keeps its order, which an object with keys such as "0" does not. */
export type Wire = null | boolean | number | bigint | string | Uint8Array | Wire[] | Map<Wire, Wire>;

class Writer {
  position = 0;

  constructor(private readonly output: Uint8Array) {}

  write(wire: Wire): void {
    if (wire === null) this.byte(NIL);
    else if (typeof wire === 'boolean') this.byte(wire ? TRUE : FALSE);
    else if (typeof wire === 'string') this.text(wire);
    else if (typeof wire !== 'object') this.header(UINT, wire);
    else if (isBytes(wire)) this.bytes(BIN, wire);
    else if (Array.isArray(wire)) {
      this.header(ARRAY, wire.length);
      for (const element of wire) this.write(element);
    } else {
      this.header(MAP, wire.size);
      for (const [key, value] of wire) {
        this.write(key);
        this.write(value);
      }
    }
  }

  private text(text: string): void {
    // Keys are short and in ASCII, and for those a loop is several times as fast as an encoder.
    if (text.length < STR.shortCount && /^[ -~]*$/.test(text)) {
      this.header(STR, text.length);
      for (let at = 0; at < text.length; at++) this.byte(text.charCodeAt(at));
    } else this.bytes(STR, toBytes(text));
  }

  private bytes(family: Family, bytes: Uint8Array): void {
    this.header(family, bytes.length);
    this.output.set(bytes, this.position);
    this.position += bytes.length;
  }

  /** In the shortest form that holds the number. */
  private header({ shortTag, shortCount, longTag, widths }: Family, value: number | bigint): void {
    if (value < shortCount) {
      this.byte(shortTag + Number(value));
      return;
    }
    let form = 0;
    while (form < widths.length - 1 && value >= 256 ** widths[form]) form++;
    this.byte(longTag + form);
    if (widths[form] === 8) {
      this.bigEndian(4, Number(BigInt(value) >> 32n));
      this.bigEndian(4, Number(BigInt.asUintN(32, BigInt(value))));
    } else this.bigEndian(widths[form], Number(value));
  }

  private bigEndian(width: number, value: number): void {
    for (let shift = 8 * (width - 1); shift >= 0; shift -= 8) this.byte(value >>> shift);
  }

  private byte(value: number): void {
    this.output[this.position++] = value;
  }
}

export function pack(wire: Wire, maxSize: number): Uint8Array {
  const room = new Uint8Array(maxSize);
  const writer = new Writer(room);
  writer.write(wire);
  const packed = room.slice(0, writer.position);
  // Private keys pass through here.
  room.fill(0, 0, writer.position);
  return packed;
}
