// The generators write a hash's rounds once, in these terms, and get AssemblyScript for one message and for several.

/** Source text for operations on 32-bit words: on one, or on one in each lane. */
export interface Words {
  type: string;
  /** The bytes that a value of the type takes in memory. */
  size: number;
  add(...terms: string[]): string;
  xor(...terms: string[]): string;
  and(left: string, right: string): string;
  shiftRight(word: string, bits: number): string;
  rotateRight(word: string, bits: number): string;
  /** Entry `index` of a table of constants, which has the given name in the generated source. */
  constant(name: string, table: readonly number[], index: number): string;
}

export const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

export const lines = (count: number, line: (at: number) => string): string => range(count).map(line).join('\n');

const folded =
  (operation: string) =>
  (...terms: string[]): string =>
    terms.reduce((left, right) => `${operation}(${left}, ${right})`);

export const oneWord: Words = {
  type: 'u32',
  size: 4,
  add: (...terms) => `(${terms.join(' + ')})`,
  xor: (...terms) => `(${terms.join(' ^ ')})`,
  and: (left, right) => `(${left} & ${right})`,
  shiftRight: (word, bits) => `(${word} >> ${bits})`,
  rotateRight: (word, bits) => `rotr<u32>(${word}, ${bits})`,
  constant: (_name, table, index) => `u32(${table[index] >>> 0})`,
};

export const fourWords: Words = {
  type: 'v128',
  size: 16,
  add: folded('i32x4.add'),
  xor: folded('v128.xor'),
  and: folded('v128.and'),
  shiftRight: (word, bits) => `i32x4.shr_u(${word}, ${bits})`,
  rotateRight(word, bits) {
    // WebAssembly has no vector rotation, but swapping halves is one shuffle.
    if (bits === 16) return `i16x8.shuffle(${word}, ${word}, 1, 0, 3, 2, 5, 4, 7, 6)`;
    return `v128.or(i32x4.shr_u(${word}, ${bits}), i32x4.shl(${word}, ${32 - bits}))`;
  },
  // Engines build a vector constant in several steps; a load is one.
  constant: (name, _table, index) => `v128.load32_splat(${name}, ${index * 4})`,
};

export function tableSource(name: string, words: readonly number[]): string {
  return `export const ${name}: usize = memory.data<u32>([${words.map((word) => word >>> 0).join(', ')}], 16);`;
}

/** The first 32 bits of the fractional part of a root of each of the first primes. */
export function primeRootFractions(count: number, root: (prime: number) => number): number[] {
  const primes: number[] = [];
  for (let candidate = 2; primes.length < count; candidate++) {
    if (primes.every((prime) => candidate % prime !== 0)) primes.push(candidate);
  }
  return primes.map((prime) => Math.floor((root(prime) % 1) * 2 ** 32));
}
