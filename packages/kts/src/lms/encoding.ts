// Public keys and signatures as bytes. Reading checks every length and type code, and hashes nothing.
import { concatBytes, MerkleError } from '@x/hash';
import { isBytes, isWhole } from '@x/hash/internal';
import { ID_SIZE, MOST_LEVELS, type TreeType, typeOfCodes } from './parameters.js';

export interface Tree {
  type: TreeType;
  /** The RFC's `I`. */
  id: Uint8Array;
}

export interface TreeKey extends Tree {
  root: Uint8Array;
}

export interface PublicKey {
  top: TreeKey;
  levels: number;
  isBare: boolean;
}

export interface TreeSignature {
  leaf: number;
  /** The RFC's `C`. */
  randomizer: Uint8Array;
  /** One value of each chain. */
  values: Uint8Array;
  path: Uint8Array[];
}

/** One level of a signature, and the key that it must lead to. */
export interface Link extends TreeSignature {
  key: TreeKey;
}

const BARE_KEY_SIZES = [48, 56];

export function u32(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

export function encodeTreeKey({ type, id, root }: TreeKey): Uint8Array {
  return concatBytes(u32(type.lmsType), u32(type.otsType), id, root);
}

export function encodeTreeSignature(type: TreeType, { leaf, randomizer, values, path }: TreeSignature): Uint8Array {
  return concatBytes(u32(leaf), u32(type.otsType), randomizer, values, u32(type.lmsType), ...path);
}

/** Gives copies, which the caller cannot change while a message streams. */
class Reader {
  readonly #bytes: Uint8Array;
  readonly #what: 'public key' | 'signature';
  #at = 0;

  constructor(bytes: Uint8Array, what: 'public key' | 'signature') {
    this.#what = what;
    if (!isBytes(bytes)) this.refuse('it is not a Uint8Array');
    this.#bytes = bytes;
  }

  take(size: number): Uint8Array {
    if (this.#at + size > this.#bytes.length) this.refuse('it is cut short');
    this.#at += size;
    return new Uint8Array(this.#bytes.subarray(this.#at - size, this.#at));
  }

  word(): number {
    return this.take(4).reduce((value, byte) => value * 256 + byte, 0);
  }

  end(): void {
    if (this.#at < this.#bytes.length) this.refuse('it has bytes after its end');
  }

  refuse(reason: string): never {
    const code = this.#what === 'signature' ? 'invalid-signature' : 'invalid-public-key';
    throw new MerkleError(code, `This is not an LMS ${this.#what}: ${reason}.`, { details: { reason } });
  }
}

function readTreeKey(reader: Reader): TreeKey {
  const type = typeOfCodes(reader.word(), reader.word());
  if (!type) reader.refuse('its type codes are unknown, or of two hash families');
  return { type, id: reader.take(ID_SIZE), root: reader.take(type.size) };
}

export function readPublicKey(bytes: Uint8Array): PublicKey {
  const reader = new Reader(bytes, 'public key');
  const isBare = BARE_KEY_SIZES.includes(bytes.length);
  const levels = isBare ? 1 : reader.word();
  if (!isWhole(levels, 1, MOST_LEVELS)) reader.refuse(`it has ${levels} levels, not 1 to ${MOST_LEVELS}`);
  const top = readTreeKey(reader);
  reader.end();
  return { top, levels, isBare };
}

/** All sizes come from the key. No hash covers a signature's type codes, so only this sees a change in them. */
function readLink(reader: Reader, key: TreeKey): Link {
  const { lmsType, otsType, height, size, chains } = key.type;
  const leaf = reader.word();
  if (leaf >= 2 ** height) reader.refuse(`its tree has no leaf ${leaf}`);
  if (reader.word() !== otsType) reader.refuse("its one-time type is not the key's");
  const [randomizer, values] = [reader.take(size), reader.take(chains * size)];
  if (reader.word() !== lmsType) reader.refuse("its tree type is not the key's");
  return { key, leaf, randomizer, values, path: Array.from({ length: height }, () => reader.take(size)) };
}

/** The levels of a signature under that key, top first. */
export function readSignature({ top, levels, isBare }: PublicKey, bytes: Uint8Array): Link[] {
  const reader = new Reader(bytes, 'signature');
  // With fewer levels, an upper tree's signature of a key would pass as one of a message.
  if (!isBare && reader.word() !== levels - 1) reader.refuse("its number of levels is not the key's");
  const links = [readLink(reader, top)];
  while (links.length < levels) {
    const key = readTreeKey(reader);
    if (key.type.hash !== top.type.hash) reader.refuse('its levels are of two hash families');
    links.push(readLink(reader, key));
  }
  reader.end();
  return links;
}
