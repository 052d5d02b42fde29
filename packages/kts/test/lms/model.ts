// RFC 8554 as it is written, on node:crypto, with every tree made whole. It will also sign what a signer never would.
import { createHash } from 'node:crypto';
import { concat, range, seededBytes } from '../../../../presets/testing.js';
import { HASHES, HEIGHTS, WIDTHS } from './keys.js';

/** `p` and `ls`, by `n` and `w`. */
const TABLE = {
  32: { 1: [265, 7], 2: [133, 6], 4: [67, 4], 8: [34, 0] },
  24: { 1: [200, 8], 2: [101, 6], 4: [51, 4], 8: [26, 0] },
};

export const u32 = (value) => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
const u16 = (value) => u32(value).subarray(2);

export function modelTree({ hash = 'sha256', height = 5, width = 2, seed, id = seededBytes(16, 2) } = {}) {
  const n = hash.endsWith('192') ? 24 : 32;
  seed ??= seededBytes(n);
  const [p, ls] = TABLE[n][width];
  const lmsType = u32(5 + 5 * HASHES.indexOf(hash) + HEIGHTS.indexOf(height));
  const otsType = u32(1 + 4 * HASHES.indexOf(hash) + WIDTHS.indexOf(width));
  const start = () => (hash.startsWith('shake') ? createHash('shake256', { outputLength: n }) : createHash('sha256'));
  const H = (...parts) => start().update(Buffer.concat(parts)).digest().subarray(0, n);
  const D = (q, i) => H(id, u32(q), u16(i), Uint8Array.of(0xff), seed);
  const chain = (q, i, steps) => range(steps).reduce((t, j) => H(id, u32(q), u16(i), Uint8Array.of(j), t), D(q, i));
  function digits(bytes) {
    const bits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
    return range(bits.length / width).map((at) => Number.parseInt(bits.slice(at * width, (at + 1) * width), 2));
  }

  const T = [];
  for (let r = 2 * 2 ** height - 1; r >= 1; r--) {
    const q = r - 2 ** height;
    const ends = q < 0 ? [] : range(p).map((i) => chain(q, i, 2 ** width - 1));
    const below = q < 0 ? [u16(0x8383), T[2 * r], T[2 * r + 1]] : [u16(0x8282), H(id, u32(q), u16(0x8080), ...ends)];
    T[r] = H(id, u32(r), ...below);
  }

  return {
    publicKey: concat(lmsType, otsType, id, T[1]),
    child: (q, options) => modelTree({ hash, seed: D(q, 0xfffe), id: D(q, 0xffff).subarray(0, 16), ...options }),
    sign(q, message) {
      const C = D(q, 0xfffd);
      const Q = H(id, u32(q), u16(0x8181), C, Buffer.from(message));
      const sum = digits(Q).reduce((total, digit) => total + 2 ** width - 1 - digit, 0);
      const a = digits(concat(Q, u16(sum << ls)));
      const path = range(height).map((k) => T[((2 ** height + q) >> k) ^ 1]);
      return concat(u32(q), otsType, C, ...range(p).map((i) => chain(q, i, a[i])), lmsType, ...path);
    },
  };
}

/** The HSS key and signature of these trees, top first, each with the leaf that it uses. */
export function modelHss(message, ...levels) {
  const parts = levels.flatMap(([tree, q], at) => {
    const next = levels[at + 1]?.[0].publicKey;
    return next ? [tree.sign(q, next), next] : [tree.sign(q, message)];
  });
  return {
    publicKey: concat(u32(levels.length), levels[0][0].publicKey),
    signature: concat(u32(levels.length - 1), ...parts),
  };
}
