import { toNfc } from '@x/proofs/values';
import { expect, test } from 'vitest';
import { range, seededBytes } from '../../../presets/testing.js';

const CHARACTERS = range(0x30000)
  .filter((point) => point < 0xd800 || point > 0xdfff)
  .map((point) => String.fromCodePoint(point));
const MARKS = CHARACTERS.filter((character) => /\p{M}/u.test(character));
const COMPOSED = CHARACTERS.filter((character) => character.normalize('NFD') !== character);
const RUN = '\u0301\u0316'.repeat(150);

test('agrees with normalize on mixes of every mark, and of what composes', () => {
  const draws = new Uint16Array(Uint8Array.from(seededBytes(400_000)).buffer);
  const few = [
    ...'ao\u0301\u0323\u0302\u0344\u0f73\u1100\u1161\u11a8\u0dd9\u0dcf\u0dca\u{1d165}\u{1d16e}\u{16d63}\u{16d67}',
  ];
  const accents = [...'\u0301\u0323\u0302\u031b\u0345\u0334\u{1d165}\u{1e94a}'];
  for (const alphabet of [MARKS, few, accents, [...MARKS, ...COMPOSED]]) {
    for (let start = 0; start < draws.length; start += 5000) {
      const mix = Array.from(draws.subarray(start, start + 1500), (draw) => alphabet[draw % alphabet.length]);
      const text = `o${mix.join('')}e${RUN}`;
      expect(toNfc(text) === text.normalize('NFC')).toBe(true);
    }
  }
});

test('a piece may end inside any character that composes', () => {
  const parts = COMPOSED.join('').normalize('NFD');
  for (const shift of range(4)) {
    const text = `${'a'.repeat(shift)}${RUN}${parts}`;
    expect(toNfc(text) === text.normalize('NFC')).toBe(true);
  }
});

test('orders a million marks, which normalize alone would not finish', () => {
  const [above, below] = ['\u0301', '\u0316'].map((mark) => mark.repeat(500_000));
  expect(toNfc(`a${above}${below}`) === `á${below}${above.slice(1)}`).toBe(true);
});
