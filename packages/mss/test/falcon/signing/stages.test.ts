// Equal signatures prove little: most mistakes of rounding change one in tens of thousands. So every stage is compared
// with the values that Algorand's C had, in the order of signing. The first that differs names the fault.
import { createHash } from 'node:crypto';
import { describe, expect, test, vi } from 'vitest';
import { hex, range, seededBytes, unhex } from '../../../../../presets/testing.js';
import { withBasis } from '../../../src/falcon/basis.js';
import { hashToPoint } from '../../../src/falcon/hash-to-point.js';
import { keygen } from '../../../src/falcon/keygen/key-pair.js';
import { encodeSignature } from '../../../src/falcon/signature-encoding.js';
import { accepts, draw, drawHalfGaussian, threshold } from '../../../src/falcon/signing/draw.js';
import { expandKey, gramOf, treeOf } from '../../../src/falcon/signing/expanded-key.js';
import { Generator } from '../../../src/falcon/signing/generator.js';
import { latticePoint, targetOf, walk } from '../../../src/falcon/signing/lattice.js';
import { differenceOf, findShortVector, seedStream } from '../../../src/falcon/signing/short-vector.js';
import { sign } from '../../../src/falcon/signing/signing-key.js';
import { sha256Hex, falconTrace as trace } from '../../vectors.js';

/** Of little-endian doubles, with −0 as 0. */
function digest(...lists) {
  const hash = createHash('sha256');
  for (const list of lists) hash.update(Float64Array.from(list, (value) => value + 0));
  return hash.digest('hex');
}

const secretKeys = trace.keys.map(({ seed }) => keygen(unhex(seed)).secretKey);

describe.each(trace.keys.map((known, at) => [at, known, secretKeys[at]]))('key %i', (_, known, secretKey) => {
  test('is expanded as in the reference', () => {
    expect(sha256Hex(secretKey)).toBe(known.privateKeySha256);
    expect(withBasis(secretKey, ({ G }) => digest(G))).toBe(known.G);
    const { spectra, multipliers, widths } = withBasis(secretKey, expandKey);
    expect(digest(...spectra)).toBe(known.basis);
    expect(digest(gramOf(spectra))).toBe(known.gram);
    expect(digest(multipliers.subarray(0, 1024))).toBe(known.topMultiplier);
    expect(digest(multipliers)).toBe(known.multipliers);
    expect(digest(treeOf(gramOf(spectra)).leaves)).toBe(known.leaves);
    expect(digest(widths)).toBe(known.widths);
  });

  test.each(known.signatures)('signs message %# as the reference does, at every stage', (stages) => {
    const key = withBasis(secretKey, expandKey);
    const message = unhex(stages.message);
    const seed = seedStream(secretKey, message).read(new Uint8Array(56));
    expect(hex(seed)).toBe(stages.generatorSeed);
    const point = hashToPoint(0, message, new Int32Array(1024));
    expect(digest(point)).toBe(stages.point);
    const target = targetOf(key.spectra, point);
    expect(digest(...target)).toBe(stages.target);

    const random = new Generator(seed);
    const trials = vi.spyOn(random, 'u64');
    const draws = [];
    const z = walk(key, target, (centre, width) => {
      const result = draw(random, centre, width);
      draws.push([centre + 0, width, result + 0]);
      return result;
    });
    expect(draws.slice(0, 6)).toEqual(stages.firstDraws);
    expect(draws.slice(2046)).toEqual(stages.lastDraws);
    expect(digest(draws.map(([centre]) => centre))).toBe(stages.centres);
    expect(digest(draws.map(([, , result]) => result))).toBe(stages.results);
    expect(trials).toHaveBeenCalledTimes(stages.trials);
    if ('wholeCentre' in stages) {
      const [centre] = draws[stages.wholeCentre];
      expect(centre).toBeCloseTo(Math.round(centre), 8);
    }
    expect(digest(...z)).toBe(stages.z);

    const near = latticePoint(key.spectra, z);
    expect(digest(...near)).toBe(stages.unrounded);
    const { s2, norm } = differenceOf(point, near);
    expect(digest(s2)).toBe(stages.s2);
    expect(norm).toBe(stages.norm);
    expect(sha256Hex(encodeSignature(s2))).toBe(stages.signatureSha256);
    expect(sha256Hex(sign(secretKey, message))).toBe(stages.signatureSha256);
  });
});

describe('a try that is too long', () => {
  function search(bound) {
    const message = unhex(trace.retry.message);
    const seeds = seedStream(secretKeys[0], message);
    const reads = vi.spyOn(seeds, 'read');
    const s2 = findShortVector(withBasis(secretKeys[0], expandKey), seeds, message, bound);
    return { s2, tries: reads.mock.calls.length };
  }

  test("is followed by the reference's next", () => {
    const { s2, tries } = search(trace.retry.bound);
    expect([tries, sha256Hex(encodeSignature(s2))]).toEqual([trace.retry.tries, trace.retry.signatureSha256]);
  });

  test('is not repeated for ever', () => {
    expect(search(0)).toEqual({ s2: undefined, tries: 16 });
  });
});

test.each(trace.generator.cases)('the generator, after $skip bytes', ({ skip, next }) => {
  const random = new Generator(unhex(trace.generator.seed));
  for (let at = 0; at < skip; at++) random.u8();
  random.u64();
  const word = new Uint8Array(Uint32Array.of(random.low, random.high).buffer);
  expect(hex(Uint8Array.of(...word, random.u8(), random.u8()))).toBe(next);
});

test.each([
  [3024686241123004913666n, 0],
  [8867391802663976n, 8],
  [20680885154299n, 10],
  [1n, 17],
])('the half-Gaussian steps just below %i', (entry, above) => {
  const drawFrom = (value) =>
    drawHalfGaussian({
      u64() {},
      low: Number(value & 0xffffffffn),
      high: Number((value >> 32n) & 0xffffffffn),
      u8: () => Number(value >> 64n),
    });
  expect([drawFrom(entry), drawFrom(entry - 1n)]).toEqual([above, above + 1]);
});

describe('acceptance', () => {
  /** The verdict on these random bytes, and how many it read. */
  function verdict(bytes, x, p) {
    let read = 0;
    return [accepts({ u8: () => bytes[read++] }, x, p), read];
  }

  function plainVerdict(bytes, limit) {
    const differing = limit.findIndex((byte, at) => byte !== bytes[at]);
    return differing < 0 ? [false, 8] : [bytes[differing] < limit[differing], differing + 1];
  }

  test.each(trace.thresholds)('has the threshold $w at $x, and follows ties through all its bytes', ({ x, p, w }) => {
    expect(threshold(x, p)).toBe(BigInt(`0x${w}`));
    const limit = unhex(w);
    for (const at of range(8)) {
      for (const step of [-1, 0, 1]) {
        const bytes = limit.with(at, limit[at] + step);
        expect(verdict(bytes, x, p)).toEqual(plainVerdict(bytes, limit));
      }
    }
  });

  test('decides as the threshold does where the estimate is nearest to a whole byte', () => {
    const rest = seededBytes(7);
    for (let edge = 1; edge < 230; edge += 3) {
      for (const nudge of [-1e-7, -1e-13, 0, 1e-13, 1e-7]) {
        const x = Math.log((256 * 0.9) / edge) + nudge;
        const limit = unhex(threshold(x, 0.9).toString(16).padStart(16, '0'));
        const tried = [edge - 1, edge, edge + 1].map((first) => [first, ...rest]);
        expect(tried.map((bytes) => verdict(bytes, x, 0.9))).toEqual(tried.map((bytes) => plainVerdict(bytes, limit)));
      }
    }
  });
});
