// Reads canonical msgpack and nothing else. The schema asks for each part, so input cannot choose the depth or type.
import { checkLimit, refuse } from './fault.js';

/** A type whose header holds a number: an integer's value, or a length. */
export interface Family {
  name: string;
  /** Numbers below `shortCount` are added to `shortTag`. */
  shortTag: number;
  shortCount: number;
  /** From `longTag` up, each tag is followed by the number, in the next of these widths. */
  longTag: number;
  widths: number[];
}

export const UINT: Family = {
  name: 'an unsigned integer',
  shortTag: 0,
  shortCount: 128,
  longTag: 0xcc,
  widths: [1, 2, 4, 8],
};
export const BIN: Family = { name: 'bytes', shortTag: 0, shortCount: 0, longTag: 0xc4, widths: [1, 2, 4] };
export const STR: Family = { name: 'a string', shortTag: 0xa0, shortCount: 32, longTag: 0xd9, widths: [1, 2, 4] };
export const ARRAY: Family = { name: 'an array', shortTag: 0x90, shortCount: 16, longTag: 0xdc, widths: [2, 4] };
export const MAP: Family = { name: 'a map', shortTag: 0x80, shortCount: 16, longTag: 0xde, widths: [2, 4] };

export const NIL = 0xc0;
export const FALSE = 0xc2;
export const TRUE = 0xc3;

function familyOf(tag: number): Family | undefined {
  return [UINT, BIN, STR, ARRAY, MAP].find(
    ({ shortTag, shortCount, longTag, widths }) =>
      (tag >= shortTag && tag < shortTag + shortCount) || (tag >= longTag && tag < longTag + widths.length),
  );
}

function describeTag(tag: number): string {
  if (tag === NIL) return 'nil';
  if (tag === FALSE || tag === TRUE) return 'a boolean';
  if (tag === 0xca || tag === 0xcb) return 'a float';
  if (tag >= 0xe0 || (tag >= 0xd0 && tag <= 0xd3)) return 'a signed integer';
  return familyOf(tag)?.name ?? `an extension or unused type (0x${tag.toString(16)})`;
}

export class Reader {
  position = 0;

  constructor(private readonly input: Uint8Array) {}

  get remaining(): number {
    return this.input.length - this.position;
  }

  /** The next bytes, as a view of the input. */
  view(length: number): Uint8Array {
    return this.input.subarray(this.advance(length), this.position);
  }

  /** Passes over a nil if one comes next. */
  skipNil(): boolean {
    const found = this.input[this.position] === NIL;
    if (found) this.position++;
    return found;
  }

  boolean(): boolean {
    const tag = this.input[this.advance(1)];
    if (tag !== FALSE && tag !== TRUE) refuse('wrong-type', `must be a boolean, not ${describeTag(tag)}`);
    return tag === TRUE;
  }

  /** The number in a header: a bigint only when it takes eight bytes. */
  header({ name, shortTag, shortCount, longTag, widths }: Family): number | bigint {
    const tag = this.input[this.advance(1)];
    if (tag >= shortTag && tag < shortTag + shortCount) return tag - shortTag;
    const form = tag - longTag;
    if (form < 0 || form >= widths.length) refuse('wrong-type', `must be ${name}, not ${describeTag(tag)}`);
    const value =
      widths[form] === 8
        ? (BigInt(this.bigEndian(4)) << 32n) | BigInt(this.bigEndian(4))
        : this.bigEndian(widths[form]);
    const least = form === 0 ? shortCount : 256 ** widths[form - 1];
    if (value < least) refuse('non-canonical', 'is not written in its shortest form');
    return value;
  }

  /** A length that is within `max`, and that the rest of the input can hold at one byte for each. */
  length(family: Family, max: number, unit: string): number {
    const length = Number(this.header(family));
    checkLimit(length, max, unit);
    if (length > this.remaining) refuse('truncated', `claims ${length} ${unit}, but the input ends too soon`);
    return length;
  }

  private bigEndian(width: number): number {
    let value = 0;
    for (let at = this.advance(width); at < this.position; at++) value = value * 256 + this.input[at];
    return value;
  }

  private advance(length: number): number {
    if (length > this.remaining) refuse('truncated', `is cut short: the input ends after ${this.input.length} bytes`);
    this.position += length;
    return this.position - length;
  }
}
