// A growing set of spellings, in which additions and searches can take turns without all of it being sorted each time.
import { sha256 } from '@x/hash';
import { fromSpelling, toSpelling, uncoveredPrefix } from './members.js';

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
