// The verifiable random function ECVRF-EDWARDS25519-SHA512-ELL2 of RFC 9381.
import type { EdwardsPoint } from '@noble/curves/abstract/edwards.js';
import { ed25519, ed25519_hasher } from '@noble/curves/ed25519.js';
import { bytesToNumberLE, numberToBytesLE } from '@noble/curves/utils.js';
import { concatBytes, equalBytes, sha512 } from '@x/hash';
import { hasSize } from '@x/hash/internal';

export const SECRET_SIZE = 32;
export const POINT_SIZE = 32;
const CHALLENGE_SIZE = 16;
const SCALAR_SIZE = 32;
const PROOF_SIZE = POINT_SIZE + CHALLENGE_SIZE + SCALAR_SIZE;

const SUITE = 4;
const DST = 'ECVRF_edwards25519_XMD:SHA-512_ELL2_NU_\x04';

/** Kept as bytes, since a bigint cannot be zeroed. */
export interface VrfKey {
  /** Clamped, and not reduced. */
  scalar: Uint8Array;
  nonceSeed: Uint8Array;
  publicKey: Uint8Array;
}

export function expandKey(secret: Uint8Array): VrfKey {
  const { head, prefix, pointBytes } = ed25519.utils.getExtendedPublicKey(secret);
  return { scalar: head, nonceSeed: prefix, publicKey: pointBytes };
}

export function wipeKey({ scalar, nonceSeed }: VrfKey): void {
  scalar.fill(0);
  nonceSeed.fill(0);
}

const reduced = (bytes: Uint8Array): bigint => ed25519.Point.Fn.create(bytesToNumberLE(bytes));

function suiteHash(purpose: number, ...parts: Uint8Array[]): Uint8Array {
  return sha512.digest(concatBytes(Uint8Array.of(SUITE, purpose), ...parts, Uint8Array.of(0)));
}

function challengeOf(publicKey: Uint8Array, ...points: EdwardsPoint[]): Uint8Array {
  return suiteHash(2, publicKey, ...points.map((point) => point.toBytes())).subarray(0, CHALLENGE_SIZE);
}

/** The RFC's `H`. */
export function pointOf(publicKey: Uint8Array, input: Uint8Array): EdwardsPoint {
  return ed25519_hasher.encodeToCurve(concatBytes(publicKey, input), { DST });
}

/** The RFC's `beta`, from the encoding of 8·Gamma. */
export const outputOfCleared = (cleared: Uint8Array): Uint8Array => suiteHash(3, cleared);

const outputOfGamma = (gamma: EdwardsPoint): Uint8Array => outputOfCleared(gamma.clearCofactor().toBytes());

/** The output alone, for a third of the work of a proof. */
export function evaluate({ scalar, publicKey }: VrfKey, input: Uint8Array): Uint8Array {
  return outputOfGamma(pointOf(publicKey, input).multiply(reduced(scalar)));
}

export function proveOutput(key: VrfKey, input: Uint8Array): { output: Uint8Array; proof: Uint8Array } {
  const { BASE, Fn } = ed25519.Point;
  const point = pointOf(key.publicKey, input);
  const scalar = reduced(key.scalar);
  const gamma = point.multiply(scalar);
  const nonceBytes = sha512.create().update(key.nonceSeed).update(point.toBytes()).digest();
  const nonce = reduced(nonceBytes);
  nonceBytes.fill(0);
  const challenge = challengeOf(key.publicKey, point, gamma, BASE.multiply(nonce), point.multiply(nonce));
  const response = numberToBytesLE(Fn.create(nonce + bytesToNumberLE(challenge) * scalar), SCALAR_SIZE);
  return { output: outputOfGamma(gamma), proof: concatBytes(gamma.toBytes(), challenge, response) };
}

/** Takes only the one spelling of each point. */
export function decodePoint(bytes: Uint8Array): EdwardsPoint | undefined {
  try {
    return ed25519.Point.fromBytes(bytes, false);
  } catch {
    return undefined;
  }
}

/** The output that a proof shows, or `undefined` if it shows none. */
export function verifiedOutput(publicKey: Uint8Array, input: Uint8Array, proof: Uint8Array): Uint8Array | undefined {
  if (!hasSize(publicKey, POINT_SIZE) || !hasSize(proof, PROOF_SIZE)) return undefined;
  const { BASE, Fn } = ed25519.Point;
  const [keyPoint, gamma] = [decodePoint(publicKey), decodePoint(proof.subarray(0, POINT_SIZE))];
  const challenge = proof.subarray(POINT_SIZE, -SCALAR_SIZE);
  const [c, s] = [bytesToNumberLE(challenge), bytesToNumberLE(proof.subarray(-SCALAR_SIZE))];
  // Under a key of small order, all inputs have one output.
  if (!keyPoint || keyPoint.isSmallOrder() || !gamma || s >= Fn.ORDER) return undefined;
  const point = pointOf(publicKey, input);
  // The key and Gamma may lie outside the subgroup, where adding (q - c) times them is not the same as this.
  const u = BASE.multiplyUnsafe(s).subtract(keyPoint.multiplyUnsafe(c));
  const v = point.multiplyUnsafe(s).subtract(gamma.multiplyUnsafe(c));
  return equalBytes(challenge, challengeOf(publicKey, point, gamma, u, v)) ? outputOfGamma(gamma) : undefined;
}
