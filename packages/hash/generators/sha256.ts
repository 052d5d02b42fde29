// The rounds of SHA-256, unrolled.
import { fourWords, oneWord, primeRootFractions, range, tableSource, type Words } from './words.js';

const ROUND_CONSTANTS = primeRootFractions(64, Math.cbrt);
const NAMES = [...'abcdefgh'];

/** The schedule of a known block, with the round constants added. */
function scheduleOf(block: number[]): number[] {
  const rotate = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits));
  const words = [...block];
  for (let at = 16; at < 64; at++) {
    const [early, late] = [words[at - 15], words[at - 2]];
    const mixed =
      (rotate(early, 7) ^ rotate(early, 18) ^ (early >>> 3)) + (rotate(late, 17) ^ rotate(late, 19) ^ (late >>> 10));
    words.push((words[at - 16] + words[at - 7] + mixed) | 0);
  }
  return words.map((word, at) => word + ROUND_CONSTANTS[at]);
}

/** A word of the schedule. `back(n)` is the word n places before it. */
function expansion({ add, xor, rotateRight, shiftRight }: Words, back: (places: number) => string): string {
  const sigma = (x: string, first: number, second: number, shift: number): string =>
    xor(shiftRight(x, shift), rotateRight(x, first), rotateRight(x, second));
  return add(back(16), back(7), sigma(back(15), 7, 18, 3), sigma(back(2), 17, 19, 10));
}

/** The variables trade roles from round to round, so that none is moved. `input` is the word plus the constant. */
function round({ add, xor, and, rotateRight }: Words, at: number, input: string): string {
  const [a, b, , d, e, f, g, h] = range(8).map((role) => NAMES[(role - at) & 7]);
  const sigma = (x: string, ...bits: number[]): string => xor(...bits.map((count) => rotateRight(x, count)));
  // This round's a ^ b is the next round's b ^ c.
  const [ab, bc] = at % 2 === 0 ? ['even', 'odd'] : ['odd', 'even'];
  return `
    ${h} = ${add(h, input, xor(g, and(e, xor(f, g))), sigma(e, 6, 11, 25))};
    ${d} = ${add(d, h)};
    ${ab} = ${xor(a, b)};
    ${h} = ${add(h, xor(b, and(ab, bc)), sigma(a, 2, 13, 22))};`;
}

function compression(name: string, { type, size, add, xor }: Words, rounds: string): string {
  const saved = (at: number): string => `load<${type}>(state, ${at * size})`;
  return `export function ${name}(state: usize, block: usize): void {
    ${NAMES.map((variable, at) => `let ${variable} = ${saved(at)};`).join(' ')}
    let even = a, odd = ${xor('b', 'c')};
    ${rounds}
    ${NAMES.map((variable, at) => `store<${type}>(state, ${add(saved(at), variable)}, ${at * size});`).join('\n')}
  }`;
}

function roundsOfOne(): string {
  const rounds = range(64).map((at) => {
    const word = at < 16 ? `bswap<u32>(load<u32>(block, ${at * 4}))` : expansion(oneWord, (back) => `w${at - back}`);
    const input = oneWord.add(`w${at}`, oneWord.constant('K', ROUND_CONSTANTS, at));
    return `const w${at} = ${word}; ${round(oneWord, at, input)}`;
  });
  return rounds.join('\n');
}

/** Rounds `first` to `end`, eight to a turn of a loop. `k` and `w` point at the turn's constants and words. */
function laneLoop(first: number, end: number, constants: string, roundAt: (at: number) => string): string {
  // V8 puts off a sum until it is stored, and runs out of registers; a store past the state keeps the order.
  const rounds = range(8).map((at) => `${roundAt(at)} v128.store(state, ${NAMES[7 - at]}, 128);`);
  return `for (let k = ${constants} + ${first * 4}, w = block + ${first * 16}; k < ${constants} + ${end * 4}; k += 32, w += 128) {
    ${rounds.join('\n')}
  }`;
}

/** The schedule stays in memory, since the state alone takes half of the vector registers. */
function roundsOfFour(): string {
  const word = (at: number): string => `v128.load(w, ${at * 16})`;
  const plain = (at: number): string => round(fourWords, at, fourWords.add(word(at), laneConstant(at)));
  const expanding = (at: number): string =>
    `v128.store(w, ${expansion(fourWords, (back) => word(at + 16 - back))}, ${(at + 16) * 16}); ${plain(at)}`;
  return laneLoop(0, 48, 'K', expanding) + laneLoop(48, 64, 'K', plain);
}

const laneConstant = (at: number): string => fourWords.constant('k', ROUND_CONSTANTS, at);

export function sha256Rounds(): string {
  const scheduled = laneLoop(0, 64, 'block', (at) => round(fourWords, at, laneConstant(at)));
  return [
    tableSource('INITIAL', primeRootFractions(8, Math.sqrt)),
    tableSource('K', ROUND_CONSTANTS),
    tableSource('PAIR_PADDING', scheduleOf([1 << 31, ...range(14).fill(0), 512])),
    compression('compressOne', oneWord, roundsOfOne()),
    compression('compressLanes', fourWords, roundsOfFour()),
    compression('compressScheduledLanes', fourWords, scheduled),
  ].join('\n');
}
