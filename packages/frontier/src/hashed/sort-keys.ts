// Sorts digests. They are spread evenly as a rule, so dealing them out by their first bits does nearly all of it.
// But members can be chosen to crowd one bucket: by trial with any hash, and at no cost with Sumhash, which is linear.
import { compareAt, copyItem, wordsOf } from '@x/hash/internal';
import { depthOf } from '@x/hash/merkle';
import type { Steps } from '@x/hash/threads';

/** The items of one step of long work. */
export const STEP = 2 ** 14;

/** Up to this many keys of a bucket are sorted by insertion. Chance alone next to never gives more. */
const FEW_KEYS = 32;

/** Sorts keys in place by merging: n log n steps in any order, and about n for repeats of one key. */
function* mergeSort(keys: Uint8Array, size: number): Steps<void> {
  const count = keys.length / size;
  const order = new Uint32Array(count).map((_, at) => at);
  const isInOrder = (left: number, right: number): boolean => compareAt(keys, left * size, right * size, size) <= 0;
  const held = new Uint32Array(count);
  let work = 0;
  for (let run = 1; run < count; run *= 2) {
    for (let middle = run; middle < count; middle += 2 * run) {
      if (++work % STEP === 0) yield;
      if (isInOrder(order[middle - 1], order[middle])) continue;
      const end = Math.min(middle + run, count);
      for (let at = middle - run; at < middle; at++) held[at] = order[at];
      for (let left = middle - run, right = middle, to = left; left < middle; to++) {
        order[to] = right === end || isInOrder(held[left], order[right]) ? held[left++] : order[right++];
        if (++work % STEP === 0) yield;
      }
    }
  }
  const [target, source] = [wordsOf(keys), wordsOf(keys.slice())];
  for (let at = 0; at < count; at++) {
    copyItem(target, at, source, order[at], size / 4);
    if (++work % STEP === 0) yield;
  }
}

/** The first bucket from `bucket` on that has more than a few keys, or -1. */
function nextCrowded(ends: Uint32Array, bucket: number): number {
  for (let at = bucket; at < ends.length; at++) if (ends[at] - (at > 0 ? ends[at - 1] : 0) > FEW_KEYS) return at;
  return -1;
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

  // Dealing has moved each bucket's place to its end.
  for (let bucket = nextCrowded(places, 0); bucket >= 0; bucket = nextCrowded(places, bucket + 1)) {
    yield* mergeSort(sorted.subarray((places[bucket - 1] ?? 0) * size, places[bucket] * size), size);
    yield;
  }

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
