// The one reader and writer of the command's JSON files.
import { isAscii, isUtf8, transcode } from 'node:buffer';
import type { Codec } from '@x/codec';
import { MerkleError } from '@x/hash';
import { parseExactJson } from '@x/hash/internal';
import { SLICE_LENGTH, slicesOf } from './slices.js';
import { BLOCK_BYTES, type Content, readWhole } from './source.js';
import { escapeControls, quote } from './terminal.js';
import { wholeAsUtf8 } from './unicode.js';

const TOO_LARGE_REMEDY = 'if it is a proof, prove fewer values at once';
// Parsing takes far more memory for `[[[[` or `{},{},` than the text does, so these are counted first.
const MAX_JSON_PARTS = 4_000_000;
// V8 hashes a longer name by its length alone, so that each is compared with all before it.
const MAX_NAME_BYTES = 16_383;
const MAX_LONG_NAMES = 100;
const LEAST_BARE_HEX = 64;
/** Half of a character, which no text that is written holds. */
const STAND_IN = '\ud800';

export interface FileFormat {
  format: string;
  version: number;
}

/** Takes either case, with or without `0x`. */
export function parseHex(text: unknown): Buffer | undefined {
  if (typeof text !== 'string') return undefined;
  const digits = text.trim().replace(/^0x/i, '');
  return digits.length % 2 === 0 && !/[^0-9a-f]/i.test(digits) ? Buffer.from(digits, 'hex') : undefined;
}

/** A value from a JSON file. It knows its place, so that an error can name the field. */
export class Field {
  constructor(
    readonly value: unknown,
    private readonly file: string,
    private readonly place: string = '',
  ) {}

  get(key: string): Field {
    const { value } = this;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) this.refuse('an object');
    const found = Object.hasOwn(value, key) ? (value as Record<string, unknown>)[key] : undefined;
    return new Field(found, this.file, this.place ? `${this.place}.${key}` : key);
  }

  optional(key: string): Field | undefined {
    const field = this.get(key);
    return field.value === undefined ? undefined : field;
  }

  /** Another value in this field's place, such as what it was converted to. */
  with(value: unknown): Field {
    return new Field(value, this.file, this.place);
  }

  items(): Field[] {
    if (!Array.isArray(this.value)) this.refuse('a list');
    return this.value.map((item, index) => new Field(item, this.file, `${this.place}[${index}]`));
  }

  text(): string {
    if (typeof this.value !== 'string' || /\p{Surrogate}/u.test(this.value)) this.refuse('text');
    return this.value;
  }

  count(): number {
    const { value } = this;
    return typeof value === 'number' && Number.isSafeInteger(value) && value >= 0
      ? value
      : this.refuse('a whole number');
  }

  bytes(): Buffer {
    return parseHex(this.value) ?? this.refuse('bytes in hex');
  }

  decode<Value>(codec: Codec<Value>): Value {
    if (this.value === undefined) this.refuse('an object');
    try {
      return codec.fromJSON(this.value);
    } catch (error) {
      // The codec names the field from its own top down.
      const fault = (error as Error).message.replace(/^Cannot decode JSON: (the value)?/, (_, whole) =>
        whole ? '' : '.',
      );
      throw new MerkleError('bad-file', `In ${this.file}, ${this.place || 'the content'}${fault}`);
    }
  }

  /** Names this field in any refusal of `reader`. */
  read<Value>(reader: (value: unknown) => Value): Value {
    try {
      return reader(this.value);
    } catch (error) {
      if (!(error instanceof MerkleError)) throw error;
      throw new MerkleError('bad-file', `In ${this.file}, ${this.place}: ${error.message}`);
    }
  }

  oneOf<Choice extends string | number>(...choices: Choice[]): Choice {
    const found = choices.find((choice) => choice === this.value);
    return found ?? this.refuse(choices.map((choice) => JSON.stringify(choice)).join(' or '));
  }

  /** Which of these formats the object names. Any other format or version is refused. */
  formatAmong(...formats: FileFormat[]): FileFormat {
    const names = formats.map(({ format }) => format);
    const known = formats[names.indexOf(this.get('format').oneOf(...names))];
    this.get('version').oneOf(known.version);
    return known;
  }

  refuse(expected: string): never {
    const { value } = this;
    const scalar = typeof value === 'string' ? quote(value, 40) : value instanceof Object ? '' : String(value);
    const found = value === undefined ? ', but it is missing' : scalar && `, not ${scalar}`;
    throw new MerkleError('bad-file', `In ${this.file}, ${this.place || 'the content'} must be ${expected}${found}.`);
  }
}

/** The place of the quote that closes the string opened at `start`. */
function endOfString(bytes: Buffer, start: number): number {
  let at = start + 1;
  while (at < bytes.length && bytes[at] !== 0x22) at += bytes[at] === 0x5c ? 2 : 1;
  return at;
}

export function checkJsonSize({ name, bytes }: Content, remedy: string): void {
  let parts = 0;
  let longNames = 0;
  let stringBytes = 0;
  for (let at = 0; at < bytes.length && parts <= MAX_JSON_PARTS; at++) {
    const byte = bytes[at];
    if (byte === 0x22) {
      const start = at;
      at = endOfString(bytes, start);
      stringBytes = at - start - 1;
    } else if (byte === 0x2c || byte === 0x5b || byte === 0x7b) {
      parts++;
    } else if (byte === 0x3a && stringBytes > MAX_NAME_BYTES && ++longNames > MAX_LONG_NAMES) {
      const limit = `${MAX_LONG_NAMES} field names of over ${MAX_NAME_BYTES} bytes`;
      throw new MerkleError('too-large', `${name} is past the limit of ${limit}: shorten them.`);
    }
  }
  if (parts <= MAX_JSON_PARTS) return;
  throw new MerkleError('too-large', `${name} is past the limit of ${MAX_JSON_PARTS} items: ${remedy}.`);
}

/** Node keeps a long string outside the heap, unless it is decoded from UTF-8. */
function decoded(utf8: Buffer): string {
  if (utf8.length <= BLOCK_BYTES) return utf8.toString();
  return isAscii(utf8) ? utf8.toString('latin1') : transcode(utf8, 'utf8', 'utf16le').toString('utf16le');
}

/** Of hex digits and spaces. A `replace` would hold each run of digits as a string of its own. */
function digitsOf(text: string): string {
  const digits = Buffer.allocUnsafe(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= 0x30 && code <= 0x66) digits[length++] = code;
  }
  return digits.toString('latin1', 0, length);
}

interface JsonOptions {
  /** A file of nothing but hex digits is read as that text. */
  takesBareHex?: boolean;
  /** Numbers are read as the text of their digits, so that none is rounded. */
  keepsDigits?: boolean;
  /** Ends the message for a file that is past a limit. */
  remedy?: string;
}

/** `maker` is the command that writes such a file, for the message when this is something else. */
export function parseJson({ name, bytes: stored }: Content, maker: string, options: JsonOptions = {}): Field {
  const bytes = wholeAsUtf8(stored);
  checkJsonSize({ name, bytes }, options.remedy ?? TOO_LARGE_REMEDY);
  if (!isUtf8(bytes)) throw new MerkleError('bad-file', `${name} is not valid UTF-8 or UTF-16: save it as UTF-8.`);
  const text = decoded(bytes).trim();
  if (options.takesBareHex && text.length >= LEAST_BARE_HEX && !/[^0-9a-f\s]/i.test(text)) {
    return new Field(digitsOf(text), name);
  }
  try {
    return new Field(options.keepsDigits ? parseExactJson(text) : JSON.parse(text), name);
  } catch (error) {
    const cause = text ? (error as Error).message : 'it is empty';
    throw new MerkleError('bad-file', `${name} is not JSON (${cause}): make it with "${maker}".`);
  }
}

export async function readJsonFile(path: string, maker: string, options: JsonOptions = {}): Promise<Field> {
  return parseJson(await readWhole(path, options.remedy ?? TOO_LARGE_REMEDY), maker, options);
}

/** JSON that is safe for a terminal. Escapes make a text up to six times as long, so a long one comes in slices. */
export function* jsonPieces(value: unknown, indent?: number): Iterable<string> {
  const longTexts: string[] = [];
  function setAside(_key: string, item: unknown): unknown {
    if (typeof item !== 'string' || item.length <= SLICE_LENGTH) return item;
    longTexts.push(item);
    return STAND_IN;
  }
  const frame = JSON.stringify(value, setAside, indent);
  for (const [at, part] of (longTexts.length > 0 ? frame.split(JSON.stringify(STAND_IN)) : [frame]).entries()) {
    yield indent ? part.replace(/[^\n]+/g, (line) => escapeControls(line)) : escapeControls(part);
    if (at === longTexts.length) return;
    yield '"';
    for (const slice of slicesOf(longTexts[at])) yield quote(slice).slice(1, -1);
    yield '"';
  }
}

/** A file's text, indented. */
export function* jsonFilePieces(format: FileFormat, content: object): Iterable<string> {
  yield* jsonPieces({ ...format, ...content }, 2);
  yield '\n';
}

/** The same, as lines. */
export function jsonLines(format: FileFormat, content: object): string[] {
  return [...jsonFilePieces(format, content)].join('').trimEnd().split('\n');
}
