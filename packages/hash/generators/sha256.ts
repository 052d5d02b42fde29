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

/** Word `at` of the schedule, from the earlier words that `word` names. */
function expansion({ add, xor, rotateRight, shiftRight }: Words, word: (at: number) => string, at: number): string {
  const sigma = (x: string, first: number, second: number, shift: number): string =>
    xor(shiftRight(x, shift), rotateRight(x, first), rotateRight(x, second));
  return add(word(at - 16), word(at - 7), sigma(word(at - 15), 7, 18, 3), sigma(word(at - 2), 17, 19, 10));
}

/** The variables trade roles from round to round, so that none is moved. */
function round({ add, xor, and, rotateRight }: Words, at: number, input: string): string {
  const [a, b, c, d, e, f, g, h] = range(8).map((role) => NAMES[(role - at) & 7]);
  const sigma = (x: string, ...bits: number[]): string => xor(...bits.map((count) => rotateRight(x, count)));
  // This round's a ^ b is the next round's b ^ c.
  const [ab, bc] = at % 2 === 0 ? ['even', 'odd'] : ['odd', 'even'];
  return `${at === 0 ? `${bc} = ${xor(b, c)};` : ''}
    ${h} = ${add(h, input, xor(g, and(e, xor(f, g))), sigma(e, 6, 11, 25))};
    ${d} = ${add(d, h)};
    ${ab} = ${xor(a, b)};
    ${h} = ${add(h, xor(b, and(ab, bc)), sigma(a, 2, 13, 22))};`;
}

/** `input` gives the statements that come before a round, and the sum of its word and its constant. */
function compression(name: string, words: Words, input: (at: number) => [string, string]): string {
  const { type, size, add } = words;
  const saved = (at: number): string => `load<${type}>(state, ${at * size})`;
  const rounds = range(64).map((at) => {
    const [before, sum] = input(at);
    return before + round(words, at, sum);
  });
  return `export function ${name}(state: usize, block: usize): void {
    ${NAMES.map((variable, at) => `let ${variable} = ${saved(at)};`).join(' ')}
    let even = a, odd = a;
    ${rounds.join('\n')}
    ${NAMES.map((variable, at) => `store<${type}>(state, ${add(saved(at), variable)}, ${at * size});`).join('\n')}
  }`;
}

function oneMessage(at: number): [string, string] {
  const word = at < 16 ? `bswap<u32>(load<u32>(block, ${at * 4}))` : expansion(oneWord, (index) => `w${index}`, at);
  return [`const w${at} = ${word};`, oneWord.add(`w${at}`, oneWord.constant('K', ROUND_CONSTANTS, at))];
}

/** The schedule stays in memory, since the state alone takes half of the vector registers. */
function fourMessages(at: number): [string, string] {
  const word = (index: number): string => `v128.load(block, ${index * 16})`;
  const before = at < 48 ? `v128.store(block, ${expansion(fourWords, word, at + 16)}, ${(at + 16) * 16});` : '';
  return [before, fourWords.add(word(at), fourWords.constant('K', ROUND_CONSTANTS, at))];
}

export function sha256Rounds(): string {
  return [
    tableSource('INITIAL', primeRootFractions(8, Math.sqrt)),
    tableSource('K', ROUND_CONSTANTS),
    tableSource('PAIR_PADDING', scheduleOf([1 << 31, ...range(14).fill(0), 512])),
    compression('compressOne', oneWord, oneMessage),
    compression('compressLanes', fourWords, fourMessages),
    compression('compressScheduledLanes', fourWords, (at) => ['', `v128.load32_splat(block, ${at * 4})`]),
  ].join('\n');
}
