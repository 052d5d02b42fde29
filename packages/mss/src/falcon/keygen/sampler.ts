// Draws the short polynomials f and g, and tests them. About one pair in twenty passes.
import type { ByteReader } from '@x/hash';
import { N, Q } from '../constants.js';
import { fft, squaredMagnitudes } from '../fft.js';

/** Scaled by 2^63: the chance of 0, then the chance that any other magnitude is above 1, above 2, and so on. */
// biome-ignore format: a table
const GAUSSIAN = [
  1283868770400643928n, 6416574995475331444n, 4078260278032692663n, 2353523259288686585n, 1227179971273316331n,
  575931623374121527n, 242543240509105209n, 91437049221049666n, 30799446349977173n, 9255276791179340n,
  2478152334826140n, 590642893610164n, 125206034929641n, 23590435911403n, 3948334035941n, 586753615614n,
  77391054539n, 9056793210n, 940121950n, 86539696n, 7062824n, 510971n, 32764n, 1862n, 94n, 4n, 0n,
];
const BYTES_PER_DRAW = 16;
const LARGEST_COEFFICIENT = 15;
/** 1.17² q. */
const SQUARED_NORM_BOUND = 16822.4121;

let halves: { high: Int32Array; low: Uint32Array } | undefined;

/** Fills `target` with one coefficient for each two words of the stream. Returns their sum. */
function draw(stream: ByteReader, target: Int8Array, room: Uint8Array): number {
  halves ??= {
    high: Int32Array.from(GAUSSIAN, (entry) => Number(entry >> 32n)),
    low: Uint32Array.from(GAUSSIAN, (entry) => Number(entry & 0xffffffffn)),
  };
  const { high, low } = halves;
  const words = new DataView(stream.read(room.subarray(0, target.length * BYTES_PER_DRAW)).buffer);
  function isBelow(offset: number, entry: number): boolean {
    const top = words.getInt32(offset + 4, true) & 0x7fffffff;
    return top < high[entry] || (top === high[entry] && words.getUint32(offset, true) < low[entry]);
  }
  let sum = 0;
  for (let at = 0, offset = 0; at < target.length; at++, offset += BYTES_PER_DRAW) {
    let magnitude = 0;
    if (!isBelow(offset, 0)) for (magnitude = 1; isBelow(offset + 8, magnitude); ) magnitude++;
    target[at] = words.getInt8(offset + 7) < 0 ? -magnitude : magnitude;
    sum += target[at];
  }
  return sum;
}

/** Fills each polynomial in turn. An odd sum makes its resultant odd, as the NTRU equation needs. */
export function sampleSmall(stream: ByteReader, ...polynomials: Int8Array[]): void {
  const room = new Uint8Array(N * BYTES_PER_DRAW);
  for (const polynomial of polynomials) {
    const sum = draw(stream, polynomial.subarray(0, -1), room);
    while ((sum + draw(stream, polynomial.subarray(-1), room)) % 2 === 0);
  }
  room.fill(0);
}

/** Whether (f, g), and the basis vector that will be orthogonal to it, are both within the norm bound. */
export function isShortBasis(f: Int8Array, g: Int8Array): boolean {
  let squaredNorm = 0;
  for (let at = 0; at < N; at++) {
    if (Math.abs(f[at]) > LARGEST_COEFFICIENT || Math.abs(g[at]) > LARGEST_COEFFICIENT) return false;
    squaredNorm += f[at] * f[at] + g[at] * g[at];
  }
  if (squaredNorm >= SQUARED_NORM_BOUND) return false;
  const spectra = [f, g].map((polynomial) => fft(new Float64Array(polynomial)));
  const energy = squaredMagnitudes(spectra[0], spectra[1]);
  // By Parseval's identity; the transform holds one of each pair of conjugate roots.
  const orthogonalNorm = ((2 * Q * Q) / N) * energy.reduce((sum, value) => sum + 1 / value, 0);
  for (const secret of [...spectra, energy]) secret.fill(0);
  return orthogonalNorm < SQUARED_NORM_BOUND;
}
