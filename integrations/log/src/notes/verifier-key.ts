import { concatBytes, MerkleError, sha256, toHex } from '@x/hash';
import { describeValue, toBytes } from '@x/hash/internal';
import { describeDer } from '@x/hash/text';
import { ALGORITHMS, type Algorithm, KeyType } from './algorithms.js';
import { readBase64, toBase64 } from './encoding.js';

export const PRIVATE_PREFIX = 'PRIVATE+KEY+';
export const KEY_ID_BYTES = 4;

export interface VerifierKey {
  name: string;
  /** In hex. */
  id: string;
  type: number;
  publicKey: Uint8Array;
  algorithm: Algorithm;
}

/** Whether the text has a character that no note may hold. */
export const hasControls = (text: string): boolean => /[^\n -\u{10ffff}]|\p{Surrogate}/u.test(text);

export const isKeyName = (name: string): boolean => /^[^+\p{White_Space}]+$/u.test(name) && !hasControls(name);

function keyId(name: string, type: number, publicKey: Uint8Array): string {
  const hashed = type === KeyType.ecdsa ? publicKey : concatBytes(toBytes(`${name}\n`), Uint8Array.of(type), publicKey);
  return toHex(sha256.digest(hashed).subarray(0, KEY_ID_BYTES));
}

export function formatVerifierKey(name: string, type: number, publicKey: Uint8Array): string {
  return `${name}+${keyId(name, type, publicKey)}+${toBase64(concatBytes(Uint8Array.of(type), publicKey))}`;
}

/** The parts of `name+id+base64`, which both kinds of key end in. The base64 can hold `+` itself. */
export function splitKey(text: string): { name: string; id: string; type: number; bytes: Uint8Array } | undefined {
  const [, name = '', id, encoded = ''] = /^([^+]*)\+([0-9a-f]{8})\+(.+)$/.exec(text) ?? [];
  const bytes = readBase64(encoded);
  return isKeyName(name) && bytes ? { name, id, type: bytes[0], bytes: bytes.subarray(1) } : undefined;
}

/** No message quotes the text, which may be a private key. */
export function parseVerifierKey(text: string): VerifierKey {
  const refusal = (problem: string): MerkleError => new MerkleError('invalid-key', `The verifier key ${problem}.`);
  if (typeof text !== 'string') throw refusal(`must be a string, not ${describeValue(text)}`);
  if (text.trim().startsWith(PRIVATE_PREFIX))
    throw refusal('is a private key. Keep that secret, and give its verifier key');
  const pem = /-----BEGIN [A-Z ]+-----([^-]*)/.exec(text)?.[1].replace(/\s/g, '');
  const wrapped = pem && describeDer(readBase64(pem) ?? new Uint8Array(0));
  if (wrapped) throw refusal(`must be NAME+ID+BASE64, but this is ${wrapped} in PEM`);
  const parts = splitKey(text.trim());
  if (!parts)
    throw refusal('must be NAME+ID+BASE64, with an id of 8 lower-case hex digits, and no space or newline inside');
  const { id, type, bytes: publicKey } = parts;
  const algorithm = ALGORITHMS[type];
  if (!algorithm) throw refusal(`has type ${type}, but only 1, 2, 4 and 6 are supported`);
  if (!algorithm.isKey(publicKey)) {
    const found = type === KeyType.ecdsa ? describeDer(publicKey) : undefined;
    if (found && !found.endsWith('P-256')) throw refusal(`holds ${found}, but ECDSA is supported only on P-256`);
    throw refusal(`does not hold a public key of its type, ${type}`);
  }
  // A leading U+FEFF is a byte-order mark, unless the id shows it to be part of the name.
  const name = [parts.name, text.split('+', 1)[0]].find((one) => isKeyName(one) && keyId(one, type, publicKey) === id);
  if (!name) throw refusal('does not match its own id: it was changed or cut');
  return { name, id, type, publicKey, algorithm };
}

/** The signature scheme of a log's or a witness's verifier key. */
export function keyTypeOf(verifierKey: string): 'ed25519' | 'ecdsa' | 'ml-dsa-44' {
  const { type } = parseVerifierKey(verifierKey);
  if (type === KeyType.mlDsaCosignature) return 'ml-dsa-44';
  return type === KeyType.ecdsa ? 'ecdsa' : 'ed25519';
}
