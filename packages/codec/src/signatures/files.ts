// Each JSON file names its scheme, and holds the JSON form of that scheme's codec. LMS also has a standard's forms.
import { concatBytes, equalBytes, MerkleError } from '@x/hash';
import { checkOptions, toBytes } from '@x/hash/internal';
import { unwrapLmsKey } from '@x/hash/text';
import { Field, type FileFormat } from '../files/field.js';
import { jsonFilePieces, parseJson } from '../files/json.js';
import * as kts from '../kts.js';
import * as mss from '../mss.js';
import type { Codec, ValueOf } from '../schema/codec.js';
import { contentOf, type FileForm, identify } from './forms.js';

export const PUBLIC_KEY_FILE: FileFormat = { format: 'merkle-public-key', version: 1 };
export const SIGNATURE_FILE: FileFormat = { format: 'merkle-signature', version: 1 };
export const VERIFIER_STATE_FILE: FileFormat = { format: 'merkle-verifier-state', version: 1 };

const CODECS = {
  mss: { publicKey: mss.verifier, signature: mss.signature },
  chain: { publicKey: kts.publicKey, signature: kts.signature },
  iota: { publicKey: kts.iotaPublicKey, signature: kts.iotaSignature },
  lms: { publicKey: kts.lmsPublicKey, signature: kts.lmsSignature },
};

export type SignatureScheme = keyof typeof CODECS;
type Part = 'publicKey' | 'signature';
type FileOf<Held extends Part, Scheme extends SignatureScheme> = {
  [Name in Scheme]: { scheme: Name; form?: FileForm } & Record<Held, ValueOf<(typeof CODECS)[Name][Held]>>;
}[Scheme];
export type PublicKeyFile<Scheme extends SignatureScheme = SignatureScheme> = FileOf<'publicKey', Scheme>;
export type SignatureFile<Scheme extends SignatureScheme = SignatureScheme> = FileOf<'signature', Scheme>;

type Content = Uint8Array | string;

interface ReadOptions {
  /** What messages call the file. */
  name?: string;
}

const schemeNames = (): SignatureScheme[] => Object.keys(CODECS) as SignatureScheme[];
const schemeIn = (file: Field): SignatureScheme => file.get('scheme').oneOf(...schemeNames());
const codecOf = (scheme: SignatureScheme, part: Part): Codec<unknown> => CODECS[scheme][part] as Codec<unknown>;
const textOf = (format: FileFormat, fields: object): string => [...jsonFilePieces({ ...format, ...fields })].join('');

function nameIn(options: ReadOptions | undefined, fallback: string): string {
  checkOptions(options, ['name'], { strict: true });
  return options?.name ?? fallback;
}

function open(content: Content, format: FileFormat, name: string, maker: string): Field {
  const file = parseJson(content, { name, maker: `"merkle ${maker}"` });
  file.formatAmong(format);
  return file;
}

/** Reads JSON of any scheme, or an LMS key in PEM, DER or the bytes of RFC 8554, also as hex or base64. */
export function readPublicKey(content: Content, options?: ReadOptions): PublicKeyFile {
  const name = nameIn(options, 'the public key');
  const { form, isKey } = identify(content);
  if (!isKey) {
    const file = open(content, PUBLIC_KEY_FILE, name, 'inspect KEY --public-key');
    const scheme = schemeIn(file);
    return { scheme, form, publicKey: file.get('publicKey').decode(codecOf(scheme, 'publicKey')) } as PublicKeyFile;
  }
  const held = contentOf(content, form, name);
  try {
    return { scheme: 'lms', form, publicKey: form.startsWith('raw') ? (held as Uint8Array) : unwrapLmsKey(held) };
  } catch (error) {
    throw new MerkleError('bad-file', `${name}: ${(error as Error).message}`, { details: { file: name } });
  }
}

/** The text of a public key's JSON file. `toPem` of @x/kts/lms writes PEM. */
export function writePublicKey(key: PublicKeyFile): string {
  const scheme = schemeIn(new Field(key, 'the public key'));
  return textOf(PUBLIC_KEY_FILE, { scheme, publicKey: codecOf(scheme, 'publicKey').toJSON(key.publicKey) });
}

/** msgpack names no scheme, but no two schemes have the same fields. */
function unpack(bytes: Uint8Array, schemes: SignatureScheme[], name: string): SignatureFile {
  let firstError: Error | undefined;
  for (const scheme of schemes) {
    try {
      return { scheme, signature: codecOf(scheme, 'signature').unmarshal(bytes) } as SignatureFile;
    } catch (error) {
      firstError ??= error as Error;
    }
  }
  throw new MerkleError('bad-file', `${name} is not a signature in msgpack. ${firstError?.message}`, {
    details: { file: name },
  });
}

function decodeSignature(content: Content, form: FileForm, schemes: SignatureScheme[], name: string): SignatureFile {
  if (form === 'msgpack') return unpack(toBytes(content), schemes, name);
  if (form.startsWith('raw') && schemes.includes('lms')) {
    return { scheme: 'lms', signature: contentOf(content, form, name) as Uint8Array };
  }
  const file = open(content, SIGNATURE_FILE, name, 'sign');
  const scheme = file.get('scheme').oneOf(...schemes);
  return { scheme, signature: file.get('signature').decode(codecOf(scheme, 'signature')) } as SignatureFile;
}

/**
 * PEM and DER can hold a key only in HSS form, and OpenSSL takes a bare signature for such a key of one level. Digests
 * have 24 or 32 bytes, so a bare signature's length leaves 4 when divided by 8, and that of its HSS form leaves 0.
 */
function fitted(signature: Uint8Array, { form = 'raw', publicKey }: PublicKeyFile<'lms'>): Uint8Array {
  const hasOneLevel = equalBytes(publicKey.subarray(0, 4), Uint8Array.of(0, 0, 0, 1));
  const isBare = /PEM|DER/.test(form) && hasOneLevel && signature.length % 8 === 4;
  return isBare ? concatBytes(new Uint8Array(4), signature) : signature;
}

/**
 * Reads JSON, msgpack, or the bytes of RFC 8554, also as hex or base64. It verifies nothing. Pass the `key` from
 * `readPublicKey` that the signature will be checked with: one of another scheme then throws.
 */
export function readSignature<Scheme extends SignatureScheme = SignatureScheme>(
  content: Content,
  key?: PublicKeyFile & { scheme: Scheme },
  options?: ReadOptions,
): SignatureFile<Scheme> {
  const { form } = identify(content);
  const schemes = key === undefined ? schemeNames() : [schemeIn(new Field(key, 'the public key'))];
  const file = { ...decodeSignature(content, form, schemes, nameIn(options, 'the signature')), form };
  if (file.scheme === 'lms' && key) file.signature = fitted(file.signature, key as PublicKeyFile<'lms'>);
  return file as SignatureFile<Scheme>;
}

/** The content of a signature's file, which is JSON unless `form` is `msgpack`. */
export function writeSignature(file: SignatureFile, options?: { form?: 'JSON' | 'msgpack' }): Uint8Array {
  checkOptions(options, ['form'], { strict: true });
  const scheme = schemeIn(new Field(file, 'the signature'));
  const codec = codecOf(scheme, 'signature');
  const form = new Field(options?.form ?? 'JSON', 'the options', 'form').oneOf('JSON', 'msgpack');
  if (form === 'msgpack') return codec.marshal(file.signature);
  return toBytes(textOf(SIGNATURE_FILE, { scheme, signature: codec.toJSON(file.signature) }));
}

/** The key that a chain's verifier follows, and how far it has come. */
export function readVerifierState(
  content: Content,
  options?: ReadOptions,
): { publicKey: kts.PublicKey; position: kts.Position } {
  const name = nameIn(options, 'the state');
  const file = open(content, VERIFIER_STATE_FILE, name, 'verify-signature --state');
  file.get('scheme').oneOf('chain');
  const publicKey = file.get('publicKey').decode(kts.publicKey);
  const position = file.get('position').decode(kts.position);
  if (position.next >= 1 && position.next <= publicKey.uses) return { publicKey, position };
  throw new MerkleError('bad-file', `In ${name}, position.next must be from 1 to ${publicKey.uses}.`, {
    details: { file: name, field: 'position.next', limit: publicKey.uses },
  });
}

/** The `format` with which `acceptSignature` of @x/kts keeps the file of `merkle verify-signature --state`. */
export function verifierStateFormat(
  publicKey: kts.PublicKey,
  options?: ReadOptions,
): { read(bytes: Uint8Array): kts.Position; write(position: kts.Position): Uint8Array } {
  const name = nameIn(options, 'the state');
  const owner = { scheme: 'chain', publicKey: kts.publicKey.toJSON(publicKey) };
  return {
    read(bytes: Uint8Array): kts.Position {
      const state = readVerifierState(bytes, { name });
      if (equalBytes(kts.publicKey.marshal(state.publicKey), kts.publicKey.marshal(publicKey))) return state.position;
      throw new MerkleError('bad-file', `${name} follows another public key: keep one state file for each key.`, {
        details: { file: name },
      });
    },
    write: (position) => toBytes(textOf(VERIFIER_STATE_FILE, { ...owner, position: kts.position.toJSON(position) })),
  };
}
