// A round of Keccak-f[1600] (FIPS 202), for one state and for two side by side.
import { lines, range } from './words.js';

/** Source text for operations on 64-bit words. */
interface Longs {
  type: string;
  size: number;
  xor(...terms: string[]): string;
  andNot(kept: string, removed: string): string;
  rotateLeft(word: string, bits: number): string;
  constant(address: string): string;
}

const oneLong: Longs = {
  type: 'u64',
  size: 8,
  xor: (...terms) => `(${terms.join(' ^ ')})`,
  andNot: (kept, removed) => `(${kept} & ~${removed})`,
  rotateLeft: (word, bits) => `rotl<u64>(${word}, ${bits})`,
  constant: (address) => `load<u64>(${address})`,
};

const twoLongs: Longs = {
  type: 'v128',
  size: 16,
  xor: (...terms) => terms.reduce((left, right) => `v128.xor(${left}, ${right})`),
  andNot: (kept, removed) => `v128.andnot(${kept}, ${removed})`,
  rotateLeft: (word, bits) => `v128.or(i64x2.shl(${word}, ${bits}), i64x2.shr_u(${word}, ${64 - bits}))`,
  constant: (address) => `v128.load64_splat(${address})`,
};

function roundConstants(): bigint[] {
  let register = 1;
  return range(24).map(() => {
    let constant = 0n;
    for (const bit of range(7)) {
      if (register & 1) constant |= 1n << BigInt(2 ** bit - 1);
      register = (register << 1) ^ (register & 0x80 ? 0x171 : 0);
    }
    return constant;
  });
}

/** For each place in the state: the word that rho and pi bring there, and how far they rotate it. */
function moves(): { from: number; bits: number }[] {
  const table = [{ from: 0, bits: 0 }];
  let [x, y] = [1, 0];
  for (const step of range(24)) {
    const from = x + 5 * y;
    [x, y] = [y, (2 * x + 3 * y) % 5];
    table[x + 5 * y] = { from, bits: (((step + 1) * (step + 2)) / 2) % 64 };
  }
  return table;
}

/** No processor has registers for 25 words, so a round reads one copy of the state and writes the other, row by row. */
function round({ type, size, xor, andNot, rotateLeft, constant }: Longs, source: number, target: number): string {
  const word = (at: number): string => `load<${type}>(state, ${(source + at) * size})`;
  const row = (y: number): string => `{
    ${lines(5, (x) => {
      const { from, bits } = moves()[x + 5 * y];
      const mixed = `const t${x} = ${xor(word(from), `d${from % 5}`)};`;
      return `${mixed} const b${x} = ${bits === 0 ? `t${x}` : rotateLeft(`t${x}`, bits)};`;
    })}
    ${lines(5, (x) => {
      const chi = xor(`b${x}`, andNot(`b${(x + 2) % 5}`, `b${(x + 1) % 5}`));
      const result = x + y === 0 ? xor(chi, constant('constants')) : chi;
      return `store<${type}>(state, ${result}, ${(target + x + 5 * y) * size});`;
    })}
  }`;
  return `{
    ${lines(5, (x) => `const c${x} = ${xor(...range(5).map((y) => word(x + 5 * y)))};`)}
    ${lines(5, (x) => `const d${x} = ${xor(`c${(x + 4) % 5}`, rotateLeft(`c${(x + 1) % 5}`, 1))};`)}
    ${lines(5, row)}
    constants += 8;
  }`;
}

/** `state` is 25 words, followed by room for 25 more. */
function permutation(name: string, longs: Longs): string {
  return `export function ${name}(state: usize): void {
    for (let constants = CONSTANTS; constants < CONSTANTS + 24 * 8; ) {
      ${round(longs, 0, 25)}
      ${round(longs, 25, 0)}
    }
  }`;
}

export function keccakRounds(): string {
  const constants = roundConstants().map((constant) => `0x${constant.toString(16)}`);
  return [
    `const CONSTANTS: usize = memory.data<u64>([${constants.join(', ')}], 16);`,
    permutation('permuteOne', oneLong),
    permutation('permuteLanes', twoLongs),
  ].join('\n');
}
