// The saved form. Members and fillers are stored alike, so that not even its length shows the number of members.
import { concatBytes, equalBytes, MerkleError, sha512_256 } from '@x/hash';
import { compareAt, describeValue, isBytes, toBytes } from '@x/hash/internal';
import { isCapacity } from './capacity.js';
import { KEY_SIZE } from './keys.js';
import { SECRET_SIZE } from './vrf/ecvrf.js';

export interface Contents {
  secret: Uint8Array;
  /** Of the members. */
  fingerprint: Uint8Array;
  /** As many as the capacity, in rising order. */
  keys: Uint8Array;
}

const MAGIC = 'merkle-private-set ';
const HEADER = `${MAGIC}1\n`;
/** Of the fingerprint and of the checksum. */
const DIGEST_SIZE = 32;

export function save({ secret, fingerprint, keys }: Contents): Uint8Array {
  const data = concatBytes(toBytes(HEADER), secret, fingerprint, keys, new Uint8Array(DIGEST_SIZE));
  data.set(sha512_256.digest(data.subarray(0, -DIGEST_SIZE)), data.length - DIGEST_SIZE);
  return data;
}

function refuse(reason: string): never {
  throw new MerkleError('invalid-data', `The saved private set cannot be used: ${reason}.`, { details: { reason } });
}

const beginsWith = (data: Uint8Array, text: string): boolean =>
  equalBytes(data.subarray(0, text.length), toBytes(text));

/** The result shares no memory with `data`. */
export function load(data: Uint8Array): Contents {
  if (!isBytes(data)) refuse(`it must be the Uint8Array that toData gave, not ${describeValue(data)}`);
  if (!beginsWith(data, MAGIC)) refuse(`it does not begin with "${MAGIC.trim()}", so it is something else`);
  if (!beginsWith(data, HEADER)) refuse('it is damaged, or of another version than 1, which this release reads');
  const body = data.subarray(0, -DIGEST_SIZE);
  if (!equalBytes(sha512_256.digest(body), data.subarray(-DIGEST_SIZE))) {
    refuse('its checksum is wrong, so it is damaged or cut short. Restore it from a copy');
  }
  const fingerprintAt = HEADER.length + SECRET_SIZE;
  const keys = body.subarray(fingerprintAt + DIGEST_SIZE);
  if (!isCapacity(keys.length / KEY_SIZE)) refuse('its length fits no capacity');
  for (let at = KEY_SIZE; at < keys.length; at += KEY_SIZE) {
    if (compareAt(keys, at - KEY_SIZE, at, KEY_SIZE) >= 0) refuse('its keys are out of order');
  }
  return {
    secret: new Uint8Array(body.subarray(HEADER.length, fingerprintAt)),
    fingerprint: new Uint8Array(body.subarray(fingerprintAt, fingerprintAt + DIGEST_SIZE)),
    keys: new Uint8Array(keys),
  };
}
