// NFC in time that grows with the text. `normalize` alone sorts combining marks by insertion, and closes up the rest of
// a run after each pair that it composes, so a long run takes it the square of its length.
import { slicesOf } from '@x/hash/text';

/** So many UTF-16 units are quick, whatever they hold. */
const SHORT = 256;
/** Marks, and the vowels of Kirat Rai, which are letters that compose with one another. */
const JOINING = '\\p{M}\\u{16d63}-\\u{16d6a}';
const LONG_RUN = new RegExp(`(?:^|[^${JOINING}])[${JOINING}]{32}`, 'u');
const RANKED_POINTS = 0x20000;

let rankTable: Uint8Array | undefined;

const swaps = (first: string, second: string): boolean => (first + second).normalize('NFD') !== first + second;

/** By code point, the order of the combining classes, with 0 for a starter. Only `normalize` can tell them. */
function findRanks(): Uint8Array {
  const marks: string[] = [];
  for (let point = 0; point < RANKED_POINTS; point++) {
    const mark = String.fromCodePoint(point);
    if (!/\p{M}/u.test(mark) || mark.normalize('NFD') !== mark) continue;
    // These two have the highest class and the lowest.
    if (swaps('\u0345', mark) || swaps(mark, '\u0334')) marks.push(mark);
  }
  marks.sort((one, other) => Number(swaps(one, other)) - Number(swaps(other, one)));
  const ranks = new Uint8Array(RANKED_POINTS);
  let rank = 1;
  for (const [at, mark] of marks.entries()) {
    if (at > 0 && swaps(mark, marks[at - 1])) rank++;
    ranks[mark.codePointAt(0) as number] = rank;
  }
  return ranks;
}

/** The rank of the character to which the unit at `at` belongs. */
function rankAt(text: string, at: number): number {
  rankTable ??= findRanks();
  const isSecondHalf = at > 0 && (text.codePointAt(at - 1) as number) > 0xffff;
  return rankTable[text.codePointAt(isSecondHalf ? at - 1 : at) as number] ?? 0;
}

/** A counting sort. It is stable, which also keeps the halves of a character together. */
function sortedMarks(marks: string): string {
  const places = new Uint32Array(257);
  for (let at = 0; at < marks.length; at++) places[rankAt(marks, at) + 1]++;
  for (let rank = 1; rank < places.length; rank++) places[rank] += places[rank - 1];
  const sorted = new Uint16Array(marks.length);
  for (let at = 0; at < marks.length; at++) sorted[places[rankAt(marks, at)]++] = marks.charCodeAt(at);
  let text = '';
  for (let at = 0; at < sorted.length; at += SHORT) text += String.fromCharCode(...sorted.subarray(at, at + SHORT));
  return text;
}

/** Composes piece by piece. A piece ends before a starter, and only the character before that can still change. */
function composed(text: string): string {
  const done: string[] = [];
  let last = '';
  for (let start = 0, end = 0; start < text.length; start = end) {
    let marksStart = Math.min(start + SHORT, text.length);
    if ((text.codePointAt(marksStart - 1) as number) > 0xffff) marksStart++;
    for (end = marksStart; end < text.length && rankAt(text, end) > 0; ) end++;
    while (marksStart > start && rankAt(text, marksStart - 1) > 0) marksStart--;
    const piece = (last + text.slice(start, marksStart) + sortedMarks(text.slice(marksStart, end))).normalize('NFC');
    last = [...piece.slice(-2)].pop() as string;
    done.push(piece.slice(0, -last.length));
  }
  return done.join('') + last;
}

/** The same as `text.normalize('NFC')`. */
export function toNfc(text: string): string {
  if (text.length <= SHORT || !LONG_RUN.test(text)) return text.normalize('NFC');
  return composed(Array.from(slicesOf(text, SHORT), (slice) => slice.normalize('NFD')).join(''));
}
