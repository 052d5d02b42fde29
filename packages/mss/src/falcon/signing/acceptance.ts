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
