// Imports nothing of signing, so that a page which only verifies carries none of it.
import type { Input } from '@x/hash';
import { isBytes, toBytes } from '@x/hash/internal';
import { N, Q, SIGNATURE_NORM_BOUND } from './constants.js';
import { hashToPoint } from './hash-to-point.js';
import { decodePublicKey } from './key-encoding.js';
import { multiplyModQ } from './mod-q.js';
import { decodeSignature } from './signature-encoding.js';

/** Kept between calls, since making them takes as long as a transform. Nothing in them is secret. */
let room: { h: Int32Array; s2: Int32Array; point: Int32Array } | undefined;

/** It can pass 2^32. */
export function squaredNorm(polynomial: Int32Array): number {
  let sum = 0;
  for (let at = 0; at < polynomial.length; at++) sum += polynomial[at] * polynomial[at];
  return sum;
}

/** Takes a compressed signature of any salt version, as Algorand does. */
export function verify(publicKey: Uint8Array, message: Input, signature: Uint8Array): boolean {
  const bytes = toBytes(message);
  room ??= { h: new Int32Array(N), s2: new Int32Array(N), point: new Int32Array(N) };
  const { h, s2, point } = room;
  if (!isBytes(signature) || !decodePublicKey(publicKey, h) || !decodeSignature(signature, s2)) return false;
  hashToPoint(signature[1], bytes, point);
  const normOfS2 = squaredNorm(s2);
  // s1 = point − s2·h, centred.
  const s1 = multiplyModQ(s2, h);
  for (let at = 0, q = Q; at < s1.length; at++) {
    const difference = point[at] - s1[at];
    s1[at] = difference - (q & (((q >> 1) - difference) >> 31));
  }
  return squaredNorm(s1) + normOfS2 <= SIGNATURE_NORM_BOUND;
}
