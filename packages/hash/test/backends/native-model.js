// The functions of the binary, written out plainly on Node's own SHA-256.
import { createHash } from 'node:crypto';

const hash = (...parts) => createHash('sha256').update(Buffer.concat(parts)).digest();

function parent(prefix, flags, pair) {
  const digest = hash(prefix, ...(flags & 1 ? pair.sort(Buffer.compare) : pair));
  return flags & 2 ? hash(digest) : digest;
}

function fill(digests, digestAt) {
  for (let at = 0; 32 * at < digests.length; at++) digests.set(digestAt(at), 32 * at);
  return true;
}

export const model = {
  digest(work, length) {
    const digest = hash(work.subarray(0, length));
    work.fill(0, 0, length).set(digest);
    return true;
  },
  digestEven: (prefix, data, size, digests) =>
    fill(digests, (at) => hash(prefix, data.subarray(at * size, (at + 1) * size))),
  digestSpans: (prefix, data, spans, digests) =>
    fill(digests, (at) => hash(prefix, data.subarray(spans[2 * at], spans[2 * at + 1]))),
  subtrees(prefix, flags, nodes, height, roots) {
    const node = (level, at) =>
      level === 0
        ? nodes.subarray(32 * at, 32 * at + 32)
        : parent(prefix, flags, [node(level - 1, 2 * at), node(level - 1, 2 * at + 1)]);
    return fill(roots, (at) => node(height, at));
  },
  climb(prefix, flags, work, steps) {
    let node = work.subarray(0, 32);
    for (let at = 32; at < 32 + 33 * steps; at += 33) {
      const sibling = work.subarray(at, at + 32);
      node = parent(prefix, flags, work[at + 32] ? [sibling, node] : [node, sibling]);
    }
    work.fill(0, 32, 32 + 33 * steps).set(node);
    return true;
  },
  chains(prefix, perKey, size, values, spans) {
    for (let chain = 0; chain * size < values.length; chain++) {
      const start = Buffer.concat([prefix, Buffer.alloc(2)]);
      start.writeUInt32BE((start.readUInt32BE(16) + Math.floor(chain / perKey)) % 2 ** 32, 16);
      start.writeUInt16BE(chain % perKey, 20);
      const value = values.subarray(chain * size, (chain + 1) * size);
      for (let step = spans[2 * chain]; step < spans[2 * chain + 1]; step++) {
        value.set(hash(start, Uint8Array.of(step), value).subarray(0, size));
      }
    }
    return true;
  },
};
