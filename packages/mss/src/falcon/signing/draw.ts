// One integer from a Gaussian around a real centre, by rejection from a wider half-Gaussian.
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

// Accepts a trial with the chance p·exp(−x), reading just the random bytes that the reference reads.

/** A polynomial for exp(−x) from 0 to ln 2, scaled by 2^63, highest degree first. */
// biome-ignore format: a table
const EXPONENTIAL = [
  0x4741183a3n, 0x36548cfc06n, 0x24fdcbf140an, 0x171d939de045n, 0xd00cf58f6f84n, 0x680681cf796e3n, 0x2d82d8305b0fean,
  0x11111110e066fd0n, 0x555555555070f00n, 0x155555555581ff00n, 0x400000000002b400n, 0x7fffffffffff4800n,
  0x8000000000000000n,
];
/** 2^-20: far more than the 2^-30 by which `Math.exp`, in any engine, can differ from the polynomial. */
const MARGIN = 0.00000095367431640625;

function toFixedPoint(fraction: number): bigint {
  return BigInt.asUintN(64, 2n * BigInt(Math.trunc(fraction * 2 ** 63)));
}

/** p·exp(−x), scaled by 2^64, in the reference's integers. */
export function threshold(x: number, p: number): bigint {
  // The language defines both constants as the nearest doubles, which are the reference's.
  const halvings = Math.trunc(x * Math.LOG2E);
  const rest = toFixedPoint(x - halvings * Math.LN2);
  const power = EXPONENTIAL.reduce((sum, term) => BigInt.asUintN(64, term - ((rest * sum) >> 64n)));
  return BigInt.asUintN(64, 2n * ((toFixedPoint(p) * power) >> 64n) - 1n) >> BigInt(Math.min(halvings, 63));
}

/** Whether the random bytes, as a number, are below the threshold. It reads only as many as decide that. */
export function accepts(random: { u8(): number }, x: number, p: number): boolean {
  let byte = random.u8();
  // An estimate settles all but about one trial in 256, and never otherwise than the threshold would.
  const estimate = 256 * p * Math.exp(-x);
  if (byte + 1 < estimate - MARGIN) return true;
  if (byte > estimate + MARGIN) return false;
  const exact = threshold(x, p);
  for (let shift = 56n; ; shift -= 8n, byte = random.u8()) {
    const limit = Number((exact >> shift) & 0xffn);
    if (byte !== limit || shift === 0n) return byte < limit;
  }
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
