// Each value has one spelling, and the readers here give `undefined` for any other.
import { type Input, MerkleError } from '@x/hash';
import { describeValue, fromBase64, isBytes, toBytes } from '@x/hash/internal';

/** Room for a hundred post-quantum cosignatures, three times over. */
export const MAX_NOTE_BYTES = 2 ** 20;
export const HASH_BYTES = 32;

const IN_UTF_16 = ' (it seems to be in UTF-16)';
const EXACTLY = { fatal: true, ignoreBOM: true };
const BASE64 = /^[A-Za-z0-9+/]*(?:[AQgw]==|[AEIMQUYcgkosw048]=)?$/;

/** For hashes, keys and signatures, which are short enough to be the arguments of one call. */
export const toBase64 = (bytes: Uint8Array): string => btoa(Reflect.apply(String.fromCharCode, undefined, bytes));

export function readBase64(text: string): Uint8Array | undefined {
  return text.length % 4 === 0 && BASE64.test(text) ? fromBase64(text) : undefined;
}

export function readHash(text: string): Uint8Array | undefined {
  const bytes = readBase64(text);
  return bytes?.length === HASH_BYTES ? bytes : undefined;
}

export function readDecimal(text: string): number | undefined {
  return /^(?:0|[1-9]\d*)$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : undefined;
}

/** Other people's text, for a message. */
export const shown = (text: string): string => JSON.stringify(text.length > 120 ? `${text.slice(0, 120)}…` : text);

/** The end of a refusal, for a text that looks saved again rather than forged. */
export function spacingIn(text: string): string {
  if (text.includes('\0')) return IN_UTF_16;
  if (/^[\ufeff\r\n]./s.test(text)) return ' (it begins with a blank line or a byte-order mark)';
  return /[ \t\r]\n/.test(text) ? ' (a line ends in white space, which an editor may have added)' : '';
}

/** The exact text of a note or a receipt, with any leading U+FEFF. Throws `invalid-note` or `invalid-receipt`. */
export function textOf(input: Input, kind: 'note' | 'receipt'): string {
  const refusal = (problem: string): MerkleError => new MerkleError(`invalid-${kind}`, `The ${kind} ${problem}.`);
  if (typeof input !== 'string' && !isBytes(input)) throw refusal(`must be text or bytes, not ${describeValue(input)}`);
  try {
    // No character is less than a byte, so a long string is refused before it is encoded.
    const bytes = input.length > MAX_NOTE_BYTES ? undefined : toBytes(input);
    if (bytes && bytes.length <= MAX_NOTE_BYTES) return new TextDecoder('utf-8', EXACTLY).decode(bytes);
  } catch {
    throw refusal(`is not valid UTF-8${isBytes(input) && input.includes(0) ? IN_UTF_16 : ''}`);
  }
  throw refusal('is past the limit of 1 MiB');
}
