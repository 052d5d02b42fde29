// The frontier in order, straight from the sorted members: no trie is built, and nothing recurses.
import { fromSpelling, sharedLength } from './members.js';

/** The strings that are the first `depth` bytes of `member`, and then one byte from `from` to just below `to`. */
export interface Run {
  member: Uint8Array;
  depth: number;
  from: number;
  to: number;
}

/** The members that no other extends. The rest add nothing to the frontier. */
export function tipsOf(sorted: readonly string[]): string[] {
  return sorted.filter((member, at) => !sorted[at + 1]?.startsWith(member));
}

/** The part of the walk around one tip: down from where it leaves the last tip, then up to where the next leaves it. */
export function* runsAround(tips: readonly string[], at: number): Generator<Run> {
  const member = fromSpelling(tips[at]);
  const fork = sharedLength(tips[at - 1], tips[at]);
  if (fork >= 0) yield { member, depth: fork, from: tips[at - 1].charCodeAt(fork) + 1, to: member[fork] };
  for (let depth = fork + 1; depth < member.length; depth++) yield { member, depth, from: 0, to: member[depth] };
  yield { member, depth: member.length, from: 0, to: 256 };
  for (let depth = member.length - 1, nextFork = sharedLength(tips[at], tips[at + 1]); depth > nextFork; depth--) {
    yield { member, depth, from: member[depth] + 1, to: 256 };
  }
}

export function* walk(tips: readonly string[]): Generator<Uint8Array> {
  if (tips.length === 0) yield new Uint8Array(0);
  for (let at = 0; at < tips.length; at++) {
    for (const { member, depth, from, to } of runsAround(tips, at)) {
      const stem = member.subarray(0, depth);
      for (let byte = from; byte < to; byte++) {
        const element = new Uint8Array(depth + 1);
        element.set(stem);
        element[depth] = byte;
        yield element;
      }
    }
  }
}
