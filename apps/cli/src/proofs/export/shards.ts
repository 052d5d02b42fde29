// Claims in many small files, under an index of ranges. Files are cut by size and not by an address's first digits,
// which vanity and precompile addresses share.
import { type Claims, claimsPieces } from './claims.js';
import { SHARDS_FILE } from './shards-file.js';

const SHARD_BYTES = 60_000;
/** Some 17 kB. A million claims need two levels of these. */
const RANGES_IN_A_FILE = 256;

/** The least address in a file, in lower case, and that file's name. */
type Range = [first: string, name: string];

export type NamedText = [name: string, text: string];

/** `index.json` comes last. */
export function* shardFiles(
  { summary, addresses, order, entry }: Claims,
  onClaim: (done: number) => void,
): Iterable<NamedText> {
  let ranges: Range[] = [];
  let entries: string[] = [];
  let bytes = 0;
  const shard = (): NamedText => [ranges[ranges.length - 1][1], [...claimsPieces({}, entries)].join('')];
  for (const [done, index] of order.entries()) {
    const text = entry(index);
    const length = Buffer.byteLength(text) + 2;
    if (done === 0 || bytes + length > SHARD_BYTES) {
      if (done > 0) yield shard();
      onClaim(done);
      ranges.push([addresses[index], `claims-${ranges.length}.json`]);
      entries = [];
      bytes = 0;
    }
    entries.push(text);
    bytes += length;
  }
  yield shard();

  for (let written = 0; ranges.length > RANGES_IN_A_FILE; ) {
    const above: Range[] = [];
    for (let at = 0; at < ranges.length; at += RANGES_IN_A_FILE) {
      const name = `ranges-${written++}.json`;
      above.push([ranges[at][0], name]);
      yield [name, `${JSON.stringify({ ranges: ranges.slice(at, at + RANGES_IN_A_FILE) })}\n`];
    }
    ranges = above;
  }
  yield ['index.json', `${JSON.stringify({ ...SHARDS_FILE, ...summary, ranges })}\n`];
}
