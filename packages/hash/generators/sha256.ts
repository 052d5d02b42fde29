// The rounds of SHA-256, unrolled.
import { fourWords, lines, oneWord, primeRootFractions, range, tableSource, type Words } from './words.js';

const ROUND_CONSTANTS = primeRootFractions(64, Math.cbrt);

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

/** A round makes only a new `a` and a new `e`; the other six variables are their last three values. */
type History = (variable: 'a' | 'e', roundsAgo: number) => string;

/** Statements that declare the round's results as `nextA` and `nextE`. `input` is the word plus the constant. */
function round({ add, xor, and, rotateRight }: Words, past: History, input: string): string {
  const [a, b, c, d, e, f, g, h] = range(8).map((at) => past(at < 4 ? 'a' : 'e', at % 4));
  const sigma = (x: string, ...bits: number[]): string => xor(...bits.map((count) => rotateRight(x, count)));
  return `const sum = ${add(h, input, xor(g, and(e, xor(f, g))), sigma(e, 6, 11, 25))};
    const nextE = ${add(d, 'sum')};
    const nextA = ${add('sum', xor(b, and(xor(a, b), xor(b, c))), sigma(a, 2, 13, 22))};`;
}

/** Where word `at` of the state stands in a history, after `rounds` rounds. */
const stateIn = (past: (rounds: number) => History, rounds: number, at: number): string =>
  past(rounds)(at < 4 ? 'a' : 'e', at % 4);

/** Replaces the oldest of `v0` to `v3`, which hold sixteen words of one message's schedule, with the next four. */
function nextQuarter(oldest: number): string {
  const { add, xor, rotateRight, shiftRight } = fourWords;
  const [first, second, third, fourth] = range(4).map((at) => `v${(oldest + at) % 4}`);
  const pick = (low: string, high: string, ...lanes: number[]): string => `i32x4.shuffle(${low}, ${high}, ${lanes})`;
  // The last two words need the first two. A word that stands twice in 64 bits is rotated by one shift.
  const sigma = (twice: string): string =>
    xor(`i64x2.shr_u(${twice}, 17)`, `i64x2.shr_u(${twice}, 19)`, shiftRight(twice, 10));
  return `const early = ${pick(first, second, 1, 2, 3, 4)};
    const mixed = ${xor(rotateRight('early', 7), rotateRight('early', 18), shiftRight('early', 3))};
    const sum = ${add(first, pick(third, fourth, 1, 2, 3, 4), 'mixed')};
    const late = ${pick(fourth, fourth, 2, 2, 3, 3)};
    const low = ${add(pick('sum', 'sum', 0, 0, 1, 1), sigma('late'))};
    const later = ${pick('low', 'low', 0, 0, 2, 2)};
    ${first} = ${pick('low', add(pick('sum', 'sum', 2, 2, 3, 3), sigma('later')), 0, 2, 4, 6)};`;
}

/**
 * The schedule is made in vectors, sixteen rounds ahead, and passes through the 256 bytes at `inputs`. That leaves the
 * ordinary registers to the rounds, and halves the time.
 */
function compressOne(): string {
  // The names take turns, so after four rounds each variable is back under its own.
  const past =
    (rounds: number): History =>
    (variable, ago) =>
      `${variable}${(rounds + 3 - ago) % 4}`;
  const keep = (quarter: number, offset: number): string =>
    `v128.store(inputs + done, i32x4.add(v${quarter}, v128.load(K + done, ${offset})), ${offset});`;
  const read = (at: number): string =>
    `let v${at} = v128.load(block, ${16 * at});
    v${at} = i8x16.shuffle(v${at}, v${at}, ${range(16).map((byte) => byte ^ 3)});
    ${keep(at, 16 * at)}`;
  const oneRound = (at: number): string =>
    `${at % 4 === 0 ? `if (done < 192) { ${nextQuarter(at / 4)} ${keep(at / 4, 64 + 4 * at)} }` : ''}
    { ${round(oneWord, past(at), `load<u32>(inputs + done, ${at * 4})`)} a${at % 4} = nextA; e${at % 4} = nextE; }`;
  const saved = (at: number): string => `load<u32>(state, ${at * 4})`;
  return `export function compressOne(state: usize, block: usize, inputs: usize): void {
    let done: usize = 0;
    ${lines(8, (at) => `let ${stateIn(past, 0, at)} = ${saved(at)};`)}
    ${lines(4, read)}
    for (; done < 256; done += 64) { ${lines(16, oneRound)} }
    ${lines(8, (at) => `store<u32>(state, ${saved(at)} + ${stateIn(past, 0, at)}, ${at * 4});`)}
  }`;
}

// One round waits on the last, so two groups of four lanes take turns and keep the processor busy. They would not fit
// in its registers, so the schedule and the histories are rows of memory, of one vector for each group.
const GROUPS = 2;
const ROW = 16 * GROUPS;
const FIRST_ROW = { w: 0, a: 64, e: 132 };
/** Short loops stay in the processor's cache of decoded instructions. */
const UNROLLED = 4;

const offsetOf = (variable: 'w' | 'a' | 'e', row: number, group: number): number =>
  (FIRST_ROW[variable] + row) * ROW + group * 16;

function laneRound(at: number, group: number, kind: 'expanding' | 'plain' | 'scheduled'): string {
  const word = (row: number): string => `v128.load(rows, ${offsetOf('w', row, group)})`;
  const past: History = (variable, ago) =>
    ago === 0 ? `${variable}${group}` : `v128.load(rows, ${offsetOf(variable, at + 3 - ago, group)})`;
  const constant = fourWords.constant('constants', ROUND_CONSTANTS, at);
  const later = expansion(fourWords, (back) => word(at + 16 - back));
  return `{
    ${kind === 'expanding' ? `v128.store(rows, ${later}, ${offsetOf('w', at + 16, group)});` : ''}
    ${round(fourWords, past, kind === 'scheduled' ? constant : fourWords.add(word(at), constant))}
    v128.store(rows, e${group} = nextE, ${offsetOf('e', at + 4, group)});
    v128.store(rows, a${group} = nextA, ${offsetOf('a', at + 4, group)});
  }`;
}

function laneLoop(rounds: number, kind: 'expanding' | 'plain' | 'scheduled'): string {
  return `for (let turn = 0; turn < ${rounds / UNROLLED}; turn++, rows += ${UNROLLED * ROW}, constants += ${UNROLLED * 4}) {
    ${lines(UNROLLED, (at) => lines(GROUPS, (group) => laneRound(at, group, kind)))}
  }`;
}

/** `rows` is 200 rows of working memory that begin with the block. `constants` is `K`, or a whole known schedule. */
function compressLanes(name: string, loops: string): string {
  const eachWord = (statement: (saved: number, row: number) => string): string =>
    lines(8, (at) =>
      lines(GROUPS, (group) => statement(at * ROW + group * 16, offsetOf(at < 4 ? 'a' : 'e', 3 - (at % 4), group))),
    );
  return `export function ${name}(state: usize, rows: usize, constants: usize): void {
    ${eachWord((saved, row) => `v128.store(rows, v128.load(state, ${saved}), ${row});`)}
    ${lines(GROUPS, (group) => `let a${group} = v128.load(state, ${group * 16}), e${group} = v128.load(state, ${4 * ROW + group * 16});`)}
    ${loops}
    ${eachWord((saved, row) => `v128.store(state, i32x4.add(v128.load(state, ${saved}), v128.load(rows, ${row})), ${saved});`)}
  }`;
}

export function sha256Rounds(): string {
  return [
    tableSource('INITIAL', primeRootFractions(8, Math.sqrt)),
    tableSource('K', ROUND_CONSTANTS),
    tableSource('PAIR_PADDING', scheduleOf([1 << 31, ...range(14).fill(0), 512])),
    compressOne(),
    compressLanes('compressLanes', laneLoop(48, 'expanding') + laneLoop(16, 'plain')),
    compressLanes('compressScheduledLanes', laneLoop(64, 'scheduled')),
  ].join('\n');
}
