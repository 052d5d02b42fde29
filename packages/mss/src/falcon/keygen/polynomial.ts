// Exact integer polynomials mod x^n + 1, for n a power of two.
import { fft, inverseFft } from '../fft.js';

export type Polynomial = bigint[];

/** Up to this length, a product for each pair of coefficients is quicker than one long product. */
const LONGEST_SCHOOLBOOK = 16;
/**
 * A product through the transform is off by under 2^-46 times the product of its factors' Euclidean norms (Percival's
 * bound). Below this, that is under a quarter, and rounding makes it exact.
 */
const LARGEST_FOR_DOUBLES = 2 ** 44;

export function toPolynomial(coefficients: Int8Array): Polynomial {
  const polynomial: Polynomial = [];
  for (let at = 0; at < coefficients.length; at++) polynomial.push(BigInt(coefficients[at]));
  return polynomial;
}

/** The bits of a magnitude, rounded up to a multiple of four. */
export function bitLength(magnitude: bigint): number {
  return 4 * magnitude.toString(16).length;
}

/** Enough bits for the magnitude of every coefficient. */
export function coefficientBits(polynomial: Polynomial): number {
  let [least, most] = [0n, 0n];
  for (const coefficient of polynomial) {
    if (coefficient > most) most = coefficient;
    else if (coefficient < least) least = coefficient;
  }
  return bitLength(most > -least ? most : -least);
}

/** The value at 2^width. Joining halves keeps the cost at n log n, where Horner's rule would take n². */
function pack(polynomial: Polynomial, width: number): bigint {
  const parts = polynomial.slice();
  for (let count = parts.length >> 1, shift = BigInt(width); count >= 1; count >>= 1, shift *= 2n) {
    for (let at = 0; at < count; at++) parts[at] = parts[2 * at] + (parts[2 * at + 1] << shift);
  }
  return parts[0];
}

/** Cuts a number into its signed low bits and the rest. */
function split(value: bigint, bits: number, shift: bigint): [low: bigint, high: bigint] {
  const low = BigInt.asIntN(bits, value);
  return [low, low < 0n ? (value >> shift) + 1n : value >> shift];
}

function unpack(value: bigint, length: number, width: number): Polynomial {
  const parts: Polynomial = Array(length).fill(value);
  for (let count = 1, bits = (length * width) / 2; count < length; count *= 2, bits /= 2) {
    const shift = BigInt(bits);
    for (let at = count - 1; at >= 0; at--) [parts[2 * at], parts[2 * at + 1]] = split(parts[at], bits, shift);
  }
  return parts;
}

/** One product of long integers, in which no coefficient reaches its neighbour. */
function kroneckerProduct(left: Polynomial, right: Polynomial): Polynomial {
  const { length } = left;
  const width = coefficientBits(left) + coefficientBits(right) + Math.log2(length) + 2;
  const [low, wrapped] = split(pack(left, width) * pack(right, width), length * width, BigInt(length * width));
  return unpack(low - wrapped, length, width);
}

function schoolbookProduct(left: Polynomial, right: Polynomial): Polynomial {
  const { length } = left;
  return left.map((_, degree) => {
    let sum = left[0] * right[degree];
    for (let at = 1; at <= degree; at++) sum += left[at] * right[degree - at];
    for (let at = degree + 1; at < length; at++) sum -= left[at] * right[length + degree - at];
    return sum;
  });
}

function toDoubles(polynomial: Polynomial): { values: Float64Array; norm: number } {
  const values = new Float64Array(polynomial.length);
  let squares = 0;
  for (let at = 0; at < values.length; at++) {
    values[at] = Number(polynomial[at]);
    squares += values[at] * values[at];
  }
  return { values, norm: Math.sqrt(squares) };
}

/** Rounds values · 2^exponent, and zeroes `values`. */
export function takeRounded(values: Float64Array, exponent = 0): Polynomial {
  const scale = 2 ** exponent;
  const rounded: Polynomial = [];
  for (let at = 0; at < values.length; at++) rounded.push(BigInt(Math.round(values[at] * scale)));
  values.fill(0);
  return rounded;
}

/** `undefined` if the coefficients are too large for it to be exact. */
function transformProduct(left: Polynomial, right: Polynomial): Polynomial | undefined {
  const [{ values: a, norm }, { values: b, norm: otherNorm }] = [toDoubles(left), toDoubles(right)];
  try {
    if (!(norm * otherNorm < LARGEST_FOR_DOUBLES)) return undefined;
    fft(a);
    fft(b);
    for (let re = 0, im = a.length / 2; im < a.length; re++, im++) {
      const real = a[re] * b[re] - a[im] * b[im];
      a[im] = a[re] * b[im] + a[im] * b[re];
      a[re] = real;
    }
    return takeRounded(inverseFft(a));
  } finally {
    a.fill(0);
    b.fill(0);
  }
}

/** Exact, by whichever method is quickest for the length and the size of the coefficients. */
export function multiply(left: Polynomial, right: Polynomial): Polynomial {
  if (left.length <= LONGEST_SCHOOLBOOK) return schoolbookProduct(left, right);
  return transformProduct(left, right) ?? kroneckerProduct(left, right);
}

export function add(left: Polynomial, right: Polynomial): Polynomial {
  return left.map((coefficient, at) => coefficient + right[at]);
}

/** f(1/x). */
export function adjoint(f: Polynomial): Polynomial {
  return f.map((coefficient, at) => (at === 0 ? coefficient : -f[f.length - at]));
}

function halves(f: Polynomial): [even: Polynomial, odd: Polynomial] {
  return [f.filter((_, at) => at % 2 === 0), f.filter((_, at) => at % 2 === 1)];
}

/** The polynomial of half the length whose value at x² is f(x) f(−x). */
export function fieldNorm(f: Polynomial): Polynomial {
  const [even, odd] = halves(f).map((half) => multiply(half, half));
  return even.map((coefficient, at) => (at === 0 ? coefficient + odd[odd.length - 1] : coefficient - odd[at - 1]));
}

/** small(x²) f(−x), which undoes a field norm: times f, it gives small times the norm of f, at x². */
export function lift(small: Polynomial, f: Polynomial): Polynomial {
  const [even, odd] = halves(f).map((half) => multiply(small, half));
  return f.map((_, at) => (at % 2 === 0 ? even[at >> 1] : -odd[at >> 1]));
}
