// Real polynomials mod x^n + 1 as their values at n/2 complex roots: the real parts, then the imaginary parts.
import { reverseBits } from '@x/hash/merkle';

const FRACTION_BITS = 128n;
/** exp(iπ/1024), scaled by 2^128. */
const [FIRST_COS, FIRST_SIN] = [0xffffb10b10e80e953031437d7eccb9den, 0xc90fc5f66525d257480f7956b64707n];

let roots: { re: Float64Array; im: Float64Array } | undefined;

/** Correctly rounded, which `Math.cos` and `Math.sin` are not: rounding decides which seeds give which keys. */
export function twiddles(): { re: Float64Array; im: Float64Array } {
  if (!roots) {
    roots = { re: new Float64Array(1024), im: new Float64Array(1024) };
    let [cos, sin] = [1n << FRACTION_BITS, 0n];
    for (let power = 0; power < 1024; power++) {
      roots.re[reverseBits(power, 10)] = Number(cos) / 2 ** 128;
      roots.im[reverseBits(power, 10)] = Number(sin) / 2 ** 128;
      [cos, sin] = [
        (cos * FIRST_COS - sin * FIRST_SIN) >> FRACTION_BITS,
        (cos * FIRST_SIN + sin * FIRST_COS) >> FRACTION_BITS,
      ];
    }
  }
  return roots;
}

/** Transforms in place. */
export function fft(values: Float64Array): Float64Array {
  const { re, im } = twiddles();
  const half = values.length / 2;
  for (let blocks = 1, span = half >> 1; span >= 1; blocks *= 2, span >>= 1) {
    for (let block = 0; block < blocks; block++) {
      const cos = re[2 * blocks + block];
      const sin = im[2 * blocks + block];
      for (let x = 2 * span * block, y = x + span, end = y; x < end; x++, y++) {
        const real = values[y] * cos - values[y + half] * sin;
        const imaginary = values[y] * sin + values[y + half] * cos;
        values[y] = values[x] - real;
        values[y + half] = values[x + half] - imaginary;
        values[x] += real;
        values[x + half] += imaginary;
      }
    }
  }
  return values;
}

/** Transforms back in place. */
export function inverseFft(values: Float64Array): Float64Array {
  const { re, im } = twiddles();
  const half = values.length / 2;
  for (let blocks = half >> 1, span = 1; blocks >= 1; blocks >>= 1, span *= 2) {
    for (let block = 0; block < blocks; block++) {
      const cos = re[2 * blocks + block] / 2;
      const sin = im[2 * blocks + block] / 2;
      for (let x = 2 * span * block, y = x + span, end = y; x < end; x++, y++) {
        const real = values[x] - values[y];
        const imaginary = values[x + half] - values[y + half];
        values[x] = (values[x] + values[y]) / 2;
        values[x + half] = (values[x + half] + values[y + half]) / 2;
        values[y] = real * cos + imaginary * sin;
        values[y + half] = imaginary * cos - real * sin;
      }
    }
  }
  return values;
}

/** |f|² + |g|² at each root. */
export function squaredMagnitudes(f: Float64Array, g: Float64Array): Float64Array {
  const half = f.length / 2;
  const sums = new Float64Array(half);
  for (let re = 0, im = half; re < half; re++, im++) {
    sums[re] = f[re] * f[re] + f[im] * f[im] + (g[re] * g[re] + g[im] * g[im]);
  }
  return sums;
}
