// The statistics of a state proof: how many coins are needed, and where they fall.
import type { Uint64 } from '@x/codec';
import { MerkleError, shake256 } from '@x/hash';
import { Fields } from './fields.js';
import { MAX_POSITIONS } from './wire.js';

/** Logarithms are held as multiples of 2^-16. */
const LN_SCALE = 2 ** 16;
/** ln 2 at that scale, rounded up. */
const LN_2 = 45427n;
/** A forger's chance is at most 2 to the minus this. */
const STRENGTH_TARGET = 256;

/** The `lnProvenWeight` of a proven weight, which on the public networks is 30% of the online stake. */
export function lnOfWeight(provenWeight: Uint64): bigint {
  const weight = new Fields({ provenWeight }, 'invalid-weight', 'the argument').uint64('provenWeight');
  if (weight === 0n) throw new MerkleError('invalid-weight', 'The proven weight is 0, but it must be at least 1.');
  return BigInt(Math.ceil(LN_SCALE * Math.log(Number(weight))));
}

/**
 * The weight that a valid proof shows to have signed, under this `lnProvenWeight`. The logarithm was rounded up, so this
 * is up to 0.002% above the weight that it was taken of.
 */
export function weightOfLn(lnProvenWeight: Uint64): bigint {
  const fields = new Fields({ lnProvenWeight }, 'invalid-weight', 'the argument');
  const ln = fields.uint64('lnProvenWeight');
  if (ln > 64n * LN_2) fields.refuse('lnProvenWeight is the logarithm of no 64-bit weight');
  return BigInt(Math.floor(Math.exp(Number(ln) / LN_SCALE)));
}

/** Whether this many coins show that more than the proven weight has signed. */
export function areEnoughCoins(
  coins: number,
  signedWeight: bigint,
  lnProvenWeight: bigint,
  strengthTarget: number = STRENGTH_TARGET,
): boolean {
  if (coins > MAX_POSITIONS || signedWeight === 0n) return false;
  // ln(signedWeight) is at least bits · ln 2 + numerator / denominator, so no step needs a float.
  const bits = BigInt(signedWeight.toString(2).length - 1);
  const power = 1n << bits;
  const numerator = 3n * BigInt(LN_SCALE) * (signedWeight ** 2n - power ** 2n);
  const denominator = signedWeight ** 2n + 4n * power * signedWeight + power ** 2n;
  const shown = BigInt(coins) * (numerator + (LN_2 - 1n) * bits * denominator);
  return shown >= (BigInt(strengthTarget) * LN_2 + BigInt(coins) * lnProvenWeight) * denominator;
}

/** Numbers below `signedWeight`, each equally likely. */
export function drawCoins(seed: Uint8Array, signedWeight: bigint, count: number): bigint[] {
  const stream = shake256(seed);
  const word = new Uint8Array(8);
  const view = new DataView(word.buffer);
  const unbiasedBelow = (2n ** 64n / signedWeight) * signedWeight;
  const coins: bigint[] = [];
  while (coins.length < count) {
    stream.read(word);
    const drawn = view.getBigUint64(0, true);
    if (drawn < unbiasedBelow) coins.push(drawn % signedWeight);
  }
  return coins;
}
