import { fromHex, toHex } from '@x/hash';
import { isBytes, toBytes } from '@x/hash/internal';
import { type Codec, codecOf, type Limit, MAX_HEADER_SIZE, maxOf, type Schema, sizeOption } from './codec.js';
import { checkLimit, refuse, refuseType } from './fault.js';
import { BIN, type Reader, STR } from './reader.js';

function takeBoolean(input: unknown): boolean {
  return typeof input === 'boolean' ? input : refuseType('a boolean', input);
}

export const boolean: Codec<boolean> = /* @__PURE__ */ codecOf<boolean>({
  take: takeBoolean,
  zero: () => false,
  read: (reader) => reader.boolean(),
  fromJSON: takeBoolean,
  isZero: (value) => !value,
  toWire: (value) => value,
  toJSON: (value) => value,
  maxSize: () => 1,
});

function parseHex(json: unknown, max: number): Uint8Array {
  if (typeof json !== 'string') refuseType('bytes in hex', json);
  checkLimit(Math.floor(json.length / 2) - Number(/^0x/i.test(json)), max, 'bytes');
  try {
    return fromHex(json);
  } catch {
    refuse('invalid-value', 'must be hex, with two digits for each byte');
  }
}

function bytesSchema(least: number, max: number): Schema<Uint8Array> {
  const sized = (value: Uint8Array): Uint8Array => {
    checkLimit(value.length, max, 'bytes');
    if (value.length < least) refuse('invalid-value', `must have ${least} bytes, not ${value.length}`);
    return value;
  };
  return {
    take: (input) => (isBytes(input) ? sized(input) : refuseType('a Uint8Array', input)),
    zero: () => new Uint8Array(least),
    // Not `slice`, which shares memory when the input is one of Node's buffers.
    read: (reader) => new Uint8Array(sized(reader.view(reader.length(BIN, max, 'bytes')))),
    fromJSON: (json) => sized(parseHex(json, max)),
    isZero: (value) => value.length === least && value.every((byte) => byte === 0),
    toWire: (value) => value,
    toJSON: toHex,
    maxSize: (value) => MAX_HEADER_SIZE + value.length,
  };
}

/** Bytes of any length up to `max`. They count as zero only when empty. */
export function bytes(limit?: Limit): Codec<Uint8Array> {
  return codecOf(bytesSchema(0, maxOf(limit)));
}

/** Exactly `size` bytes. They count as zero when every one is. */
export function fixedBytes(size: number): Codec<Uint8Array> {
  return codecOf(bytesSchema(sizeOption('the size', size), size));
}

let decoder: InstanceType<typeof TextDecoder> | undefined;

export function readString(reader: Reader, max: number): string {
  const encoded = reader.view(reader.length(STR, max, 'bytes'));
  // A byte order mark that was dropped would not be written back.
  decoder ??= new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  try {
    return decoder.decode(encoded);
  } catch {
    refuse('invalid-value', 'holds text that is not UTF-8');
  }
}

/** Orders text by its UTF-8, which past U+D7FF is not the order of `<`. */
export function compareStrings(left: string, right: string): number {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1);
}

export function hasUtf8Form(text: string): boolean {
  return !/\p{Surrogate}/u.test(text);
}

export function maxStringSize(text: string): number {
  return MAX_HEADER_SIZE + 3 * text.length;
}

/** Text of up to `max` bytes of UTF-8. */
export function string(limit?: Limit): Codec<string> {
  const max = maxOf(limit);
  const take = (input: unknown): string => {
    if (typeof input !== 'string') refuseType('a string', input);
    if (!hasUtf8Form(input)) refuse('invalid-value', 'has a lone surrogate, and so no UTF-8 form');
    if (3 * input.length > max) checkLimit(toBytes(input).length, max, 'bytes');
    return input;
  };
  return codecOf<string>({
    take,
    zero: () => '',
    read: (reader) => readString(reader, max),
    fromJSON: take,
    isZero: (value) => value === '',
    toWire: (value) => value,
    toJSON: (value) => value,
    maxSize: maxStringSize,
    asKey: { compare: compareStrings, parse: take },
  });
}
