// What a public key or a signature says of itself.
import { MerkleError } from '@x/hash';
import { isBytes } from '@x/hash/internal';
import { type Link, type PublicKey, readPublicKey, readSignature } from './encoding.js';
import { ID_SIZE, type LmsHash, type LmsLevel, MOST_LEVELS, typesWith } from './parameters.js';

/** A public key tells the height and width of its top tree only. */
export interface LmsKeyInfo extends LmsLevel {
  form: 'hss' | 'bare';
  hash: LmsHash;
  levelCount: number;
  id: Uint8Array;
  root: Uint8Array;
}

export interface LmsSignatureInfo {
  form: 'hss' | 'bare';
  hash: LmsHash;
  /** Top first. */
  levels: (LmsLevel & { leaf: number })[];
  /** Which of the key's signatures it is, from 0. */
  index: bigint;
}

export function describePublicKey(publicKey: Uint8Array): LmsKeyInfo {
  const { top, levels, isBare } = readPublicKey(publicKey);
  const { hash, height, width } = top.type;
  return { form: isBare ? 'bare' : 'hss', hash, levelCount: levels, height, width, id: top.id, root: top.root };
}

/** The kinds of key that the signature's own words name, were it in HSS form and were it bare. */
function* likelyKeys(signature: Uint8Array): Generator<PublicKey> {
  if (!isBytes(signature)) return;
  const words = new DataView(signature.buffer, signature.byteOffset, signature.length);
  const wordAt = (at: number): number => (at + 4 <= signature.length ? words.getUint32(at) : Number.NaN);
  for (const isBare of [false, true]) {
    const levels = isBare ? 1 : wordAt(0) + 1;
    const otsAt = isBare ? 4 : 8;
    for (const type of levels <= MOST_LEVELS ? typesWith(wordAt(otsAt)) : []) {
      yield { top: { type, id: new Uint8Array(ID_SIZE), root: new Uint8Array(type.size) }, levels, isBare };
    }
  }
}

/** Verifies nothing, and guesses the form. With the `publicKey`, it reads the signature as `verify` does. */
export function describeSignature(signature: Uint8Array, publicKey?: Uint8Array): LmsSignatureInfo {
  for (const key of publicKey ? [readPublicKey(publicKey)] : likelyKeys(signature)) {
    let links: Link[];
    try {
      links = readSignature(key, signature);
    } catch (error) {
      if (publicKey) throw error;
      continue;
    }
    const levels = links.map(({ key: { type }, leaf }) => ({ height: type.height, width: type.width, leaf }));
    const index = levels.reduce((upper, { height, leaf }) => (upper << BigInt(height)) + BigInt(leaf), 0n);
    return { form: key.isBare ? 'bare' : 'hss', hash: key.top.type.hash, levels, index };
  }
  throw new MerkleError('invalid-signature', 'This is not an LMS signature: its type codes or its length are wrong.');
}
