import type { Input, Job, Values } from '@x/hash';
import { batchesOf, countOf, valueAt } from '@x/hash/internal';
import { runAtOnce, runInTurns, threadsFor } from '@x/hash/threads';
import { type CommitOptions, commitSteps, type FrontierCommitment } from './commitment.js';
import { MOST_PREFIXES, tooLarge } from './leaves.js';
import { fromSpelling, MemberSet, toSpelling } from './members.js';
import { tipsOf, walk } from './walk.js';

/** A set of byte strings, and its frontier: the shortest strings that no member begins with. */
export class Frontier {
  readonly #members = new MemberSet();

  constructor(members: Values = []) {
    for (const batch of batchesOf(members)) {
      for (let at = 0; at < countOf(batch); at++) this.exclude(valueAt(batch, at));
    }
  }

  /** The number of members. */
  get size(): number {
    return this.#members.size;
  }

  /** Makes `value` a member, which excludes it from the frontier. */
  exclude(value: Input): this {
    const member = toSpelling(value);
    if (this.#members.has(member)) return this;
    if (this.size >= MOST_PREFIXES) throw tooLarge();
    this.#members.add(member);
    return this;
  }

  has(value: Input): boolean {
    return this.#members.has(toSpelling(value));
  }

  /** The string of the frontier that `value` begins with. A member has none, and neither has a prefix of one. */
  check(value: Input): Uint8Array | undefined {
    const prefix = this.#members.uncoveredPrefix(toSpelling(value));
    return prefix === undefined ? undefined : fromSpelling(prefix);
  }

  /** The frontier as it is now, in rising order, one string at a time. */
  walk(): IterableIterator<Uint8Array> {
    return walk(tipsOf(this.#members.sorted()));
  }

  /** Commits to the set as it is now. */
  commit(options?: CommitOptions): FrontierCommitment {
    return runAtOnce(commitSteps(this.#members.sorted(), options));
  }

  /** `commit` in turns on the calling thread, in the phase `leaves`. */
  async commitAsync(options: CommitOptions & Job = {}): Promise<FrontierCommitment> {
    threadsFor(options);
    return runInTurns(commitSteps(this.#members.sorted(), options), options);
  }
}
