// The indices of a batch, checked and put in the order of their leaves.
import { positionOf, widthOf } from '../positions.js';
import type { Scheme } from '../scheme.js';
import { checkClaim, refuse } from './path-reader.js';

export interface Claims {
  /** Rising. */
  positions: number[];
  /** For each position, the place of its leaf among those given. */
  places: number[];
}

const FEWEST_FOR_RADIX = 64;

/** Sorts by one byte of the positions after another, which is several times as fast as comparing them. */
function radixSorted(places: number[], positions: number[], width: number): number[] {
  let [from, to] = [places, places.slice()];
  for (let scale = 1; scale < width; scale *= 256) {
    const starts = new Array<number>(257).fill(0);
    for (let at = 0; at < from.length; at++) starts[((positions[at] / scale) & 255) + 1]++;
    for (let byte = 1; byte < 256; byte++) starts[byte] += starts[byte - 1];
    for (let at = 0; at < from.length; at++) to[starts[(positions[from[at]] / scale) & 255]++] = from[at];
    [from, to] = [to, from];
  }
  return from;
}

export function sortedClaims(scheme: Scheme, size: number, indices: readonly number[], count: number): Claims {
  const given = new Array<number>(count);
  const unsorted = new Array<number>(count);
  for (let at = 0; at < count; at++) {
    const index = indices[at];
    checkClaim(scheme, size, index);
    given[at] = positionOf(scheme, size, index);
    unsorted[at] = at;
  }
  const places =
    count < FEWEST_FOR_RADIX
      ? unsorted.sort((left, right) => given[left] - given[right])
      : radixSorted(unsorted, given, widthOf(scheme, size));
  const positions = new Array<number>(count);
  for (let at = 0; at < count; at++) {
    positions[at] = given[places[at]];
    if (at > 0 && positions[at] <= positions[at - 1]) refuse('it names an index twice');
  }
  return { positions, places };
}
