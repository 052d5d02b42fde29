// Falcon-1024 key generation, as in round 3 of the specification: the same seed gives the same key as Algorand's.
import { MerkleError, shake256 } from '@x/hash';
import { isBytes } from '@x/hash/internal';
import { runAtOnce, type Steps, type Task } from '@x/hash/threads';
import { damagedKeyError, solvesNtru, spectraOf, wipe, withBasis } from '../basis.js';
import { N } from '../constants.js';
import { encodePublicKey, encodeSecretKey } from '../key-encoding.js';
import { divideModQ } from '../mod-q.js';
import { solveNtru } from './ntru.js';
import { toPolynomial } from './polynomial.js';
import { isShortBasis, sampleSmall } from './sampler.js';

export interface KeyPair {
  publicKey: Uint8Array;
  secretKey: Uint8Array;
}

const SEED_BYTES = 48;
const LARGEST_SOLUTION_COEFFICIENT = 127n;

/** The key for `f` and `g`, if they have one. */
function* completeKey(f: Int8Array, g: Int8Array): Steps<KeyPair | undefined> {
  const h = isShortBasis(f, g) ? divideModQ(g, f) : undefined;
  const solution = h && (yield* solveNtru(toPolynomial(f), toPolynomial(g)));
  yield;
  const fits = (value: bigint): boolean =>
    value >= -LARGEST_SOLUTION_COEFFICIENT && value <= LARGEST_SOLUTION_COEFFICIENT;
  if (!h || !solution?.every((polynomial) => polynomial.every(fits))) return undefined;
  const [F, G] = solution.map((polynomial) => Int8Array.from(polynomial, Number));
  const spectra = spectraOf({ f, g, F, G });
  try {
    if (!solvesNtru(spectra)) {
      throw new MerkleError(
        'keygen-failed',
        'A new Falcon key failed its own check. Suspect the machine, or report a bug.',
      );
    }
    return { publicKey: encodePublicKey(h), secretKey: encodeSecretKey(f, g, F) };
  } finally {
    wipe(F, G, ...spectra);
  }
}

function* keygenSteps(seed?: Uint8Array): Steps<KeyPair> {
  if (seed !== undefined && !isBytes(seed)) {
    throw new MerkleError('invalid-seed', 'A Falcon seed must be a Uint8Array. Leave it out for a random key.');
  }
  const ownSeed = seed ? new Uint8Array(seed) : crypto.getRandomValues(new Uint8Array(SEED_BYTES));
  const stream = shake256(ownSeed);
  ownSeed.fill(0);
  const [f, g] = [new Int8Array(N), new Int8Array(N)];
  try {
    for (;;) {
      sampleSmall(stream, f, g);
      const key = yield* completeKey(f, g);
      if (key) return key;
    }
  } finally {
    stream.destroy();
    f.fill(0);
    g.fill(0);
  }
}

/** A new key, from the system's random source or from a secret seed of any length. */
export function keygen(seed?: Uint8Array): KeyPair {
  return runAtOnce(keygenSteps(seed));
}

/** The public key of a secret key. Throws `invalid-key` unless that is a whole, short solution of the NTRU equation. */
export function publicKeyOf(secretKey: Uint8Array): Uint8Array {
  return withBasis(secretKey, ({ f, g, publicKey }) => {
    if (!isShortBasis(f, g)) throw damagedKeyError();
    return publicKey;
  });
}

export const randomKey: Task<number, KeyPair> = { run: (): KeyPair => keygen(), steps: () => keygenSteps() };
