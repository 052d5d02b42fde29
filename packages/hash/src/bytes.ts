import { describeValue, isDetached, MerkleError } from './errors.js';

/** Bytes, or text that stands for its UTF-8. Text is never taken for hex. */
export type Input = Uint8Array | string;

/** Also true of a `Uint8Array` from another realm, such as a frame or a test runner's sandbox. Not of a detached one. */
export function isBytes(value: unknown): value is Uint8Array {
  if (value instanceof Uint8Array && value.length > 0) return true;
  return ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === 'Uint8Array' && !isDetached(value);
}

export function checkBytes(value: unknown): void {
  if (!isBytes(value)) throw new MerkleError('invalid-input', `Expected a Uint8Array, not ${describeValue(value)}.`);
}

export function hasSize(value: unknown, size: number): value is Uint8Array {
  return isBytes(value) && value.length === size;
}

/** Bytes are returned as they are, not copied. */
export function toBytes(input: Input): Uint8Array {
  if (isBytes(input)) return input;
  if (typeof input !== 'string') {
    throw new MerkleError('invalid-input', `Expected a Uint8Array or a string, not ${describeValue(input)}.`);
  }
  // An encoder would put U+FFFD in its place, and different strings would hash alike.
  const surrogate = input.search(/\p{Surrogate}/u);
  if (surrogate >= 0) {
    throw new MerkleError(
      'invalid-input',
      `The string has a lone surrogate at position ${surrogate}, so it has no UTF-8 form. Pass bytes instead.`,
      { details: { position: surrogate } },
    );
  }
  return new TextEncoder().encode(input);
}

export function concatBytes(...parts: Uint8Array[]): Uint8Array {
  for (const part of parts) checkBytes(part);
  return joinBytes(parts);
}

/** `concatBytes` for a list of any length, whose parts are known to be bytes. */
export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    joined.set(part, offset);
    offset += part.length;
  }
  return joined;
}

/** Looks at every byte, wherever the first difference is. */
export function equalBytes(left: Uint8Array, right: Uint8Array): boolean {
  checkBytes(left);
  checkBytes(right);
  if (left.length !== right.length) return false;
  let difference = 0;
  for (let at = 0; at < left.length; at++) difference |= left[at] ^ right[at];
  return difference === 0;
}

/** Orders two runs of `size` bytes in one buffer, as big-endian numbers. */
export function compareAt(bytes: Uint8Array, left: number, right: number, size: number): number {
  for (let at = 0; at < size; at++) {
    const difference = bytes[left + at] - bytes[right + at];
    if (difference !== 0) return difference;
  }
  return 0;
}

/** For copying and nothing else: a word's value depends on the host's byte order. */
export const wordsOf = (bytes: Uint8Array): Int32Array =>
  new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);

/** Copies item `from` of `source` to item `to` of `target`. For a digest, this loop is quicker than a view and `set`. */
export function copyItem(target: Int32Array, to: number, source: Int32Array, from: number, width: number): void {
  for (let word = 0; word < width; word++) target[to * width + word] = source[from * width + word];
}

/** Twice this is just under the longest string of V8. */
const MOST_HEX_BYTES = 2 ** 28 - 16;
const HEX_DIGITS = '0123456789abcdef';
/** Up to here, passing digits as arguments is quicker than a decoder. */
const SHORT_HEX_BYTES = 64;

function writeHex<Digits extends number[] | Uint8Array>(bytes: Uint8Array, digits: Digits): Digits {
  for (let at = 0; at < bytes.length; at++) {
    digits[2 * at] = HEX_DIGITS.charCodeAt(bytes[at] >> 4);
    digits[2 * at + 1] = HEX_DIGITS.charCodeAt(bytes[at] & 15);
  }
  return digits;
}

export function toHex(bytes: Uint8Array): string {
  checkBytes(bytes);
  if (bytes.length > MOST_HEX_BYTES) {
    throw new MerkleError(
      'too-large',
      `The hex of ${bytes.length} bytes is too long for a string. Convert it in parts.`,
      { details: { size: bytes.length } },
    );
  }
  // A string that is joined pair by pair keeps an object for each byte.
  if (bytes.length <= SHORT_HEX_BYTES) return String.fromCharCode(...writeHex(bytes, Array(2 * bytes.length)));
  const digits = writeHex(bytes, new Uint8Array(2 * bytes.length));
  const text = new TextDecoder().decode(digits);
  // The bytes may be a secret.
  digits.fill(0);
  return text;
}

/** Throws the platform's own error for text that is not base64. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}

/** Takes either letter case, with or without `0x`. */
export function fromHex(text: string): Uint8Array {
  if (typeof text !== 'string') throw new MerkleError('invalid-hex', `Expected hex, not ${describeValue(text)}.`);
  const start = /^0x/i.test(text) ? 2 : 0;
  const stray = text.slice(start).search(/[^0-9a-f]/i);
  if (stray >= 0)
    throw new MerkleError('invalid-hex', `Character ${start + stray + 1} is not a hex digit.`, {
      details: { position: start + stray },
    });
  if (text.length % 2 !== 0) {
    throw new MerkleError('invalid-hex', `Hex needs two digits for each byte, but has ${text.length - start}.`, {
      details: { size: text.length - start },
    });
  }
  // Bit 6 is set in letters, whose low bits count from 1.
  const digit = (at: number): number => (text.charCodeAt(at) & 15) + (text.charCodeAt(at) >> 6) * 9;
  const bytes = new Uint8Array((text.length - start) / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = digit(start + 2 * at) * 16 + digit(start + 2 * at + 1);
  return bytes;
}
