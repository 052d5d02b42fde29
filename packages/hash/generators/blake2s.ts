// The rounds of BLAKE2s, unrolled.
import { fourWords, lines, oneWord, primeRootFractions, range, tableSource, type Words } from './words.js';

const IV = primeRootFractions(8, Math.sqrt);
/** A digest of 32 bytes, no key, fanout 1 and depth 1. */
const PARAMETERS = 0x01010020;
/** The order in which each round takes the message's words, one hex digit for each. */
const SIGMA = [
  '0123456789abcdef',
  'ea489fd61c02b753',
  'b8c052fdae367194',
  '7931dcbe265a40f8',
  '905724afe1bc683d',
  '2c6a0b834d75fe19',
  'c51fed4a0763928b',
  'db7ec13950f4862a',
  '6fe9b308c2d714a5',
  'a2847615fb9e3cd0',
];

/** Mixes the four columns, or the four diagonals, step by step together, so that the processor overlaps them. */
function halfRound({ type, size, add, xor, rotateRight }: Words, order: string, slant: number): string {
  const mixes = range(4).map((column) => {
    const [a, b, c, d] = range(4).map((row) => `v${row * 4 + ((column + row * slant) % 4)}`);
    return [
      [16, 12],
      [8, 7],
    ].flatMap(([first, second], half) => {
      const word = `load<${type}>(block, ${Number.parseInt(order[slant * 8 + column * 2 + half], 16) * size})`;
      return [
        `${a} = ${add(a, word, b)}; ${d} = ${xor(d, a)}; ${d} = ${rotateRight(d, first)};`,
        `${c} = ${add(c, d)}; ${b} = ${xor(b, c)}; ${b} = ${rotateRight(b, second)};`,
      ];
    });
  });
  return range(4)
    .flatMap((step) => mixes.map((steps) => steps[step]))
    .join('\n');
}

function compression(name: string, words: Words): string {
  const { type, size, xor, constant } = words;
  const saved = (at: number): string => `load<${type}>(state, ${at * size})`;
  return `export function ${name}(state: usize, block: usize, low: ${type}, high: ${type}, last: ${type}): void {
    ${lines(8, (at) => `let v${at} = ${saved(at)}, v${at + 8} = ${constant('IV', IV, at)};`)}
    v12 = ${xor('v12', 'low')}; v13 = ${xor('v13', 'high')}; v14 = ${xor('v14', 'last')};
    ${SIGMA.map((order) => halfRound(words, order, 0) + halfRound(words, order, 1)).join('\n')}
    ${lines(8, (at) => `store<${type}>(state, ${xor(saved(at), `v${at}`, `v${at + 8}`)}, ${at * size});`)}
  }`;
}

export function blake2sRounds(): string {
  return [
    tableSource('IV', IV),
    tableSource('INITIAL', IV.with(0, IV[0] ^ PARAMETERS)),
    compression('compressOne', oneWord),
    compression('compressLanes', fourWords),
  ].join('\n');
}
