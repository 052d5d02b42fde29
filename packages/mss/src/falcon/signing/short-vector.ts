// The mathematics of a signature: a short (s1, s2) with s1 + s2·h equal to the message's point.
import { type ByteReader, concatBytes, shake256 } from '@x/hash';
import { wipe } from '../basis.js';
import { N, SALT_VERSION } from '../constants.js';
import { hashToPoint } from '../hash-to-point.js';
import { squaredNorm } from '../verify.js';
import { draw } from './draw.js';
import type { ExpandedKey } from './expanded-key.js';
import { GENERATOR_SEED_SIZE, Generator } from './generator.js';
import { latticePoint, type Pair, targetOf, walk } from './lattice.js';

/** About one signature in 10^10 needs a second try, so only a fault uses these up. */
const MOST_TRIES = 16;
const LOG_N = 10;

/** The seeds of the tries. They follow from the key and the message alone, which makes signing deterministic. */
export function seedStream(secretKey: Uint8Array, message: Uint8Array): ByteReader {
  const input = concatBytes(Uint8Array.of(LOG_N), secretKey, message);
  const stream = shake256(input);
  input.fill(0);
  return stream;
}

/** From the lattice point to (point, 0). */
export function differenceOf(point: Int32Array, [v0, v1]: Pair): { s2: Int32Array; norm: number } {
  const [s1, s2] = [new Int32Array(N), new Int32Array(N)];
  for (let at = 0; at < N; at++) {
    s1[at] = point[at] - Math.round(v0[at]);
    s2[at] = -Math.round(v1[at]);
  }
  const norm = squaredNorm(s1) + squaredNorm(s2);
  wipe(s1);
  return { s2, norm };
}

/** The s2 of the first try whose squared norm is within `bound`, or `undefined` if the tries run out. */
export function findShortVector(
  key: ExpandedKey,
  seeds: ByteReader,
  message: Uint8Array,
  bound: number,
): Int32Array | undefined {
  const point = hashToPoint(SALT_VERSION, message, new Int32Array(N));
  const target = targetOf(key.spectra, point);
  const seed = new Uint8Array(GENERATOR_SEED_SIZE);
  try {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const random = new Generator(seeds.read(seed));
      const coordinates = walk(key, target, (centre, width) => draw(random, centre, width));
      random.destroy();
      const near = latticePoint(key.spectra, coordinates);
      const { s2, norm } = differenceOf(point, near);
      wipe(...coordinates, ...near);
      if (norm <= bound) return s2;
      wipe(s2);
    }
    return undefined;
  } finally {
    wipe(...target, seed);
  }
}
