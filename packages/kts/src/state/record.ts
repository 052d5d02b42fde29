import { equalBytes, MerkleError, sha256 } from '@x/hash';
import { isWhole, toBytes } from '@x/hash/internal';
import { counted, keyKindOf } from '@x/hash/text';
import { checkStateBytes } from './store.js';

export interface KeyState {
  scheme: (typeof SCHEMES)[number];
  /** How many indices the key has, up to 2^32. */
  uses: number;
  /** The lowest index that nobody has claimed. */
  next: number;
  /** Where this state's share of the indices stops, if that is before `uses`. */
  end?: number;
  /** The scheme's own bytes: secret, and the same for the life of the key. */
  key: Uint8Array;
  /** What the scheme can compute again. It follows the checksum, so that damage to it does not cost the key. */
  cache?: Uint8Array;
}

const SCHEMES = ['chain', 'iota', 'lms'] as const;
export const MAX_USES = 0x1_0000_0000;
/** The version, `uses` and `next`. Version 2 adds `end` and the size of the key. */
const FIELDS_SIZE = { 1: 17, 2: 29 };
const CHECKSUM_SIZE = 32;
const WHITE_SPACE = [0x09, 0x0a, 0x0d, 0x20];
const MOST_PADDING = 64;

const titleOf = (scheme: KeyState['scheme']): Uint8Array => toBytes(`merkle-kts ${scheme}\n`);

function countsFit(uses: number, next: number, end: number): boolean {
  return isWhole(uses, 1, MAX_USES) && isWhole(end, 1, uses) && isWhole(next, 0, end);
}

export function encodeState({ scheme, uses, next, end = uses, key, cache }: KeyState): Uint8Array {
  if (!countsFit(uses, next, end)) {
    throw new MerkleError('invalid-state', `A key has 1 to 2^32 uses, and cannot be at ${next} of ${end}.`, {
      details: { next, limit: end },
    });
  }
  // A reader that knows only version 1 must refuse a share, or it would sign past the end. All else stays open to it.
  const version = end < uses || scheme === 'lms' ? 2 : 1;
  const title = titleOf(scheme);
  const keyAt = title.length + FIELDS_SIZE[version];
  const checksumAt = keyAt + key.length;
  const bytes = new Uint8Array(checksumAt + CHECKSUM_SIZE + (cache?.length ?? 0));
  const fields = new DataView(bytes.buffer, title.length);
  bytes.set(title);
  fields.setUint8(0, version);
  fields.setBigUint64(1, BigInt(uses));
  fields.setBigUint64(9, BigInt(next));
  if (version === 2) {
    fields.setBigUint64(17, BigInt(end));
    fields.setUint32(25, key.length);
  }
  bytes.set(key, keyAt);
  bytes.set(sha256.digest(bytes.subarray(0, checksumAt)), checksumAt);
  if (cache) bytes.set(cache, checksumAt + CHECKSUM_SIZE);
  return bytes;
}

/** The `key` is a copy, for the caller to zero. So is the `cache`, which is no secret. */
export function decodeState(bytes: Uint8Array): KeyState {
  checkStateBytes(bytes);
  const scheme = SCHEMES.find((name) => titleOf(name).every((byte, at) => bytes[at] === byte));
  if (!scheme && SCHEMES.some((name) => name === keyKindOf(bytes)) && bytes.length > CHECKSUM_SIZE) {
    throw savedAsText('has a blank line, a byte-order mark or CR LF at its start, or is in UTF-16');
  }
  if (!scheme) throw corrupt(bytes.length === 0 ? 'is empty' : 'does not begin as a key does');
  const start = titleOf(scheme).length;
  const version = bytes[start];
  const keyAt = start + FIELDS_SIZE[version === 2 ? 2 : 1];
  if (bytes.length < keyAt + CHECKSUM_SIZE) throw corrupt('is cut short or altered');
  const fields = new DataView(bytes.buffer, bytes.byteOffset + start);
  const checksumAt = version === 2 ? keyAt + fields.getUint32(25) : bytes.length - CHECKSUM_SIZE;
  const cacheAt = scheme === 'lms' ? checksumAt + CHECKSUM_SIZE : bytes.length;
  if (!equalBytes(sha256.digest(bytes.subarray(0, checksumAt)), bytes.subarray(checksumAt, cacheAt))) {
    const padding = paddingOf(bytes);
    throw padding
      ? savedAsText(`ends in ${counted(padding, 'byte')} of added white space`)
      : corrupt('is cut short or altered');
  }
  if (version !== 1 && version !== 2) {
    throw new MerkleError('unknown-version', `The signer's state has version ${version}. Upgrade @x/kts to read it.`, {
      details: { version },
    });
  }
  const uses = Number(fields.getBigUint64(1));
  const next = Number(fields.getBigUint64(9));
  const end = version === 2 ? Number(fields.getBigUint64(17)) : uses;
  if (!countsFit(uses, next, end)) throw corrupt(`is at index ${next} of ${end}`);
  const state: KeyState = { scheme, uses, next, key: new Uint8Array(bytes.subarray(keyAt, checksumAt)) };
  if (end < uses) state.end = end;
  if (cacheAt < bytes.length) state.cache = new Uint8Array(bytes.subarray(cacheAt));
  return state;
}

/** How many bytes of white space follow a state that is whole without them. */
function paddingOf(bytes: Uint8Array): number {
  for (let count = 1; count <= MOST_PADDING && WHITE_SPACE.includes(bytes[bytes.length - count]); count++) {
    const checksumAt = bytes.length - count - CHECKSUM_SIZE;
    if (equalBytes(sha256.digest(bytes.subarray(0, checksumAt)), bytes.subarray(checksumAt, -count))) return count;
  }
  return 0;
}

/** It is not read all the same, since what has been through a text tool is most likely a copy. */
function savedAsText(problem: string): MerkleError {
  const remedy = 'Undo that only if no other copy has signed since; otherwise make a new key';
  return new MerkleError(
    'corrupt-state',
    `The signer's state is binary, but was saved as text: it ${problem}. ${remedy}.`,
  );
}

function corrupt(problem: string): MerkleError {
  return new MerkleError(
    'corrupt-state',
    `The signer's state ${problem}. Make a new key: an older copy of this one would sign with used indices.`,
  );
}
