// Falcon-1024 key generation, as in round 3 of the specification: the same seed gives the same key as Algorand's.
import { MerkleError, shake256 } from '@x/hash';
import { isBytes } from '@x/hash/internal';
import { runAtOnce, type Steps } from '@x/hash/threads';
import { decodeSecretKey, encodePublicKey, encodeSecretKey } from '../key-encoding.js';
import { divideModQ, N, Q } from '../mod-q.js';
import { solveNtru } from './ntru.js';
import { multiply, toPolynomial } from './polynomial.js';
import { isShortBasis, sampleSmall } from './sampler.js';

export interface KeyPair {
  publicKey: Uint8Array;
  secretKey: Uint8Array;
}

const SEED_BYTES = 48;
const LARGEST_SOLUTION_COEFFICIENT = 127n;

function solvesNtru(f: Int8Array, g: Int8Array, F: Int8Array, G: Int8Array): boolean {
  const fG = multiply(toPolynomial(f), toPolynomial(G));
  const gF = multiply(toPolynomial(g), toPolynomial(F));
  return fG.every((coefficient, at) => coefficient - gF[at] === (at === 0 ? BigInt(Q) : 0n));
}

/** The key for `f` and `g`, if they have one. */
function* completeKey(f: Int8Array, g: Int8Array): Steps<KeyPair | undefined> {
  const h = isShortBasis(f, g) ? divideModQ([g], f) : undefined;
  const solution = h && (yield* solveNtru(toPolynomial(f), toPolynomial(g)));
  yield;
  const fits = (value: bigint): boolean =>
    value >= -LARGEST_SOLUTION_COEFFICIENT && value <= LARGEST_SOLUTION_COEFFICIENT;
  if (!h || !solution?.every((polynomial) => polynomial.every(fits))) return undefined;
  const [F, G] = solution.map((polynomial) => Int8Array.from(polynomial, Number));
  try {
    if (!solvesNtru(f, g, F, G)) {
      throw new MerkleError(
        'keygen-failed',
        'A new Falcon key failed its own check. Suspect the machine, or report a bug.',
      );
    }
    return { publicKey: encodePublicKey(h), secretKey: encodeSecretKey(f, g, F) };
  } finally {
    F.fill(0);
    G.fill(0);
  }
}

export function* keygenSteps(seed?: Uint8Array): Steps<KeyPair> {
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
  const [f, g, F] = decodeSecretKey(secretKey);
  const h = divideModQ([g], f);
  const wideG = divideModQ([g, F], f);
  // A coefficient that does not fit is cut short here, and then fails the equation.
  const G = Int8Array.from(wideG ?? [], (value) => (value > Q / 2 ? value - Q : value));
  const isSound = h && !G.includes(-128) && isShortBasis(f, g) && solvesNtru(f, g, F, G);
  for (const secret of [f, g, F, G, wideG]) secret?.fill(0);
  if (!isSound)
    throw new MerkleError('invalid-key', 'The Falcon secret key is damaged: its parts do not fit together.');
  return encodePublicKey(h);
}
