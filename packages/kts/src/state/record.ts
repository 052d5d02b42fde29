import { equalBytes, MerkleError, sha256 } from '@x/hash';
import { toBytes } from '@x/hash/internal';
import { isWhole } from '../whole-number.js';
import { checkStateBytes } from './store.js';

export interface KeyState {
  scheme: 'chain' | 'iota';
  /** How many indices the key has, up to 2^32. */
  uses: number;
  /** The lowest index that nobody has claimed. */
  next: number;
  /** The scheme's own bytes: secret, and the same for the life of the key. */
  key: Uint8Array;
}

const SCHEMES = ['chain', 'iota'] as const;
const VERSION = 1;
const MAX_USES = 0x1_0000_0000;
/** The version, `uses` and `next`. */
const FIELDS_SIZE = 17;
const CHECKSUM_SIZE = 32;

const titleOf = (scheme: KeyState['scheme']): Uint8Array => toBytes(`merkle-kts ${scheme}\n`);

function countsFit(uses: number, next: number): boolean {
  return isWhole(uses, 1, MAX_USES) && isWhole(next, 0, uses);
}

export function encodeState({ scheme, uses, next, key }: KeyState): Uint8Array {
  if (!countsFit(uses, next)) {
    throw new MerkleError('invalid-state', `A key has 1 to 2^32 uses, and cannot be at ${next} of ${uses}.`);
  }
  const title = titleOf(scheme);
  const end = title.length + FIELDS_SIZE + key.length;
  const bytes = new Uint8Array(end + CHECKSUM_SIZE);
  const fields = new DataView(bytes.buffer, title.length);
  bytes.set(title);
  fields.setUint8(0, VERSION);
  fields.setBigUint64(1, BigInt(uses));
  fields.setBigUint64(9, BigInt(next));
  bytes.set(key, title.length + FIELDS_SIZE);
  bytes.set(sha256.digest(bytes.subarray(0, end)), end);
  return bytes;
}

/** The `key` is a copy, for the caller to zero. */
export function decodeState(bytes: Uint8Array): KeyState {
  checkStateBytes(bytes);
  const scheme = SCHEMES.find((name) => titleOf(name).every((byte, at) => bytes[at] === byte));
  if (!scheme) throw corrupt(bytes.length === 0 ? 'is empty' : 'does not begin as a key does');
  const start = titleOf(scheme).length;
  const end = bytes.length - CHECKSUM_SIZE;
  if (end < start + FIELDS_SIZE || !equalBytes(sha256.digest(bytes.subarray(0, end)), bytes.subarray(end))) {
    throw corrupt('is cut short or altered');
  }
  const fields = new DataView(bytes.buffer, bytes.byteOffset + start);
  const version = fields.getUint8(0);
  if (version !== VERSION) {
    throw new MerkleError('unknown-version', `The signer's state has version ${version}. Upgrade @x/kts to read it.`);
  }
  const uses = Number(fields.getBigUint64(1));
  const next = Number(fields.getBigUint64(9));
  if (!countsFit(uses, next)) throw corrupt(`is at index ${next} of ${uses}`);
  return { scheme, uses, next, key: new Uint8Array(bytes.subarray(start + FIELDS_SIZE, end)) };
}

function corrupt(problem: string): MerkleError {
  return new MerkleError(
    'corrupt-state',
    `The signer's state ${problem}. Make a new key: an older copy of this one would sign with used indices.`,
  );
}
