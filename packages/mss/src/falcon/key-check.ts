// Whether a secret key belongs to a public key: a quick screen for loading thousands, and the exact test for signing.
import { equalBytes, MerkleError } from '@x/hash';
import { hasSize, holds } from '@x/hash/internal';
import { N, PUBLIC_KEY_SIZE, Q, SECRET_KEY_SIZE } from './constants.js';
import { decodePublicKey, decodeSecretKey } from './key-encoding.js';
import { type KeyPair, publicKeyOf } from './keygen/key-pair.js';
import { ROOT } from './mod-q.js';

/** A damaged F passes each with a chance of 255 in q. */
const SAMPLES_OF_G = 3;

type Coefficients = Int8Array | Int32Array;

/** At a root of x^1024 + 1 mod q, evaluating respects products. */
function valueAtRoot(polynomial: Coefficients): number {
  let value = 0;
  for (let at = N - 1; at >= 0; at--) value = (value * ROOT + polynomial[at]) % Q;
  return value;
}

/** The magnitude of one coefficient of the product, centred mod q. */
function productMagnitude(left: Coefficients, right: Coefficients, degree: number): number {
  let sum = 0;
  for (let at = 0; at <= degree; at++) sum += left[at] * right[degree - at];
  for (let at = degree + 1; at < N; at++) sum -= left[at] * right[N + degree - at];
  const rest = Math.abs(sum % Q);
  return Math.min(rest, Q - rest);
}

/** Tests h·f = g at one point, and that some coefficients of G = h·F are small. It misses 1 wrong key in about q. */
function passesScreen({ publicKey, secretKey }: KeyPair): boolean {
  const h = new Int32Array(N);
  // A coefficient out of range is left to the exact test, so that it costs a set only that one key.
  decodePublicKey(publicKey, h);
  const [f, g, F] = decodeSecretKey(secretKey);
  let passes = publicKey[0] === 0x0a && (valueAtRoot(h) * valueAtRoot(f) - valueAtRoot(g)) % Q === 0;
  for (let degree = 0; degree < SAMPLES_OF_G; degree++) passes &&= productMagnitude(h, F, degree) <= 127;
  for (const secret of [f, g, F]) secret.fill(0);
  return passes;
}

export function mismatchError(round: bigint, reason: string): MerkleError {
  return new MerkleError('key-mismatch', `The key for round ${round} ${reason}. It is damaged, or from another set.`, {
    details: { round },
  });
}

/** A secret key that cannot even be decoded fails like any other, with its round named. */
function requirePair(round: bigint, isPair: () => boolean): void {
  if (holds(isPair)) return;
  throw mismatchError(round, 'has a secret key that does not belong to its public key');
}

export function screenKey(key: KeyPair, round: bigint): void {
  if (!hasSize(key?.publicKey, PUBLIC_KEY_SIZE) || !hasSize(key.secretKey, SECRET_KEY_SIZE)) {
    throw new MerkleError(
      'invalid-key',
      `The key for round ${round} needs a publicKey of ${PUBLIC_KEY_SIZE} bytes and a secretKey of ${SECRET_KEY_SIZE}.`,
      { details: { round } },
    );
  }
  requirePair(round, () => passesScreen(key));
}

export function checkKeyExactly({ publicKey, secretKey }: KeyPair, round: bigint): void {
  requirePair(round, () => equalBytes(publicKeyOf(secretKey), publicKey));
}
