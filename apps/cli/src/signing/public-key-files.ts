// Public keys in files: JSON that names the scheme or, for lms, the PEM, DER and raw bytes that other tools exchange.
import { MerkleError } from '@x/hash';
import { parseJson } from '../io/json-file.js';
import { type Content, MAX_SHORT_TEXT_BYTES, pastLimit } from '../io/source.js';
import { wholeAsUtf8 } from '../io/unicode.js';
import {
  loadScheme,
  type NamedScheme,
  PUBLIC_KEY_FILE,
  publicKeyIn,
  publicKeyLines,
  refuseTerminal,
  schemeOf,
} from './signature-files.js';
import { STANDARD_SCHEME } from './table.js';

export const PUBLIC_KEY_MAKER = 'merkle inspect KEY --public-key';
/** With some room, so that a key with a stray line end after it is refused as a key. */
const MOST_BINARY_BYTES = 128;

export interface NamedKey extends NamedScheme {
  publicKey: unknown;
}

export interface KeyFormOptions {
  pem?: boolean;
  raw?: boolean;
}

export type KeyForm = 'JSON' | 'PEM' | 'DER' | 'raw';

export function keyFormOf({ bytes }: Content): KeyForm {
  if (bytes.length <= MOST_BINARY_BYTES) {
    if (bytes.subarray(0, 3).equals(Buffer.alloc(3))) return 'raw';
    if (bytes[0] === 0x30 && bytes[1] === bytes.length - 2 && bytes[2] === 0x30) return 'DER';
  }
  // No line of JSON begins so.
  const start = wholeAsUtf8(bytes.subarray(0, 2 ** 16)).toString();
  return /^\ufeff?[ \t]*-----BEGIN /m.test(start) ? 'PEM' : 'JSON';
}

export async function parsePublicKey(content: Content): Promise<NamedKey> {
  const form = keyFormOf(content);
  const file = form === 'JSON' ? parseJson(content, PUBLIC_KEY_MAKER) : undefined;
  file?.formatAmong(PUBLIC_KEY_FILE);
  const named = await (file ? schemeOf(file) : loadScheme(STANDARD_SCHEME));
  const { bytes, name } = content;
  if (!file && bytes.length > MAX_SHORT_TEXT_BYTES) throw pastLimit(name, MAX_SHORT_TEXT_BYTES, 'give a public key');
  let publicKey = file ? publicKeyIn(file, named) : bytes;
  try {
    if (form === 'PEM') publicKey = named.scheme.standardForms?.fromPem(wholeAsUtf8(bytes).toString());
    if (form === 'DER') {
      const pem = `-----BEGIN PUBLIC KEY-----\n${bytes.toString('base64')}\n-----END PUBLIC KEY-----`;
      publicKey = named.scheme.standardForms?.fromPem(pem);
    }
    // A damaged key is a bad file, and says nothing of a signature.
    named.scheme.describePublicKey(publicKey);
  } catch (error) {
    if (!(error instanceof MerkleError)) throw error;
    throw new MerkleError('bad-file', `${name}: ${error.message}`);
  }
  return { ...named, publicKey };
}

/** Settles the form before any key is made. `path` is where it will go, or `-`. */
export function publicKeyWriter(
  named: NamedScheme,
  { pem, raw }: KeyFormOptions,
  path: string,
): (publicKey: unknown) => string | Uint8Array {
  const { standardForms } = named.scheme;
  if (pem && raw) throw new MerkleError('bad-usage', 'A public key has one form: give --pem or --raw.');
  if (!standardForms && (pem || raw)) {
    const flag = pem ? '--pem' : '--raw';
    throw new MerkleError(
      'bad-usage',
      `${flag} is for the scheme ${STANDARD_SCHEME}, not ${named.name}: leave it out.`,
    );
  }
  if (raw) {
    refuseTerminal('A raw key', path, 'name a file for it');
    return (publicKey) => publicKey as Uint8Array;
  }
  if (standardForms && (pem || /\.pem$/i.test(path)))
    return (publicKey) => standardForms.toPem(publicKey as Uint8Array);
  return (publicKey) => `${publicKeyLines(named, publicKey).join('\n')}\n`;
}
