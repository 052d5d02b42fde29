import type { Batch } from './batch.js';

/** `begin` needs keys of which none begins with another. */
type Match = 'are' | 'begin';

/** For each key, the indices of the values that are those bytes, or that `begin` with them. One pass finds them all. */
export function indicesOf({ data, spans }: Batch, keys: Uint8Array[], match: Match = 'are'): number[][] {
  const sorted: { key: Uint8Array; indices: number[] }[] = [];
  const found = new Array<number[]>(keys.length);
  for (const place of [...keys.keys()].sort((one, other) => Buffer.compare(keys[one], keys[other]))) {
    const key = keys[place];
    if (sorted.length === 0 || Buffer.compare(key, sorted[sorted.length - 1].key)) sorted.push({ key, indices: [] });
    found[place] = sorted[sorted.length - 1].indices;
  }

  function compare(start: number, length: number, key: Uint8Array): number {
    const shared = Math.min(length, key.length);
    for (let at = 0; at < shared; at++) if (data[start + at] !== key[at]) return data[start + at] - key[at];
    return (match === 'are' ? length : shared) - key.length;
  }

  for (let at = 0; at < spans.length && keys.length > 0; at += 2) {
    for (let low = 0, high = sorted.length; low < high; ) {
      const middle = (low + high) >>> 1;
      const order = compare(spans[at], spans[at + 1] - spans[at], sorted[middle].key);
      if (order === 0) {
        sorted[middle].indices.push(at / 2);
        break;
      }
      if (order < 0) high = middle;
      else low = middle + 1;
    }
  }
  return found;
}
