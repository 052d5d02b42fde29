// A set of byte strings. Each is kept as a string of one character for each byte, which sorts bytewise and cannot change.
import type { Input } from '@x/hash';
import { toBytes } from '@x/hash/internal';

export function toSpelling(input: Input): string {
  const bytes = toBytes(input);
  let spelling = '';
  for (let at = 0; at < bytes.length; at += 4096) {
    spelling += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + 4096));
  }
  return spelling;
}

export function fromSpelling(spelling: string): Uint8Array {
  const bytes = new Uint8Array(spelling.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = spelling.charCodeAt(at);
  return bytes;
}

/** The length of the prefix that two strings share, or -1 if one of them is missing. */
export function sharedLength(left: string | undefined, right: string | undefined): number {
  if (left === undefined || right === undefined) return -1;
  let length = 0;
  while (length < left.length && left[length] === right[length]) length++;
  return length;
}

/** How many of a rising list's items are below `wanted`. */
export function countBelow<Item extends string | number>(sorted: readonly Item[], wanted: Item): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The shortest prefix of `query` that no member begins with, if there is one. */
export function uncoveredPrefix(sorted: readonly string[], query: string): string | undefined {
  const at = countBelow(sorted, query);
  const covered = Math.max(sharedLength(sorted[at - 1], query), sharedLength(sorted[at], query));
  return covered === query.length ? undefined : query.slice(0, covered + 1);
}
