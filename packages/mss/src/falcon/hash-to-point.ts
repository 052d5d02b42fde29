// The point that a signature must be near. Algorand's Falcon has a version byte in place of a random salt.
import { shake256 } from '@x/hash';
import { N, Q } from './constants.js';

const SALT_SIZE = 40;
/** What follows the version in a salt: the degree's logarithm, and a label. The rest is zeros. */
const SALT_LABEL = '\x0aFALCON_DET';
/** 16 blocks of SHAKE256, less a word so as not to start the next. One word in 16 is skipped, so it is often enough. */
const FIRST_READ = 16 * 136 - 2;
const LATER_READ = 136;

let room: Uint8Array | undefined;

/** The salt of this version, followed by `rest`. */
export function salted(version: number, rest: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(SALT_SIZE + rest.length);
  bytes[0] = version;
  for (let at = 0; at < SALT_LABEL.length; at++) bytes[1 + at] = SALT_LABEL.charCodeAt(at);
  bytes.set(rest, SALT_SIZE);
  return bytes;
}

/** Fills `point` with coefficients from 0 to q − 1. */
export function hashToPoint(saltVersion: number, message: Uint8Array, point: Int32Array): Int32Array {
  room ??= new Uint8Array(FIRST_READ);
  const stream = shake256(salted(saltVersion, message));
  const [size, q] = [N, Q];
  for (let filled = 0, bytes = room; filled < size; bytes = room.subarray(0, LATER_READ)) {
    stream.read(bytes);
    for (let at = 0; at < bytes.length && filled < size; at += 2) {
      const word = (bytes[at] << 8) | bytes[at + 1];
      // word div q, exact for any 16 bits and quicker than a division.
      const multiples = Math.imul(word + 1, 43_687) >>> 29;
      point[filled] = word - multiples * q;
      // A word past the last whole multiple of q would bias the point, so the next overwrites it.
      filled += (multiples - 5) >>> 31;
    }
  }
  stream.destroy();
  return point;
}
