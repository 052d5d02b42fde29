// Tells the form of a key or a signature from its first bytes, since other tools name their files as they please.
import { MerkleError } from '@x/hash';
import { fromBase64, toBytes } from '@x/hash/internal';
import { decodeText, describeDer, parseHex } from '@x/hash/text';

type BinaryForm = 'raw' | 'DER';
export type FileForm = 'JSON' | 'msgpack' | 'PEM' | BinaryForm | `${BinaryForm} in ${'hex' | 'base64'}`;

const START_BYTES = 2 ** 16;
const MAX_TEXT_BYTES = 4 * 2 ** 20;
/** With some room, so that a key with a stray line end after it is refused as a key. */
const MOST_KEY_BYTES = 128;
/** Whole groups of digits: enough to tell a binary form, and more than a key has. */
const [LEAST_DIGITS, FIRST_DIGITS] = [48, 264];

function parseBase64(digits: string): Uint8Array | undefined {
  try {
    return fromBase64(digits.replaceAll('-', '+').replaceAll('_', '/'));
  } catch {
    return undefined;
  }
}

const NOTATIONS = { hex: parseHex, base64: parseBase64 };

/** A small msgpack map begins with a byte that no text begins with, and a long string of bytes with its own length. */
function isMsgpack(bytes: Uint8Array): boolean {
  if (bytes[0] !== 0xc5 && bytes[0] !== 0xc6) return bytes[0] >> 4 === 8;
  const headSize = bytes[0] === 0xc5 ? 3 : 5;
  return bytes.subarray(1, headSize).reduce((length, byte) => length * 256 + byte, 0) === bytes.length - headSize;
}

function binaryFormOf(bytes: Uint8Array): BinaryForm | undefined {
  if (describeDer(bytes)) return 'DER';
  // One of the first three words of an LMS key or signature is a small type code. Text has no three zeros in a row.
  return bytes.subarray(0, 10).some((byte, at) => byte + bytes[at + 1] + bytes[at + 2] === 0) ? 'raw' : undefined;
}

/** Comments around PEM may be in any encoding, and the start of a file may end inside a character. */
const looseText = (bytes: Uint8Array): string => decodeText(bytes) ?? new TextDecoder().decode(bytes);
const digitsOf = (text: string): string => text.replace(/^\s*0x|[\s:]/gi, '');

/** Which form a file has, and whether that is a form of keys. Anything unknown counts as JSON. */
export function identify(content: Uint8Array | string): { form: FileForm; isKey: boolean } {
  const bytes = toBytes(content);
  const found = (form: FileForm, { length }: Uint8Array): { form: FileForm; isKey: boolean } => ({
    form,
    isKey: /PEM|DER/.test(form) || (form.startsWith('raw') && length <= MOST_KEY_BYTES),
  });
  const binary = isMsgpack(bytes) ? 'msgpack' : binaryFormOf(bytes);
  if (binary) return found(binary, bytes);
  const text = looseText(bytes.subarray(0, START_BYTES));
  // No line of JSON begins so.
  if (/^[ \t]*-----BEGIN /m.test(text)) return found('PEM', bytes);
  const digits = digitsOf(text).slice(0, FIRST_DIGITS);
  for (const notation of digits.length < LEAST_DIGITS ? [] : (['hex', 'base64'] as const)) {
    const start = NOTATIONS[notation](digits) ?? NOTATIONS[notation](digits.slice(0, LEAST_DIGITS));
    const inner = start && binaryFormOf(start);
    if (inner) return found(`${inner} in ${notation}`, start);
  }
  return found('JSON', bytes);
}

/** The text of PEM, or the bytes of any other form but JSON. */
export function contentOf(content: Uint8Array | string, form: FileForm, name: string): Uint8Array | string {
  const bytes = toBytes(content);
  const notation = form.split(' in ')[1] as keyof typeof NOTATIONS | undefined;
  if (!notation && form !== 'PEM') return new Uint8Array(bytes);
  if (bytes.length > MAX_TEXT_BYTES) {
    const limit = `${MAX_TEXT_BYTES / 2 ** 20} MiB`;
    throw new MerkleError('too-large', `${name} is past the limit of ${limit}: give a public key or a signature.`, {
      details: { file: name, size: bytes.length, limit: MAX_TEXT_BYTES },
    });
  }
  const decoded = notation ? NOTATIONS[notation](digitsOf(looseText(bytes))) : looseText(bytes);
  if (decoded) return decoded;
  throw new MerkleError('bad-file', `The ${notation} in ${name} is damaged or cut short: get the file again.`, {
    details: { file: name },
  });
}
