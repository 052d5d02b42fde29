// Reads the fields of an object from outside: ours, algosdk's or algod's. Their names differ in letter case alone.
import { MerkleError } from '@x/hash';
import { describeValue, fromBase64, isBytes, parseExactJson } from '@x/hash/internal';

/** A state proof of 640 reveals takes about 4 MB as base64. */
const MAX_TEXT_LENGTH = 16 * 2 ** 20;
const MAX_JSON_PARTS = 10_000;

function bytesOfBase64(text: string): Uint8Array | undefined {
  try {
    return fromBase64(text);
  } catch {
    return undefined;
  }
}

/** Whether the text has more commas, brackets and escapes than any answer: these are what cost a parser memory. */
function isCrowded(text: string): boolean {
  const part = /[,[{]|\\[^/]/g;
  for (let count = 0; count <= MAX_JSON_PARTS; count++) if (!part.test(text)) return false;
  return true;
}

export class Fields {
  readonly #entries: [string, unknown][];
  readonly #code: string;
  readonly #subject: string;

  /** Errors have this `code`, and call the object `subject`. */
  constructor(source: unknown, code: string, subject: string) {
    this.#code = code;
    this.#subject = subject;
    if (typeof source !== 'object' || source === null || Array.isArray(source) || isBytes(source)) {
      this.refuse(`it must be an object, not ${isBytes(source) ? 'bytes' : describeValue(source)}`);
    }
    this.#entries = Object.entries(source).filter(([, value]) => value !== undefined);
  }

  /** Also takes JSON text. Its numbers are kept as strings of digits, since `JSON.parse` rounds those past 2^53. */
  static parse(source: unknown, code: string, subject: string): Fields {
    if (typeof source !== 'string') return new Fields(source, code, subject);
    if (source.length > MAX_TEXT_LENGTH || isCrowded(source)) {
      const limits = `${MAX_TEXT_LENGTH / 2 ** 20} MiB or ${MAX_JSON_PARTS} items`;
      throw new MerkleError('too-large', `Cannot read ${subject}: it is past the limit of ${limits}.`, {
        details: { size: source.length, limit: MAX_TEXT_LENGTH, itemLimit: MAX_JSON_PARTS },
      });
    }
    let parsed: unknown;
    try {
      parsed = parseExactJson(source.trim());
    } catch (cause) {
      throw new MerkleError(code, `Cannot read ${subject}: it is not JSON, or has been cut short.`, { cause });
    }
    return new Fields(parsed, code, subject);
  }

  refuse(reason: string, field?: string): never {
    throw new MerkleError(this.#code, `Cannot read ${this.#subject}: ${reason}.`, { details: { field, reason } });
  }

  /** The field with one of these names, or `undefined`. */
  find(...names: string[]): unknown {
    const wanted = names.map((name) => name.toLowerCase());
    const found = this.#entries.filter(([name]) => wanted.includes(name.toLowerCase()));
    if (found.length > 1) this.refuse(`${names[0]} is given twice`, names[0]);
    return found[0]?.[1];
  }

  uint64(...names: string[]): bigint {
    const value = this.#require(names);
    const isWhole = typeof value === 'string' ? /^\d{1,20}$/.test(value) : Number.isSafeInteger(value);
    const whole = isWhole ? BigInt(value as string | number) : value;
    if (typeof whole === 'bigint' && BigInt.asUintN(64, whole) === whole) return whole;
    const isRounded = typeof value === 'number' && value >= 2 ** 53;
    this.refuse(
      `${names[0]} ${isRounded ? 'may have been rounded: pass a bigint' : 'must be from 0 to 2^64 - 1'}`,
      names[0],
    );
  }

  /** A copy of bytes, which may be given in base64. */
  bytes(name: string, size?: number): Uint8Array {
    const value = this.#require([name]);
    const bytes = isBytes(value) ? new Uint8Array(value) : typeof value === 'string' ? bytesOfBase64(value) : undefined;
    if (!bytes) this.refuse(`${name} must be a Uint8Array or base64`, name);
    if (size !== undefined && bytes.length !== size)
      this.refuse(`${name} must have ${size} bytes, not ${bytes.length}`, name);
    return bytes;
  }

  #require(names: string[]): unknown {
    return this.find(...names) ?? this.refuse(`${names[0]} is missing`, names[0]);
  }
}
