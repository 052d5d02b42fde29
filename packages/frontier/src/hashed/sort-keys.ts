// Sorts digests. They are spread evenly, so dealing them out by their first bits does nearly all of it.

import { compareAt } from '@x/hash/internal';
import { depthOf } from '@x/hash/merkle';
import type { Steps } from '@x/hash/threads';

/** The items of one step of long work. */
export const STEP = 2 ** 14;

export const wordsOf = (bytes: Uint8Array): Int32Array =>
  new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);

/** Copies item `from` of `source` to item `to` of `target`. For a digest, this loop is quicker than a view and `set`. */
export function copyItem(target: Int32Array, to: number, source: Int32Array, from: number, width: number): void {
  for (let word = 0; word < width; word++) target[to * width + word] = source[from * width + word];
}

/** The keys of all runs, in rising order and without repeats, end to end. */
export function* sortKeys(runs: Uint8Array[], size: number): Steps<Uint8Array> {
  const count = runs.reduce((sum, run) => sum + run.length / size, 0);
  const width = size / 4;
  const shift = 24 - Math.min(24, Math.max(0, depthOf(count) - 1));
  const bucketOf = (keys: Uint8Array, at: number): number =>
    ((keys[at * size] << 16) | (keys[at * size + 1] << 8) | keys[at * size + 2]) >> shift;
  let done = 0;
  function* inSteps(sources: Uint8Array[], work: (keys: Uint8Array, first: number, end: number) => void): Steps<void> {
    for (const keys of sources) {
      for (let first = 0, length = keys.length / size; first < length; first += STEP) {
        const end = Math.min(first + STEP, length);
        work(keys, first, end);
        done += end - first;
        yield { phase: 'sorting', done, total: 3 * count };
      }
    }
  }

  const places = new Uint32Array(2 ** (24 - shift) + 1);
  yield* inSteps(runs, (keys, first, end) => {
    for (let at = first; at < end; at++) places[bucketOf(keys, at) + 1]++;
  });
  for (let bucket = 1; bucket < places.length; bucket++) places[bucket] += places[bucket - 1];

  const sorted = new Uint8Array(count * size);
  const words = wordsOf(sorted);
  // Otherwise the first scattered step would touch every new page, and hold the event loop for all of them.
  for (let at = 0; at < sorted.length; at += STEP * size) {
    sorted.fill(0, at, at + STEP * size);
    yield;
  }
  yield* inSteps(runs, (keys, first, end) => {
    const source = wordsOf(keys);
    for (let at = first; at < end; at++) copyItem(words, places[bucketOf(keys, at)]++, source, at, width);
  });

  const held = new Uint8Array(size);
  const heldWords = wordsOf(held);
  let kept = 0;
  yield* inSteps([sorted], (_, first, end) => {
    for (let at = first; at < end; at++) {
      let place = kept;
      while (place > 0 && compareAt(sorted, (place - 1) * size, at * size, size) > 0) place--;
      if (place > 0 && compareAt(sorted, (place - 1) * size, at * size, size) === 0) continue;
      copyItem(heldWords, 0, words, at, width);
      for (let to = kept++; to > place; to--) copyItem(words, to, words, to - 1, width);
      copyItem(words, place, heldWords, 0, width);
    }
  });
  return sorted.subarray(0, kept * size);
}
