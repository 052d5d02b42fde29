// Public keys as the SubjectPublicKeyInfo of RFC 9708, in PEM.
import { concatBytes, equalBytes, fromHex, MerkleError } from '@x/hash';
import { fromBase64 } from '@x/hash/internal';
import { encodeTreeKey, readPublicKey, u32 } from './encoding.js';

/** The object identifier 1.2.840.113549.1.9.16.3.17, with no parameters. */
const ALGORITHM = '300d060b2a864886f70d0109100311';
const [SEQUENCE, BIT_STRING, OCTET_STRING] = [0x30, 0x03, 0x04];
const HSS_KEY_SIZES = [52, 60];
const BEGIN = '-----BEGIN PUBLIC KEY-----';
const END = '-----END PUBLIC KEY-----';

/** DER, for contents of under 128 bytes. */
function tagged(tag: number, ...parts: Uint8Array[]): Uint8Array {
  const contents = concatBytes(...parts);
  return concatBytes(Uint8Array.of(tag, contents.length), contents);
}

function keyInfoOf(key: Uint8Array): Uint8Array {
  return tagged(SEQUENCE, fromHex(ALGORITHM), tagged(BIT_STRING, Uint8Array.of(0), key));
}

/** PEM always holds the HSS form, so a bare key is written as one of one level. */
export function toPem(publicKey: Uint8Array): string {
  const { top, levels } = readPublicKey(publicKey);
  const base64 = btoa(String.fromCharCode(...keyInfoOf(concatBytes(u32(levels), encodeTreeKey(top)))));
  return `${BEGIN}\n${base64.replace(/.{1,64}/g, '$&\n')}${END}\n`;
}

function refuse(reason: string): never {
  throw new MerkleError('invalid-public-key', `This is not an LMS public key in PEM: ${reason}.`);
}

function derIn(text: string): Uint8Array {
  if (typeof text !== 'string') refuse('it is not a string');
  const [, block, another] = text.split(BEGIN, 3);
  if (!block?.includes(END)) refuse(`it lacks the line ${block === undefined ? BEGIN : END}`);
  if (another !== undefined) refuse('it holds several keys');
  try {
    return fromBase64(block.slice(0, block.indexOf(END)));
  } catch {
    return refuse('its base64 is damaged');
  }
}

/** The key in HSS form. It also reads the older form of RFC 8708, which wraps the key in an OCTET STRING. */
export function fromPem(text: string): Uint8Array {
  const der = derIn(text);
  const key = HSS_KEY_SIZES.map((size) => der.slice(-size)).find((tail) =>
    [tail, tagged(OCTET_STRING, tail)].some((form) => equalBytes(keyInfoOf(form), der)),
  );
  if (!key) refuse('it is of another algorithm, or damaged');
  readPublicKey(key);
  return key;
}
