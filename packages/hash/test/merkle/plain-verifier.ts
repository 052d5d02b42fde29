// The rules of a proof, with a map for each level and no code of the library's.
import { createHash } from 'node:crypto';
import { keccak_256 } from '@noble/hashes/sha3.js';
import { range } from '../../../../presets/testing.js';

const same = (left, right) => Buffer.compare(left, right) === 0;

function digestOf({ hash }, ...parts) {
  const message = Buffer.concat(parts);
  return hash.name === 'keccak256' ? keccak_256(message) : createHash(hash.name).update(message).digest();
}

function parentOf(scheme, ...pair) {
  const digest = digestOf(
    scheme,
    Buffer.from(scheme.nodePrefix ?? []),
    ...(scheme.sortsPairs ? pair.sort(Buffer.compare) : pair),
  );
  return scheme.hashesTwice ? digestOf(scheme, digest) : digest;
}

/**
 * The root, or `undefined` for a proof that breaks a rule. `next(must)` gives the path's next element; `must` is what
 * stands there in an honest proof, where the size alone says so.
 */
export function plainRoot(scheme, size, indices, leaves, next) {
  const isBytesOf = (bytes, length) => bytes instanceof Uint8Array && bytes.length === length;
  if (!Number.isSafeInteger(size) || !indices.every((index) => Number.isInteger(index) && index >= 0 && index < size))
    return;
  if (indices.length === 0 || new Set(indices).size !== leaves.length || indices.length !== leaves.length) return;
  if (!leaves.every((leaf) => isBytesOf(leaf, scheme.valueSize ?? scheme.hash.size))) return;
  const depth = size === 1 ? 0 : (size - 1).toString(2).length;
  const reversed = (index) => Number.parseInt([...index.toString(2).padStart(depth, '0')].reverse().join(''), 2);
  const place = scheme.bitReversed ? reversed : (index) => index;
  const zeros = new Uint8Array(scheme.hash.size);
  let known = new Map(indices.map((index, at) => [place(index), leaves[at]]));
  let padding = scheme.padding;
  for (const level of range(depth)) {
    const exists = (position) =>
      scheme.bitReversed ? level > 0 || reversed(position) < size : position * 2 ** level < size;
    const parents = new Map();
    for (const parent of [...new Set([...known.keys()].map((at) => Math.floor(at / 2)))].sort((a, b) => a - b)) {
      const [left, right] = [2 * parent, 2 * parent + 1];
      const own = known.get(left) ?? known.get(right);
      if (!exists(right) && scheme.odd === 'promote') {
        parents.set(parent, own);
      } else if (!exists(right)) {
        const must = { pad: padding, duplicate: own, zero: zeros }[scheme.odd];
        const given = next(must);
        if (!(isBytesOf(given, must.length) && same(given, must)) && !(scheme.odd === 'zero' && isBytesOf(given, 0)))
          return;
        parents.set(parent, parentOf(scheme, own, must));
      } else {
        const pair = [known.get(left) ?? next(), known.get(right) ?? next()];
        if (!pair.every((node) => isBytesOf(node, own.length))) return;
        if (scheme.odd === 'duplicate' && !exists(right + 1) && same(...pair)) return;
        parents.set(parent, parentOf(scheme, ...pair));
      }
    }
    known = parents;
    padding &&= parentOf(scheme, padding, padding);
  }
  return known.get(0);
}
