// Public keys and signatures in files. Each names its scheme, and holds the JSON form of that scheme's codec.
import { MerkleError } from '@x/hash';
import { type Field, type FileFormat, jsonLines, parseJson } from '../io/json-file.js';
import type { Content } from '../io/source.js';
import type { SignatureScheme } from './scheme/types.js';
import { SIGNATURE_SCHEMES } from './table.js';

export const PUBLIC_KEY_FILE: FileFormat = { format: 'merkle-public-key', version: 1 };
export const SIGNATURE_FILE: FileFormat = { format: 'merkle-signature', version: 1 };
/** By the byte that begins a long string of bytes. */
const MSGPACK_LENGTH_SIZES = new Map([
  [0xc5, 2],
  [0xc6, 4],
]);

/** A scheme, and the name under which files record it. */
export interface NamedScheme {
  name: string;
  scheme: SignatureScheme;
}

export async function loadScheme(name: string): Promise<NamedScheme> {
  return { name, scheme: await SIGNATURE_SCHEMES[name].load() };
}

export function schemeOf(file: Field): Promise<NamedScheme> {
  return loadScheme(file.get('scheme').oneOf(...Object.keys(SIGNATURE_SCHEMES)));
}

export function publicKeyLines({ name, scheme }: NamedScheme, publicKey: unknown): string[] {
  return jsonLines(PUBLIC_KEY_FILE, { scheme: name, publicKey: scheme.publicKey.toJSON(publicKey) });
}

export function publicKeyIn(file: Field, { scheme }: NamedScheme): unknown {
  return file.get('publicKey').decode(scheme.publicKey);
}

export function signatureLines({ name, scheme }: NamedScheme, signature: unknown): string[] {
  return jsonLines(SIGNATURE_FILE, { scheme: name, signature: scheme.signature.toJSON(signature) });
}

/** `what` is about to be written to `path`, or to standard output for `-`. */
export function refuseTerminal(what: string, path: string, remedy: string): void {
  if (path !== '-' || !process.stdout.isTTY) return;
  throw new MerkleError('bad-usage', `${what} is not text, and this is a terminal: ${remedy}.`);
}

/** A small msgpack map begins with a byte that no text begins with, and a string of bytes with its own length. */
function isMsgpack(bytes: Buffer): boolean {
  const lengthSize = MSGPACK_LENGTH_SIZES.get(bytes[0]);
  if (!lengthSize) return bytes[0] >> 4 === 8;
  return bytes.length > lengthSize && bytes.readUIntBE(1, lengthSize) === bytes.length - 1 - lengthSize;
}

export function signatureFormOf({ bytes }: Content): 'JSON' | 'msgpack' | 'raw' {
  if (isMsgpack(bytes)) return 'msgpack';
  // One of the first three words of an LMS signature is a small type code. Text has no three zeros in a row.
  return bytes.subarray(0, 12).includes(Buffer.alloc(3)) ? 'raw' : 'JSON';
}

/** Reads any form, as a signature of the scheme that the caller expects. */
export function parseSignature(content: Content, { name, scheme }: NamedScheme): unknown {
  const form = signatureFormOf(content);
  if (form === 'raw' && scheme.standardForms) return content.bytes;
  if (form === 'msgpack') {
    try {
      return scheme.signature.unmarshal(content.bytes);
    } catch (error) {
      throw new MerkleError('bad-file', `${content.name} is not a signature in msgpack. ${(error as Error).message}`);
    }
  }
  const file = parseJson(content, 'merkle sign');
  file.formatAmong(SIGNATURE_FILE);
  file.get('scheme').oneOf(name);
  return file.get('signature').decode(scheme.signature);
}
