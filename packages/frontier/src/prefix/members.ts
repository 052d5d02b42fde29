// A set of byte strings. Each is kept as a string of one character for each byte, which sorts bytewise and cannot change.
import { type Input, sha256 } from '@x/hash';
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

// A growing set of spellings, in which additions and searches can take turns without all of it being sorted each time.

/** V8 hashes a longer string by its length alone, so a `Set` would compare it with every other of that length. */
const LONGEST_KEY = 16_383;

/** No spelling has a character past 255, so none is the key of another. */
function keyOf(member: string): string {
  return member.length <= LONGEST_KEY ? member : `\u0100${toSpelling(sha256.digest(fromSpelling(member)))}`;
}

export class MemberSet {
  readonly #keys = new Set<string>();
  /** Sorted lists, each over twice as long as the next. None is ever changed, so walks and commitments are snapshots. */
  readonly #lists: (readonly string[])[] = [[]];
  readonly #unsorted: string[] = [];

  get size(): number {
    return this.#keys.size;
  }

  has(member: string): boolean {
    return this.#keys.has(keyOf(member));
  }

  /** `member` must be new. */
  add(member: string): void {
    this.#keys.add(keyOf(member));
    this.#unsorted.push(member);
  }

  /** The shortest prefix of `query` that no member begins with, if there is one. */
  uncoveredPrefix(query: string): string | undefined {
    this.#settle();
    let longest = '';
    for (const list of this.#lists) {
      const prefix = uncoveredPrefix(list, query);
      if (prefix === undefined) return undefined;
      if (prefix.length > longest.length) longest = prefix;
    }
    return longest;
  }

  sorted(): readonly string[] {
    this.#settle();
    while (this.#lists.length > 1) this.#mergeLastTwo();
    return this.#lists[0];
  }

  #settle(): void {
    if (this.#unsorted.length === 0) return;
    const lists = this.#lists;
    lists.push(this.#unsorted.splice(0).sort());
    while (lists.length > 1 && lists[lists.length - 2].length <= 2 * lists[lists.length - 1].length) {
      this.#mergeLastTwo();
    }
  }

  #mergeLastTwo(): void {
    const [older, newer] = this.#lists.splice(-2);
    this.#lists.push(older.length === 0 ? newer : older.concat(newer).sort());
  }
}
