// Any stretch of a frontier's leaves, hashed when it is asked for. They are far too many to keep.
import { concatBytes, type Hash, MerkleError, sha256 } from '@x/hash';
import { digestInto } from '@x/hash/internal';
import { BLIND_SIZE, leafOf, leafTag } from './absence.js';
import { countBelow, sharedLength } from './members.js';
import { type Run, runsAround } from './walk.js';

/** Each prefix of a member brings 255 leaves. */
export const MOST_PREFIXES: number = 2 ** 19;
/** And each of those is as long as the prefix. */
const MOST_PREFIX_BYTES = 2 ** 27;
const NOTHING = /* @__PURE__ */ new Uint8Array(0);

export function tooLarge(): MerkleError {
  return new MerkleError(
    'too-large',
    `A Frontier holds up to ${MOST_PREFIXES} prefixes of members, of ${MOST_PREFIX_BYTES} bytes in all, and this set has more. Use HashedFrontier.`,
    { details: { limit: MOST_PREFIXES, byteLimit: MOST_PREFIX_BYTES } },
  );
}

/** Stops as soon as the set proves too large. */
export function checkSize(tips: readonly string[]): void {
  let [prefixes, bytes] = [0, 0];
  for (const [at, tip] of tips.entries()) {
    const fork = sharedLength(tips[at - 1], tip);
    prefixes += tip.length - fork;
    bytes += ((tip.length - fork) * (tip.length + fork + 1)) / 2;
    if (prefixes > MOST_PREFIXES || bytes > MOST_PREFIX_BYTES) throw tooLarge();
  }
}

export class Leaves {
  readonly count: number;
  readonly #tips: readonly string[];
  readonly #hash: Hash;
  /** Every blind follows from it. */
  readonly #blindKey: Uint8Array | undefined;
  /** The index of the first leaf around each tip. */
  readonly #starts: number[] = [];
  readonly #everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte);

  constructor(tips: readonly string[], hash: Hash, blindKey: Uint8Array | undefined) {
    this.#tips = tips;
    this.#hash = hash;
    this.#blindKey = blindKey;
    let count = 0;
    for (let at = 0; at < tips.length; at++) {
      this.#starts.push(count);
      for (const { from, to } of runsAround(tips, at)) count += to - from;
    }
    // The frontier of the empty set is the empty string.
    this.count = Math.max(count, 1);
  }

  /** The place in the walk of one of its strings. */
  indexOf(element: string): number {
    const [depth, last] = [element.length - 1, element.charCodeAt(element.length - 1)];
    for (const [index, run] of this.#runsFrom(Math.max(0, countBelow(this.#tips, element) - 1))) {
      if (run.depth !== depth || last < run.from || last >= run.to) continue;
      const hasStem = run.member.subarray(0, depth).every((byte, at) => byte === element.charCodeAt(at));
      if (hasStem) return index + last - run.from;
    }
    return 0;
  }

  /** The blinds of `count` leaves from `first` on, end to end; none without a salt. */
  blinds(first: number, count: number): Uint8Array | undefined {
    if (!this.#blindKey) return undefined;
    const indices = new DataView(new ArrayBuffer(4 * count));
    for (let at = 0; at < count; at++) indices.setUint32(4 * at, first + at);
    return sha256.digestMany({ data: new Uint8Array(indices.buffer), valueSize: 4 }, this.#blindKey);
  }

  /** The leaves from `first` on, in blocks of `width`. Each block overwrites the one before. */
  *blocks(first: number, width: number): Generator<Uint8Array> {
    if (this.#tips.length === 0) return yield leafOf(this.#hash, NOTHING, this.blinds(0, 1));
    const { size } = this.#hash;
    const block = new Uint8Array(Math.min(width, this.count) * size);
    let next = first;
    for (const [start, run] of this.#runsFrom(countBelow(this.#starts, first + 1) - 1)) {
      for (const end = start + run.to - run.from; next < end; ) {
        const filled = (next - first) % width;
        const count = Math.min(end - next, width - filled);
        this.#hashRun(run, run.from + next - start, next, block.subarray(filled * size, (filled + count) * size));
        next += count;
        if (filled + count === width || next === this.count) yield block.subarray(0, (filled + count) * size);
      }
    }
  }

  destroy(): void {
    this.#blindKey?.fill(0);
  }

  *#runsFrom(firstTip: number): Generator<[start: number, run: Run]> {
    for (let at = firstTip, start = this.#starts[at]; at < this.#tips.length; at++) {
      for (const run of runsAround(this.#tips, at)) {
        yield [start, run];
        start += run.to - run.from;
      }
    }
  }

  #hashRun({ member, depth }: Run, firstByte: number, firstIndex: number, into: Uint8Array): void {
    const count = into.length / this.#hash.size;
    const blinds = this.blinds(firstIndex, count);
    const valueSize = blinds ? 1 + BLIND_SIZE : 1;
    const data = blinds ? new Uint8Array(count * valueSize) : this.#everyByte.subarray(firstByte, firstByte + count);
    for (let at = 0; blinds && at < count; at++) {
      data[at * valueSize] = firstByte + at;
      for (let byte = 0; byte < BLIND_SIZE; byte++) data[at * valueSize + 1 + byte] = blinds[at * BLIND_SIZE + byte];
    }
    const stem = concatBytes(leafTag(blinds), member.subarray(0, depth));
    digestInto(this.#hash, { data, valueSize }, stem, into);
    if (blinds) for (const secret of [blinds, data]) secret.fill(0);
  }
}
