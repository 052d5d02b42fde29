// From JavaScript's values to bytes. `lenient` also takes what @openzeppelin/merkle-tree lets through: a short address
// or bytesN, an odd number of hex digits, any checksum, and whatever BigInt() makes an integer of.
import { concatBytes } from '@x/hash';
import { isBytes, isDetached, toBytes } from '@x/hash/internal';
import { hasHexPrefix, writeDigits } from '../hex.js';
import { refuseValue } from '../refusal.js';
import { ADDRESS_BYTES, checkChecksum } from './address.js';
import { type AbiType, isLeftAligned, widthOf } from './types.js';

/** Writes a value at `start`, where the target holds zeros. */
export type Writer = (value: unknown, target: Uint8Array, start: number) => void;

const NOT_BYTES = 'is not bytes: pass 0x and two hex digits for each, or a Uint8Array';
/** 2^256 has 78 digits. */
const INTEGER = /^(-?\d{1,100}|0x[0-9a-f]{1,100})$/i;

function countBytes(value: unknown, lenient: boolean): number {
  if (hasHexPrefix(value) && (lenient || value.length % 2 === 0)) return (value.length - 1) >> 1;
  return isBytes(value) ? value.length : refuseValue(value, NOT_BYTES);
}

function writeBytes(value: unknown, target: Uint8Array, end: number): void {
  if (isBytes(value)) target.set(value, end - value.length);
  else if (!writeDigits(value as string, 2, target, end)) refuseValue(value, NOT_BYTES);
}

/** The bytes of a `string` or of `bytes`. */
export function readBytes(value: unknown, { type }: AbiType, lenient: boolean): Uint8Array {
  if (type === 'string') {
    if (typeof value !== 'string') refuseValue(value, 'is not a string');
    return lenient ? new TextEncoder().encode(value) : toBytes(value);
  }
  const bytes = new Uint8Array(countBytes(value, lenient));
  writeBytes(value, bytes, bytes.length);
  return bytes;
}

export function readInteger(value: unknown, lenient: boolean): bigint {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'number' && Number.isInteger(value)) {
    if (lenient || Number.isSafeInteger(value)) return BigInt(value);
    refuseValue(value, 'is past 2^53, where a number drops digits: pass a bigint or a string');
  }
  try {
    if (typeof value === 'string' && (lenient || INTEGER.test(value))) return BigInt(value);
  } catch {
    // Refused below, like any other value.
  }
  return refuseValue(value, 'is not a whole number: give it in the smallest unit, as a bigint or in digits');
}

/** The items of a row, a tuple or an array. */
export function readItems(value: unknown, length: number | undefined): ArrayLike<unknown> {
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value && !isDetached(value));
  if (!isList) refuseValue(value, 'is not an array');
  const items = value as ArrayLike<unknown>;
  if (length === undefined || items.length === length) return items;
  return refuseValue(
    value,
    `has ${items.length} ${items.length === 1 ? 'item' : 'items'}, but the types call for ${length}`,
  );
}

/** Amounts mostly come as digits, and this way they leave no garbage. False for any other text, or if it overflows. */
function writeDecimal(text: string, target: Uint8Array, start: number, end: number): boolean {
  let top = end;
  for (let at = 0; at < text.length; ) {
    let carry = 0;
    let scale = 1;
    // A byte times a million still fits 31 bits.
    for (; at < text.length && scale < 1e6; at++, scale *= 10) {
      const digit = text.charCodeAt(at) - 48;
      if (digit < 0 || digit > 9) return false;
      carry = carry * 10 + digit;
    }
    for (let to = end - 1; to >= top || carry > 0; to--, carry >>= 8) {
      if (to < start) return false;
      carry += target[to] * scale;
      target[to] = carry;
      if (to < top) top = to;
    }
  }
  return text.length > 0;
}

function integerWriter(type: AbiType, room: number, lenient: boolean): Writer {
  const [width, isUnsigned] = [widthOf(type), type.type.startsWith('u')];
  const span = 1n << BigInt(8 * width);
  const least = isUnsigned ? 0n : -span / 2n;
  const limit = least + span;
  return (value, target, start) => {
    const end = start + room;
    if (isUnsigned && typeof value === 'string') {
      if (writeDecimal(value, target, end - width, end)) return;
      target.fill(0, start, end);
    }
    const integer = readInteger(value, lenient);
    if (integer < least || integer >= limit) refuseValue(value, `does not fit ${type.type}`);
    writeDigits((integer < 0n ? BigInt.asUintN(8 * room, integer) : integer).toString(16), 0, target, end);
  };
}

function boolWriter(room: number): Writer {
  return (value, target, start) => {
    if (value === true || value === 'true') target[start + room - 1] = 1;
    else if (value !== false && value !== 'false') refuseValue(value, 'is not true or false');
  };
}

function bytesWriter(type: AbiType, room: number, lenient: boolean): Writer {
  const [width, isLeft] = [widthOf(type), isLeftAligned(type)];
  const checksCase = type.type === 'address' && !lenient;
  return (value, target, start) => {
    const length = countBytes(value, lenient);
    if (lenient ? length > width : length !== width)
      refuseValue(value, `has ${length} bytes, but ${type.type} has ${width}`);
    writeBytes(value, target, start + (isLeft ? length : room));
    if (checksCase && typeof value === 'string') checkChecksum(value);
  };
}

function functionWriter(type: AbiType, room: number): Writer {
  const write = bytesWriter(type, room, false);
  return (value, target, start) => {
    const isSplit = typeof value === 'object' && value !== null && 'address' in value && 'selector' in value;
    if (!isSplit) return write(value, target, start);
    const [address, selector] = [value.address, value.selector].map((part) => readBytes(part, type, false));
    if (address.length !== ADDRESS_BYTES) refuseValue(value.address, 'is not an address of 40 hex digits');
    write(concatBytes(address, selector), target, start);
  };
}

/** The writer of a one-word type into `room` bytes: a word, or its width in a packed row. */
export function wordWriter(type: AbiType, room: number, lenient: boolean): Writer {
  if (type.type === 'bool') return boolWriter(room);
  if (type.type === 'function') return functionWriter(type, room);
  return type.type.includes('int') ? integerWriter(type, room, lenient) : bytesWriter(type, room, lenient);
}
