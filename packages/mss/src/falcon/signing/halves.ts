// Between the transform of f(x) = e(x²) + x·o(x²) and those of e and o. All three lie in one array, at the offsets
// given: f has `length` real parts and then as many imaginary parts, and e and o have half as many.
import { twiddles } from '../fft.js';

export function split(values: Float64Array, length: number, whole: number, even: number, odd: number): void {
  const { re, im } = twiddles();
  for (let at = 0, half = length >> 1, from = whole; at < half; at++, from += 2) {
    const real = values[from] - values[from + 1];
    const imaginary = values[from + length] - values[from + length + 1];
    values[even + at] = (values[from] + values[from + 1]) / 2;
    values[even + half + at] = (values[from + length] + values[from + length + 1]) / 2;
    values[odd + at] = (real * re[length + at] + imaginary * im[length + at]) / 2;
    values[odd + half + at] = (imaginary * re[length + at] - real * im[length + at]) / 2;
  }
}

export function merge(values: Float64Array, length: number, whole: number, even: number, odd: number): void {
  const { re, im } = twiddles();
  for (let at = 0, half = length >> 1, to = whole; at < half; at++, to += 2) {
    const real = values[odd + at] * re[length + at] - values[odd + half + at] * im[length + at];
    const imaginary = values[odd + at] * im[length + at] + values[odd + half + at] * re[length + at];
    values[to] = values[even + at] + real;
    values[to + 1] = values[even + at] - real;
    values[to + length] = values[even + half + at] + imaginary;
    values[to + length + 1] = values[even + half + at] - imaginary;
  }
}
