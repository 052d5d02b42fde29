// One integer from a Gaussian around a real centre, by rejection from a wider half-Gaussian.
import { accepts } from './acceptance.js';
import type { Generator } from './generator.js';

/** The least standard deviation of a draw. */
const LEAST_DEVIATION = 1.298280334344292;
/** 1/(2σ²) of the half-Gaussian, whose σ is 1.8205. */
const BASE_EXPONENT = 0.15086504887537272;
/** Scaled by 2^72: the chance that the half-Gaussian is above 0, above 1, and so on. */
// biome-ignore format: a table
const HALF_GAUSSIAN = [
  3024686241123004913666n, 1564742784480091954050n, 636254429462080897535n, 199560484645026482916n,
  47667343854657281903n, 8595902006365044063n, 1163297957344668388n, 117656387352093658n, 8867391802663976n,
  496969357462633n, 20680885154299n, 638331848991n, 14602316184n, 247426747n, 3104126n, 28824n, 198n, 1n, 0n,
];

/** The top 24 and the low 48 bits of each entry. */
let parts: { tops: Int32Array; lows: Float64Array } | undefined;

/** A width is 1/σ. Outside this range, trials might never be accepted, or be so with the wrong chance. */
export function isSoundWidth(width: number): boolean {
  return width > 0.55 && width * LEAST_DEVIATION < 1;
}

export function drawHalfGaussian(random: Generator): number {
  parts ??= {
    tops: Int32Array.from(HALF_GAUSSIAN, (entry) => Number(entry >> 48n)),
    lows: Float64Array.from(HALF_GAUSSIAN, (entry) => Number(BigInt.asUintN(48, entry))),
  };
  const { tops, lows } = parts;
  random.u64();
  const top = (random.u8() << 16) | (random.high >>> 16);
  let above = 0;
  while (top < tops[above]) above++;
  while (top === tops[above] && (random.high & 0xffff) * 2 ** 32 + (random.low >>> 0) < lows[above]) above++;
  return above;
}

/** With a finite centre and a sound width, over half of all trials are accepted. */
export function draw(random: Generator, centre: number, width: number): number {
  const whole = Math.floor(centre);
  const fraction = centre - whole;
  const exponent = width * width * 0.5;
  const scale = width * LEAST_DEVIATION;
  for (;;) {
    const k = drawHalfGaussian(random);
    const candidate = random.u8() & 1 ? k + 1 : 0 - k;
    const distance = candidate - fraction;
    if (accepts(random, distance * distance * exponent - k * k * BASE_EXPONENT, scale)) return whole + candidate;
  }
}
