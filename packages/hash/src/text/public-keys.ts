// Public keys as other tools exchange them: the SubjectPublicKeyInfo of X.509, in DER or PEM.
import { concatBytes, equalBytes, fromBase64, fromHex, toHex } from '../bytes.js';
import { MerkleError } from '../errors.js';

/** The object identifier 1.2.840.113549.1.9.16.3.17 of RFC 9708. */
const LMS = '060b2a864886f70d0109100311';
const ELLIPTIC_CURVE = '06072a8648ce3d0201';
const [SEQUENCE, BIT_STRING, OCTET_STRING] = [0x30, 0x03, 0x04];
const HSS_KEY_SIZES = [52, 60];
const BEGIN = '-----BEGIN PUBLIC KEY-----';
const END = '-----END PUBLIC KEY-----';
const CERTIFICATE = 'an X.509 certificate';
/** In hex, the tags and lengths of a SEQUENCE that begins with another. */
const NESTED_SEQUENCES = /^(?:30(?:[0-7].|81..|82....|83......)){2}/;

/** What DER is, by the hex that follows `NESTED_SEQUENCES`. The first match counts. */
function namesByStart(): [string, string][] {
  return [
    ['a003', CERTIFICATE],
    ['02010030', 'a certificate request'],
    ['02', CERTIFICATE],
    [LMS, 'an LMS key'],
    ['06092a864886f70d010101', 'an RSA key'],
    ['06032b6570', 'a key on the curve Ed25519'],
    ['06032b6571', 'a key on the curve Ed448'],
    [`${ELLIPTIC_CURVE}06082a8648ce3d030107`, 'a key on the curve P-256'],
    [`${ELLIPTIC_CURVE}06052b81040022`, 'a key on the curve P-384'],
    [`${ELLIPTIC_CURVE}06052b81040023`, 'a key on the curve P-521'],
    [`${ELLIPTIC_CURVE}06052b8104000a`, 'a key on the curve secp256k1'],
    [ELLIPTIC_CURVE, 'a key on an unknown elliptic curve'],
    ['06', 'a key of another algorithm'],
  ];
}

/** Names a certificate or a public key by its first bytes, for a message: "a key on the curve P-384". */
export function describeDer(der: Uint8Array): string | undefined {
  const [, rest] = toHex(der.subarray(0, 48)).split(NESTED_SEQUENCES);
  return namesByStart().find(([start]) => rest?.startsWith(start))?.[1];
}

/** DER, for contents of under 128 bytes. */
function tagged(tag: number, ...parts: Uint8Array[]): Uint8Array {
  const contents = concatBytes(...parts);
  return concatBytes(Uint8Array.of(tag, contents.length), contents);
}

function keyInfoOf(key: Uint8Array): Uint8Array {
  return tagged(SEQUENCE, tagged(SEQUENCE, fromHex(LMS)), tagged(BIT_STRING, Uint8Array.of(0), key));
}

/** The PEM of an LMS key in HSS form. */
export function wrapLmsKey(key: Uint8Array): string {
  const base64 = btoa(String.fromCharCode(...keyInfoOf(key)));
  return `${BEGIN}\n${base64.replace(/.{1,64}/g, '$&\n')}${END}\n`;
}

function refuse(form: 'PEM' | 'DER', reason: string): never {
  const remedy = reason.endsWith(CERTIFICATE) ? '. Take its key out with "openssl x509 -pubkey -noout"' : '';
  throw new MerkleError('invalid-public-key', `This is not an LMS public key in ${form}: ${reason}${remedy}.`, {
    details: { reason },
  });
}

function derIn(text: string): Uint8Array {
  const [, block, another] = text.split(BEGIN, 3);
  if (block === undefined && text.includes('-----BEGIN CERTIFICATE-----')) refuse('PEM', `it is ${CERTIFICATE}`);
  if (!block?.includes(END)) refuse('PEM', `it lacks the line ${block === undefined ? BEGIN : END}`);
  if (another !== undefined) refuse('PEM', 'it holds several keys');
  try {
    return fromBase64(block.slice(0, block.indexOf(END)));
  } catch {
    return refuse('PEM', 'its base64 is damaged');
  }
}

/** The LMS key in PEM text or in DER. It also reads the older form of RFC 8708, which adds an OCTET STRING. */
export function unwrapLmsKey(source: string | Uint8Array): Uint8Array {
  const der = typeof source === 'string' ? derIn(source) : source;
  const key = HSS_KEY_SIZES.map((size) => new Uint8Array(der.subarray(-size))).find((tail) =>
    [tail, tagged(OCTET_STRING, tail)].some((form) => equalBytes(keyInfoOf(form), der)),
  );
  if (key) return key;
  const found = describeDer(der) ?? 'of another algorithm, or damaged';
  return refuse(der === source ? 'DER' : 'PEM', `it is ${found === 'an LMS key' ? 'damaged' : found}`);
}
